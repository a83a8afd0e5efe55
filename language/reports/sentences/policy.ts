/** The rules of a problem in the office's words, as a board would set them. No sentence names an agent. */
import type { ClassRule } from '../../analysis/class-rules.js';
import type { Terms } from '../../analysis/terms.js';
import { groupBy } from '../../engine/algorithms/group-by.js';
import { INELIGIBLE, OWNER, classOf } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Reserve } from '../../engine/model/seats.js';
import { quote } from '../../engine/names.js';
import { counted, percentText, wholeText } from '../../engine/text/numbers.js';
import { wordList } from '../../engine/text/word-list.js';
import { PLAIN_NOUNS, sentenceCase } from './nouns.js';
import { OfficeWords } from './office-words.js';

export interface PolicyItem {
  readonly topic: string;
  readonly sentences: readonly string[];
}

/** Past this many, the objects that have a rule are counted and not named. */
const MOST_NAMED = 60;
const COMPARISONS = {
  '=': 'is',
  '!=': 'is not',
  '<': 'is below',
  '<=': 'is at most',
  '>': 'is above',
  '>=': 'is at least',
};

export function policyOf(problem: Problem, terms: Terms = {}): PolicyItem[] {
  const words = new OfficeWords(problem, terms, PLAIN_NOUNS);
  const topics = {
    Priorities: [...prioritySentences(problem, terms, words), ...standingSentences(problem, words)],
    Classes: (terms.classes ?? []).map((rule) => classSentence(rule, words)),
    Grades: gradeSentences(problem, words),
    'Reserved seats': reserveSentences(problem, words),
    Weights: weightSentences(problem, terms, words),
    Limits: limitSentences(problem, words),
    Together: togetherSentences(problem, words),
  };
  return Object.entries(topics).flatMap(([topic, sentences]) =>
    sentences.length > 0 ? { topic, sentences } : [],
  );
}

/** One sentence for each text that `ruleAt` gives, after the objects that have it. The commonest comes last. */
function byObjects(
  { objects }: Problem,
  { object: noun }: OfficeWords,
  ruleAt: (object: number) => string,
): string[] {
  const rules = [...groupBy([...objects.keys()], ruleAt)].sort(([, a], [, b]) => a.length - b.length);
  return rules.flatMap(([rule, ids], at) => {
    const isRest =
      at === rules.length - 1 && (at === 0 || ids.length > 3) && !rules.some(([text]) => text === '');
    const named =
      ids.length > MOST_NAMED
        ? counted(ids.length, noun.one, noun.many)
        : wordList(ids.map((id) => objects[id]));
    return rule === '' ? [] : `At ${isRest ? `every ${at > 0 ? 'other ' : ''}${noun.one}` : named}, ${rule}.`;
  });
}

function prioritySentences(problem: Problem, { priorities }: Terms, words: OfficeWords): string[] {
  const { many } = words.agent;
  return byObjects(problem, words, (object) => {
    const bands = priorities?.[object]?.bands ?? [];
    if (!bands.some(({ who, by }) => typeof who === 'object' || by.length > 0))
      return ranksAgents(problem, object)
        ? `${many} have priority by a set ranking`
        : `${many} have equal priority`;
    const phrases = words
      .policyAt(object)
      .map(({ who = `certain named ${many}`, order }) => (order ? `${who} (${order})` : who));
    const others = bands.some(({ who }) => who === 'rest') ? '' : ', and nobody else is eligible';
    return `priority goes to ${phrases.join(', then to ')}${others}`;
  });
}

/** Whether any two differ in priority, of those who are eligible, have answered and own no seat. */
function ranksAgents(problem: Problem, object: number): boolean {
  const { own, shared } = problem.priorities[object];
  if (own.agents.length + shared.agents.length === 0) return false;
  const seen = new Set([OWNER, INELIGIBLE]);
  return problem.agents.some(
    (_, agent) => !problem.unanswered?.[agent] && seen.add(classOf(problem, agent, object)).size > 3,
  );
}

