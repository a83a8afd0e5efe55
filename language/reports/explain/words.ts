/** An explanation in a parent's words. It speaks to the agent, and says only what the shares show. */
import { quote } from '../../engine/names.js';
import type { Ratio } from '../../engine/ratio.js';
import { countText, counted, ordinal, percentText, readableNumber, wholeText } from '../numbers.js';
import type { Choice, Explanation } from './explanation.js';

export interface Wording {
  readonly title: string;
  readonly opening: string[];
  readonly choices: { readonly heading: string; readonly sentences: string[] }[];
  readonly closing: string[];
}

export function wordingOf(explanation: Explanation): Wording {
  const { agent, name, certain, outcome, choices } = explanation;
  return {
    title: `Why ${agent} has ${certain || outcome ? 'this outcome' : 'these odds'} under ${name}`,
    opening: [...outcomeSentences(explanation), ...overview(explanation)],
    choices: choices.map((choice) => ({
      heading: heading(explanation, choice),
      sentences: [
        ...standing(choice),
        ...cutoffSentence(explanation, choice),
        reasonSentence(explanation, choice),
        ...drawSentences(explanation, choice),
      ],
    })),
    closing: [...explanation.notes],
  };
}

function chanceText({ digits, sampled }: Explanation, chance: Ratio): string {
  const percent = `${sampled ? 'about ' : ''}${percentText(chance)}`;
  return sampled || chance.n % chance.d === 0n ? percent : `${readableNumber(chance, digits)} (${percent})`;
}

function outcomeSentences({ outcome, agents, certain }: Explanation): string[] {
  if (!outcome) return [];
  const { seed, objects, lotteryNumber } = outcome;
  const draw = seed === undefined ? 'The draw' : `The draw with the seed ${quote(seed)}`;
  return [
    `${draw} gave you ${objects.join(', ') || 'no place'}.`,
    lotteryNumber &&
      `Your lottery number was ${wholeText(lotteryNumber)} of ${wholeText(agents)}, and lower numbers go first.`,
    !certain && 'The chances below are those that you had before the draw.',
  ].filter((sentence) => typeof sentence === 'string');
}

function overview(explanation: Explanation): string[] {
  const { choices, unlisted, unplaced, demand, certain, sampled, digits } = explanation;
  const extras = unlisted.map(
    ({ object, chance }) =>
      `You did not list ${object}, but your chance of it is ${chanceText(explanation, chance)}.`,
  );
  if (choices.length === 0) return ['You listed no choices.', ...extras];
  if (demand > 1) {
    const places = countText({ n: BigInt(demand) * unplaced.d - unplaced.n, d: unplaced.d }, digits);
    return [
      `You may have up to ${demand} places, and ${certain ? 'get' : 'on average get'} ${places}.`,
      ...extras,
    ];
  }
  if (unplaced.n === 0n) {
    const placed = certain ? 'You get a place.' : 'You are sure to get a place.';
    return [sampled ? 'You got a place in every sampled draw.' : placed, ...extras];
  }
  return [
    certain && !sampled
      ? 'You get no place.'
      : `Your chance of no place is ${chanceText(explanation, unplaced)}.`,
    ...extras,
  ];
}

function heading(explanation: Explanation, { rank, tied, object, chance }: Choice): string {
  const given = chance.n === 0n ? 'not given' : 'given';
  const result = explanation.certain ? given : `chance ${chanceText(explanation, chance)}`;
  return `${tied ? 'Equal ' : ''}${ordinal(rank)} choice, ${object}: ${result}`;
}

function standing({ seats, applicants, groups, group, owner }: Choice): string[] {
  const size = `It has ${counted(seats, 'seat')} and ${counted(applicants, 'eligible applicant')}.`;
  if (!group) return [size];
  const place = `${owner ? 'As its owner, you' : 'You'} are in priority group ${wholeText(group.number)} of ${wholeText(groups)}`;
  if (groups === 1) return [size, applicants === 1 ? `${place}.` : `${place}: all have the same priority.`];
  const ahead = group.ahead === 0 ? 'nobody' : counted(group.ahead, 'applicant');
  const level = group.size === 1 ? 'nobody' : wholeText(group.size - 1);
  return [size, `${place}, with ${ahead} ahead of you and ${level} level with you.`];
}

