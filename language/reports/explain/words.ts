/** An explanation in a parent's words. It speaks to the agent, and says only what the shares show. */
import { quote } from '../../engine/names.js';
import type { Ratio } from '../../engine/ratio.js';
import {
  countText,
  counted,
  ordinal,
  percentText,
  readableNumber,
  wholeText,
} from '../../engine/text/numbers.js';
import { isNumeral } from '../names.js';
import type { Choice, Explanation, RoundChange } from './explanation.js';
import { distanceText } from '../measures/pools.js';

export interface ExplanationWords {
  readonly title: string;
  readonly opening: string[];
  readonly choices: { readonly heading: string; readonly sentences: string[] }[];
  readonly closing: string[];
}

const GROUPS_EXPLAINED = 'Applicants with the same priority form a group, and group 1 comes first.';
const BY_RANK_SUM =
  'The method places as many people as it can, and then gives the best choices over all. Priorities play no part, ' +
  'and you may miss a choice because that lets others be placed, or get better choices.';
const NO_ANSWER =
  'No choices were received from you, so any place is open to you, after all who gave theirs.';

export function explanationWords(explanation: Explanation): ExplanationWords {
  const { agent, name, method, certain, outcome, choices } = explanation;
  return {
    title: `Why ${isNumeral(agent) ? `agent ${agent}` : agent} has ${certain || outcome ? 'this outcome' : 'these odds'} (${method ?? name})`,
    opening: [
      ...outcomeSentences(explanation),
      ...(explanation.unanswered ? [NO_ANSWER] : []),
      ...explanation.fixed.map((object) => `Your place at ${object} was fixed beforehand.`),
      ...overview(explanation),
      ...weightSentence(explanation),
      ...(explanation.byRankSum ? [BY_RANK_SUM] : []),
    ],
    choices: choices.map((choice) => ({
      heading: heading(explanation, choice),
      sentences: [
        ...drawSentences(explanation, choice),
        reasonSentence(explanation, choice),
        ...standing(explanation, choice),
        ...reserveSentences(explanation, choice),
        ...cutoffSentence(explanation, choice),
      ],
    })),
    closing: [...(choices.some(({ groups }) => groups > 1) ? [GROUPS_EXPLAINED] : []), ...explanation.notes],
  };
}

function chanceText({ notation, sampled }: Explanation, chance: Ratio): string {
  const percent = `${sampled ? 'about ' : ''}${percentText(chance)}`;
  const isEnough = sampled || notation === 'percentages' || chance.n % chance.d === 0n;
  return isEnough ? percent : `${readableNumber(chance, notation)} (${percent})`;
}

function outcomeSentences({ outcome, agents, certain }: Explanation): string[] {
  if (!outcome) return [];
  const { seed, round, objects, reserve, lotteryNumber } = outcome;
  const draw = seed === undefined ? 'The draw' : `The draw with the seed ${quote(seed)}`;
  return [
    round ? roundSentence(round, objects) : `${draw} gave you ${objects.join(', ') || 'no place'}.`,
    reserve !== undefined && `It is one of the places reserved for ${reserve}.`,
    lotteryNumber &&
      `Your lottery number was ${wholeText(lotteryNumber)} of ${wholeText(agents)}, and lower numbers go first.`,
    !certain && 'The chances below are those that you had before the draw.',
  ].filter((sentence) => typeof sentence === 'string');
}

function roundSentence({ number, declined, gained, left }: RoundChange, objects: readonly string[]): string {
  if (declined) return 'You have declined, so you hold no place and are on no waiting list.';
  const instead = left.length > 0 ? `, in place of ${left.join(', ')}` : '';
  if (gained.length > 0) return `Round ${number} offers you ${gained.join(', ')}${instead}.`;
  return `Round ${number} has no new offer for you${objects.length > 0 ? `, and you keep ${objects.join(', ')}` : ''}.`;
}

