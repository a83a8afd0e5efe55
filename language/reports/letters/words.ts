/** A letter in the office's words. It speaks to the agent. */
import { hasFeature } from '../../engine/model/features.js';
import { clashesOf } from '../../engine/placing/clashes.js';
import { quote } from '../../engine/names.js';
import { countText, ordinal, wholeText } from '../../engine/text/numbers.js';
import { wordList } from '../../engine/text/word-list.js';
import { provenanceNotes } from '../sentences/notes.js';
import { choiceSentence } from './choice-sentences.js';
import type { Letters } from './letters.js';
import { Phrases, inTurn } from './phrases.js';
import { DEPARTURES, ignoresPriorities } from './situation.js';
import type { Situation } from './situation.js';
import type { Letter, LetterChoice, Place, Statement } from './statements.js';

export interface ChoiceWords {
  /** Whole sentences: `1st choice, Lakeview: no place. You are 4th on its waiting list.` */
  readonly heading: string;
  readonly sentences: readonly string[];
}

/** Plain text, as plain data. Whoever writes it in a format escapes it. */
export interface LetterWords {
  readonly title: string;
  readonly opening: readonly string[];
  readonly choices: readonly ChoiceWords[];
  readonly closing: readonly string[];
}

/** Past this many, the choices that have no paragraph are counted, and not named. */
const MOST_NAMED = 8;

/** With `everyChoice`, those that she does not need or that clash have their paragraphs too, and not one sentence for all. */
export function letterWords(letters: Letters, agent: number, everyChoice = false): LetterWords {
  return wordsOfLetter(letters, letters.to(agent), everyChoice);
}

export function wordsOfLetter(letters: Letters, letter: Letter, everyChoice = false): LetterWords {
  const { agent, opening, choices, closing } = letter;
  const say = new Phrases(letters, agent);
  const told = everyChoice
    ? choices
    : byClash(
        say,
        choices.filter((choice) => !isUnneeded(choice) && !isClashing(choice)),
      );
  const method = methodName(say.situation);
  return {
    title: say.isOutcome
      ? `Result for ${say.her}`
      : `Why ${say.her} has these odds${method ? ` (${method})` : ''}`,
    opening: opening.map((statement) => sentence(say, statement)),
    choices: told.map((choice) => ({
      heading: heading(say, choice),
      sentences: choice.statements.map((statement) => choiceSentence(say, choice, statement)),
    })),
    closing: [
      ...(everyChoice ? [] : leftOut(say, choices)),
      ...closing.map((statement) => sentence(say, statement)),
      ...provenance(say),
    ],
  };
}

function heading(say: Phrases, { object, rank, tied, result, chance, waitingPlace }: LetterChoice): string {
  const label =
    rank === undefined ? '' : `${tied && !say.hasSeveral ? 'Equal ' : ''}${ordinal(rank)} choice, `;
  const outcome = { held: 'your place', missed: 'no place', unneeded: 'not needed' }[result];
  const waiting = waitingPlace ? ` You are ${ordinal(waitingPlace)} on its waiting list.` : '';
  return `${label}${say.object(object)}: ${chance ? `chance ${say.chance(chance)}` : outcome}.${waiting}`;
}

function isUnneeded({ result }: LetterChoice): boolean {
  return result === 'unneeded';
}

function isClashing({ result, statements }: LetterChoice): boolean {
  return result === 'missed' && statements[0]?.kind === 'clash';
}

/** Where each choice is in one clash, as in the periods of a timetable, they are told clash by clash. */
function byClash(say: Phrases, choices: readonly LetterChoice[]): readonly LetterChoice[] {
  const clashes = say.hasSeveral ? clashesOf(say.situation.problem) : undefined;
  if (!clashes || choices.some(({ object }) => clashes[object].length !== 1)) return choices;
  return choices.toSorted((a, b) => clashes[a.object][0] - clashes[b.object][0]);
}

/** A sentence for each kind of choice that has no paragraph. */
function leftOut(say: Phrases, choices: readonly LetterChoice[]): string[] {
  const named = (some: readonly LetterChoice[], conjunction: 'and' | 'or'): string =>
    some.length > MOST_NAMED
      ? `${wholeText(some.length)} other ${say.words.object.many}`
      : wordList(
          some.map(({ object }) => say.object(object)),
          conjunction,
        );
  const [clashing, unneeded] = [choices.filter(isClashing), choices.filter(isUnneeded)];
  const lower = unneeded.some(({ tied }) => tied) ? 'no higher' : 'lower';
  const whyUnneeded = say.situation.allocation.sample
    ? `In no sampled draw did you need ${named(unneeded, 'or')}.`
    : say.isOutcome && unneeded[0]?.rank
      ? `You ranked ${named(unneeded, 'and')} ${lower} than what you have.`
      : `You do not need ${named(unneeded, 'or')}.`;
  return [
    clashing.length > 0 &&
      `You cannot also have ${named(clashing, 'or')}, because of a clash with what you have.`,
    unneeded.length > 0 && whyUnneeded,
  ].filter((said) => said !== false);
}