/** What puts an agent before or after all classes. */
function standingSentences(
  { owners, fixed, unanswered, pairClass }: Problem,
  { agent }: OfficeWords,
): string[] {
  const having = (count: number): string => counted(count, `${agent.one} has`, `${agent.many} have`);
  const agentsIn = (places: Problem['owners'] = []): number =>
    new Set(places.map((place) => place.agent)).size;
  const silent = unanswered?.reduce((sum, mark) => sum + mark, 0) ?? 0;
  const barred = pairClass.reduce((sum, each) => sum + Number(each === INELIGIBLE), 0);
  return [
    owners.length > 0 && `${having(agentsIn(owners))} a place already, and the first claim to it.`,
    fixed && `${having(agentsIn(fixed))} a place by decision, whatever the lists say.`,
    silent > 0 && `${having(silent)} given no choices, and so the last claim to any place.`,
    barred > 0 &&
      `${counted(barred, 'choice does', 'choices do')} not count, as the ${agent.one} is not eligible there.`,
  ].filter((sentence) => typeof sentence === 'string');
}

function classSentence(
  { name, column, comparison, value, ownColumn }: ClassRule,
  words: OfficeWords,
): string {
  const own = `the ${words.object.one}${ownColumn === undefined ? '' : `'s ${quote(ownColumn)}`}`;
  const compared = value === undefined ? own : /^-?[\d.]+$/.test(value) ? value : quote(value);
  return `${sentenceCase(words.members(name))} are those whose ${quote(column)} ${COMPARISONS[comparison]} ${compared}.`;
}

function gradeSentences({ grades }: Problem, { object }: OfficeWords): string[] {
  if (!grades) return [];
  return [`Each ${object.one} has separate seats for each ${grades.column}: ${wordList(grades.names)}.`];
}

function reserveSentences(problem: Problem, words: OfficeWords): string[] {
  const { reserves, grades } = problem;
  if (!reserves) return [];
  const phrase = ({ name, size }: Reserve): string =>
    `${typeof size === 'number' ? counted(size, 'seat') : `${percentText(size, 2)} of the seats (rounded down)`} for ${words.members(name)}`;
  const each = grades ? ` in each ${grades.column}` : '';
  return [
    ...byObjects(problem, words, (object) =>
      reserves.at[object].length > 0
        ? `these are reserved${each}: ${wordList(reserves.at[object].map(phrase))}`
        : '',
    ),
    reserves.openFirst
      ? 'The open seats are given first, so the reserved ones are extra.'
      : 'The reserved seats are given first, so a class gets at least that many if enough of it apply.',
    'What a class leaves goes to others.',
  ];
}

function weightSentences({ weight }: Problem, { weights = [] }: Terms, words: OfficeWords): string[] {
  if (!weight) return [];
  const { one, many } = words.agent;
  const holders = [...groupBy([...weight], (each) => each)].sort(([a], [b]) => b - a);
  return [
    ...holders
      .filter(([each]) => each > 1)
      .map(([each, { length }]) => {
        const classes = weights.filter((row) => row.weight === each).map(({ name }) => words.members(name));
        const who = classes.length > 0 ? ` (${wordList(classes)})` : '';
        return `${counted(length, one, many)}${who} ${length === 1 ? 'has' : 'have'} a weight of ${wholeText(each)}.`;
      }),
    `A weight counts like that many lottery tickets, and only among ${many} of equal priority.`,
  ];
}

function limitSentences(
  { demand, quotaSeats, minimum, clashes }: Problem,
  { agent, object }: OfficeWords,
): string[] {
  const most = demand.reduce((highest, each) => Math.max(highest, each), 1);
  const needy = minimum?.filter((least) => least > 0).length ?? 0;
  return [
    most > 1 &&
      `Each ${agent.one} wants ${demand.every((each) => each === most) ? '' : 'up to '}${most} places.`,
    quotaSeats.length > 0 &&
      `${counted(quotaSeats.length, 'quota limits', 'quotas limit')} the places of some ${object.many} in total.`,
    needy > 0 &&
      `${counted(needy, `${object.one} runs`, `${object.many} run`)} only with a least number of ${agent.many}.`,
    clashes && `Nobody gets two ${object.many} that clash.`,
  ].filter((sentence) => typeof sentence === 'string');
}

function togetherSentences({ together }: Problem, { agent }: OfficeWords): string[] {
  if (!together) return [];
  return [
    `A draw keeps ${counted(together.length, 'group')} of ${agent.many} together, as far as their odds and the seats allow.`,
  ];
}