function overview(explanation: Explanation): string[] {
  const { choices, unlisted, unplaced, demand, certain, sampled, notation } = explanation;
  const extras = unlisted.map(
    ({ object, chance }) =>
      `You did not list ${object}, but your chance of it is ${chanceText(explanation, chance)}.`,
  );
  if (explanation.outcome?.round?.declined) return [];
  if (choices.length === 0) return ['You listed no choices.', ...extras];
  if (demand > 1) {
    const places = countText({ n: BigInt(demand) * unplaced.d - unplaced.n, d: unplaced.d }, notation);
    return [
      `You may have up to ${demand} places, and ${certain ? 'get' : 'on average get'} ${places}.`,
      ...extras,
    ];
  }
  if (unplaced.n === 0n) {
    const placed = certain
      ? 'You get a place.'
      : `You ${explanation.outcome ? 'were' : 'are'} sure to get a place.`;
    return [sampled ? 'You got a place in every sampled draw.' : placed, ...extras];
  }
  return [
    certain && !sampled
      ? 'You get no place.'
      : `Your chance of no place ${explanation.outcome ? 'was' : 'is'} ${chanceText(explanation, unplaced)}.`,
    ...extras,
  ];
}

function weightSentence({ weight }: Explanation): string[] {
  if (weight === undefined) return [];
  return [
    `Your weight is ${wholeText(weight)}. Among applicants of equal priority, a greater weight gives a better chance.`,
  ];
}

function perWeight({ weight }: Explanation): string {
  return weight === undefined ? '' : ' for each unit of weight';
}

/** What `orBetter` is the chance of. */
function thisOrBetter({ tied }: Pick<Choice, 'tied'>): string {
  return tied ? 'this, an equal or a better choice' : 'this or a better choice';
}

function heading(explanation: Explanation, { rank, tied, object, chance }: Choice): string {
  const given = chance.n === 0n ? 'not given' : 'given';
  const result = explanation.certain ? given : `chance ${chanceText(explanation, chance)}`;
  if (explanation.unanswered) return `${object}: ${result}`;
  return `${tied ? 'Equal ' : ''}${ordinal(rank)} choice, ${object}: ${result}`;
}

function standing(
  { grade }: Explanation,
  { seats, applicants, groups, group, owner, distance }: Choice,
): string[] {
  const size = `${grade ? `In ${grade} it` : 'It'} has ${counted(seats, 'seat')} and ${counted(applicants, 'eligible applicant')}.`;
  if (!group) return [size];
  if (groups === 1) return [applicants === 1 ? size : `${size} All are in one priority group.`];
  const place = `${owner ? 'As its owner, you' : 'You'} are in priority group ${wholeText(group.number)} of ${wholeText(groups)}`;
  const ahead = group.ahead === 0 ? 'nobody' : counted(group.ahead, 'applicant');
  const level = group.size === 1 ? 'nobody' : wholeText(group.size - 1);
  const far = distance ? [`Distance sets your priority there, and yours is ${distanceText(distance)}.`] : [];
  return [size, ...far, `${place}, with ${ahead} ahead of you and ${level} level with you.`];
}

function reserveSentences(explanation: Explanation, { reserves = [] }: Choice): string[] {
  return reserves.flatMap(({ name, seats, member, chance }) => {
    const size = `${wholeText(seats)} of the seats ${seats === 1 ? 'is' : 'are'} reserved for ${name}`;
    const rule = member
      ? `${size}, which includes you.`
      : `${size}, and others get only what that class leaves.`;
    if (chance.n === 0n) return rule;
    return [
      rule,
      explanation.certain && chance.n === chance.d
        ? 'You get one of those.'
        : `Your chance of one of those is ${chanceText(explanation, chance)}.`,
    ];
  });
}

/** With reserves, the reason and the cutoff are about the open seats. */
function seatsWord({ reserves }: Choice): string {
  return reserves ? 'open seats' : 'seats';
}

function cutoffSentence(explanation: Explanation, choice: Choice): string[] {
  const { full, cutoff, groups, reason, tied, reserves } = choice;
  if (reason === 'ineligible' || reason === 'closed') return [];
  if (cutoff?.distance && reason !== 'quota-full')
    return [`The last distance admitted to its ${seatsWord(choice)} is ${distanceText(cutoff.distance)}.`];
  if (reserves)
    return cutoff && groups > 1
      ? [`Group ${wholeText(cutoff.group)} is the last that gets an open seat.`]
      : [];
  if (!full) return [`It does not ${explanation.certain ? '' : 'always '}fill up, so it has no cutoff.`];
  if (!cutoff || reason === 'quota-full') return [];
  const timed = comparable(explanation) && cutoff.time.n < cutoff.time.d;
  const limit = `to a chance above ${percentText(cutoff.time)} of ${thisOrBetter({ tied })}${perWeight(explanation)}`;
  if (groups === 1) return [timed ? `Its cutoff: the seats bring nobody ${limit}.` : 'It fills up.'];
  const group = `Its cutoff is group ${wholeText(cutoff.group)}, the last that gets a seat.`;
  return timed && reason !== 'outranked'
    ? [`${group} The seats bring nobody in that group ${limit}.`]
    : [group];
}