function sentence(say: Phrases, statement: Statement): string {
  const { many } = say.words.agent;
  const isSampled = say.situation.allocation.sample !== undefined;
  switch (statement.kind) {
    case 'places':
      return placesSentence(say, statement.places);
    case 'round': {
      const { number, gained, left, keeps } = statement;
      if (gained.length > 0)
        return `Round ${number} offers you ${say.objects(gained)}${left.length > 0 ? `, in place of ${say.objects(left)}` : ''}.`;
      return left.length > 0
        ? `From round ${number} on, you no longer have ${say.objects(left)}.`
        : `Round ${number} has no new offer for you${keeps ? ', and you keep what you have' : ''}.`;
    }
    case 'declined':
      return 'You have declined, so you hold no place and are on no waiting list.';
    case 'late':
      return `You are new in this round, so you wait behind the earlier ${many} of your priority.`;
    case 'unanswered':
      return `No choices were received from you, so any ${say.words.object.one} may be given to you${statement.comesLast ? ', after all who gave theirs' : ''}.`;
    case 'no-choices':
      return 'You listed no choices.';
    case 'fixed':
      return `Your place ${say.at} ${say.object(statement.object)} was fixed by a separate decision.`;
    case 'kept':
      return `You keep the place that you had ${say.at} ${say.object(statement.object)}.`;
    case 'reserved':
      return `It is one of the places reserved for ${say.words.members(statement.reserve)}.`;
    case 'demand': {
      const { demand, expected } = statement;
      return `You ${say.tense('could have had', 'may have')} up to ${demand} places${expected ? `, and on average get ${isSampled ? 'about ' : ''}${countText(expected, say.notation)}` : ''}.`;
    }
    case 'unplaced':
      if (statement.chance.n > 0n) return `Your chance of no place is ${say.chance(statement.chance)}.`;
      return isSampled ? 'You got a place in every sampled draw.' : 'You are sure to get a place.';
    case 'unlisted':
      return `You did not list ${say.object(statement.object)}, but your chance of it is ${say.chance(statement.chance)}.`;
    case 'weight':
      return `Your weight is ${wholeText(statement.weight)}. Among ${many} of equal priority, a greater weight gives a better chance.`;
    case 'number':
      return `Your lottery number was ${wholeText(statement.number)} of ${wholeText(statement.of)}, and lower numbers go first.`;
    case 'together':
      return `You were entered together with ${wholeText(statement.others)} other ${statement.others > 1 ? many : say.words.agent.one}, ${TOGETHER[statement.outcome]}.`;
    case 'policy':
      return `Priority goes ${inTurn(statement.groups.map((group) => say.to(group)))}.`;
    case 'list-order':
      return `Waiting lists go ${statement.byPriority ? 'by priority, and then ' : ''}by the order of the lottery${statement.hasReserves ? ', but a reserved place that falls free goes first to its group' : ''}.`;
  }
}

const TOGETHER = {
  same: 'and your results are the same',
  split: 'but the draw gave you different results',
  unequal: 'but your chances were not the same, and your results differ',
};

function placesSentence(say: Phrases, places: readonly Place[]): string {
  if (places.length === 0) return 'You have no place.';
  if (places.length > 1)
    return `You have places ${say.at} ${say.objects(places.map(({ object }) => object))}.`;
  const [{ object, rank, tied }] = places;
  const choice =
    rank === undefined
      ? ''
      : tied
        ? `, one of your ${ordinal(rank)} choices`
        : `, your ${ordinal(rank)} choice`;
  return `You have a place ${say.at} ${say.object(object)}${say.inGrade}${choice}.`;
}

/** An expression with a table or an order in it can name agents, and so is left out. */
function methodName({ name, method }: Situation): string | undefined {
  return method.title ?? (/[{:]/.test(name) ? undefined : name);
}

/** How the result was made, which is the same for all. */
function provenance({ situation, words, isOutcome }: Phrases): string[] {
  const { problem, method, allocation, odds = allocation } = situation;
  const { draw } = allocation;
  const title = methodName(situation);
  return [
    isOutcome && title && `Method: ${title}.`,
    DEPARTURES.get(method.mechanism),
    ignoresPriorities(method) && hasFeature(problem, 'priorities') && 'Priorities play no part.',
    draw && !draw.offers && `The seed of the draw was ${quote(draw.seed)}.`,
    ...provenanceNotes(
      { ...odds, draw: undefined },
      { agents: words.agent.many, objects: words.object.many },
    ),
  ].filter((note) => typeof note === 'string');
}