function cutoffSentence(
  { certain, demand, digits }: Explanation,
  { full, cutoff, groups }: Choice,
): string[] {
  if (!full) return [`It does not ${certain ? '' : 'always '}fill up, so it has no cutoff.`];
  if (!cutoff) return [];
  const group = `Its cutoff is in group ${wholeText(cutoff.group)}`;
  if (certain || demand > 1 || cutoff.time.n >= cutoff.time.d)
    return [`${group}, the last that gets a seat.`];
  const time = readableNumber(cutoff.time, digits);
  return [
    `${group}, at ${time}: someone in that group gets a share only until her chance of this or a better choice reaches ${time}.`,
    ...(cutoff.group < groups ? ['No lower group gets a seat.'] : []),
  ];
}

function reasonSentence(explanation: Explanation, choice: Choice): string {
  const { certain, sampled } = explanation;
  switch (choice.reason) {
    case 'ineligible':
      return `You are not eligible for it${choice.chance.n > 0n ? ', though this allocation gives you a share' : ''}.`;
    case 'no-seats':
      return 'It admits nobody.';
    case 'sure':
      return sampled
        ? 'You got it in every sampled draw.'
        : certain
          ? 'You get it.'
          : 'You are sure to get it.';
    case 'satisfied':
      return satisfiedSentence(explanation, choice);
    case 'room':
      return `This allocation ${certain ? 'leaves' : 'may leave'} a seat empty there that you would like to have.`;
    case 'quota-full':
      return 'It shares a limited number of seats with others, and those are all taken.';
    case 'outranked':
      return 'All of its seats go to applicants with higher priority than yours.';
    case 'passed-over':
      return `Priority alone does not decide it here: a seat ${certain ? 'goes' : 'may go'} to someone with lower priority than yours.`;
    case 'shared-by-all':
      return `Its seats are shared with applicants of lower priority too${shareClause(explanation, choice, 'nobody')}.`;
    case 'shared':
      return `The seats run out in your group${shareClause(explanation, choice, 'nobody in your group')}.`;
    case 'tie-lost':
      return `The seats run out in your group${lostClause(explanation, choice)}.`;
  }
}

function satisfiedSentence({ demand, sampled }: Explanation, { chance, tied }: Choice): string {
  const better = `you rank ${tied ? 'at least as high' : 'higher'}`;
  const always = sampled ? 'in every sampled draw you got' : 'you are sure of';
  if (chance.n === 0n) {
    return `You do not need it: ${always} ${demand > 1 ? 'enough choices' : 'a choice'} that ${better}.`;
  }
  if (demand > 1) return `With the choices that ${better}, it gives you all the places that you may have.`;
  return `You ${sampled ? 'got it whenever you did' : 'get it whenever you do'} not get a choice that ${better}.`;
}

/** Totals above 1 are not chances, and sampled ones are too rough to compare. */
function comparable({ certain, demand, sampled }: Explanation): boolean {
  return !certain && !sampled && demand === 1;
}

function shareClause(explanation: Explanation, { orBetter }: Choice, nobody: string): string {
  if (!comparable(explanation)) return '';
  return `. Your chance of this or a better choice is ${chanceText(explanation, orBetter)}, and ${nobody} who may get a seat has more`;
}

function lostClause(explanation: Explanation, { orBetter }: Choice): string {
  if (explanation.certain) return ', and the last go to others with the same priority as yours';
  if (!comparable(explanation)) return '';
  return `. Your chance of this or a better choice is ${chanceText(explanation, orBetter)}, and some in your group have more`;
}

function drawSentences({ outcome, certain }: Explanation, { object, waitingPlace }: Choice): string[] {
  if (waitingPlace) return [`You are ${ordinal(waitingPlace)} on its waiting list.`];
  return !certain && outcome?.objects.includes(object) ? ['The draw gave it to you.'] : [];
}