function reasonSentence(explanation: Explanation, choice: Choice): string {
  const { certain, sampled } = explanation;
  switch (choice.reason) {
    case 'ineligible':
      return `You are not eligible for it${choice.chance.n > 0n ? ', though this allocation gives you a share' : ''}.`;
    case 'no-seats':
      return choice.reserves ? 'All of its seats are reserved.' : 'It admits nobody.';
    case 'sure':
      return sampled
        ? 'You got it in every sampled draw.'
        : certain
          ? 'You get it.'
          : 'You are sure to get it.';
    case 'satisfied':
      return satisfiedSentence(explanation, choice);
    case 'fixed-elsewhere':
      return 'You have a fixed place instead.';
    case 'closed':
      return `It did not run: ${choice.shortfall}.`;
    case 'clash':
      return 'It clashes with another place that you get.';
    case 'room':
      if (explanation.byRankSum && certain && explanation.demand === 1)
        return 'It has room, but you are needed where you are, so that enough take part there.';
      return `This allocation ${certain ? 'leaves' : 'may leave'} a seat empty there that you would like to have.`;
    case 'quota-full':
      return `It shares a limited number of seats with others, and those are all taken${quotaClause(explanation, choice)}.`;
    case 'outranked':
      return `All of its ${seatsWord(choice)} go to applicants with higher priority than yours.`;
    case 'passed-over':
      if (explanation.outcome?.round)
        return 'It is full, and everybody keeps a place from an earlier round, whatever her priority.';
      return `Priority alone does not decide it here: a seat ${certain ? 'goes' : 'may go'} to someone with lower priority than yours.`;
    case 'shared-by-all':
      return `Its ${seatsWord(choice)} are shared with applicants of lower priority too${shareClause(explanation, choice, 'nobody')}.`;
    case 'shared':
      return `There are too few ${seatsWord(choice)} for everybody in your priority group${shareClause(explanation, choice, 'nobody in your group')}.`;
    case 'tie-lost':
      return `There are too few ${seatsWord(choice)} for everybody in your priority group${lostClause(explanation, choice)}.`;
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

function quotaClause(explanation: Explanation, choice: Choice): string {
  if (choice.quotaReason === 'outranked') return ' by applicants with higher priority than yours';
  return choice.quotaReason === 'shared' ? shareClause(explanation, choice, 'nobody with your priority') : '';
}

function shareClause(explanation: Explanation, choice: Choice, nobody: string): string {
  const { chance, orBetter } = choice;
  if (!comparable(explanation) || choice.reserves) return '';
  if (chance.n === 0n)
    return `. Your other choices already give you a ${percentText(orBetter)} chance, and ${nobody} who may get a seat has more${perWeight(explanation)}`;
  return `. Your chance of ${thisOrBetter(choice)} is ${chanceText(explanation, orBetter)}, and ${nobody} who may get a seat has more${perWeight(explanation)}`;
}

function lostClause(explanation: Explanation, choice: Choice): string {
  if (explanation.certain) return ', and the last go to others with the same priority as yours';
  if (!comparable(explanation) || choice.reserves) return '';
  return `. Your chance of ${thisOrBetter(choice)} is ${chanceText(explanation, choice.orBetter)}, and some in your group have more${perWeight(explanation)}`;
}

function drawSentences(
  { outcome, certain }: Explanation,
  { object, waitingPlace, chance, shortfall, reason }: Choice,
): string[] {
  if (!outcome || certain) return waiting(waitingPlace);
  if (outcome.objects.includes(object)) return ['The draw gave it to you.'];
  if (shortfall) return reason === 'closed' ? [] : [`In this draw it did not run: ${shortfall}.`];
  return [
    ...(chance.n > 0n ? ['You had a chance of it, but the draw did not give it to you.'] : []),
    ...waiting(waitingPlace),
  ];
}

function waiting(place: number | undefined): string[] {
  return place ? [`You are ${ordinal(place)} on its waiting list.`] : [];
}
