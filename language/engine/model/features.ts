/** The one list of what a problem may have beyond strict lists, capacities and eligibility. */
import { quote, spell } from '../names.js';
import { wordList } from '../text/word-list.js';
import { INELIGIBLE, OWNER, firstIndifferentAgent, firstMultipleDemand, hasQuotas } from './problem.js';
import type { Problem } from './problem.js';
import { indices } from '../algorithms/counting-sort.js';

interface FeatureEntry {
  /** It completes "dc does not handle …". */
  readonly title: string;
  /** The fields of `Problem` that hold it. */
  readonly fields: readonly (keyof Problem)[];
  /** One place where the problem has it, as a clause, or `undefined` if it has none. */
  readonly example: (problem: Problem) => string | undefined;
  /**
   * A number for each agent: those whose numbers differ are never interchangeable, and exact odds depend on
   * that. It is `undefined` if the feature tells agents apart only through their lists and priority classes.
   */
  readonly trait: (problem: Problem) => ArrayLike<number> | undefined;
  /** Set where `pools/`, `placing/` or the draw takes care of it, so that everything supports it. */
  readonly everywhere?: boolean;
}

const NO_TRAIT = (): undefined => undefined;

export const FEATURES = {
  priorities: {
    title: 'priorities',
    fields: ['priorities', 'pairClass', 'unanswered'],
    example: describePriority,
    trait: NO_TRAIT,
  },
  owners: { title: 'owners', fields: ['owners'], example: describeOwner, trait: NO_TRAIT },
  demands: {
    title: 'demands above 1',
    fields: ['demand'],
    example: describeDemand,
    trait: ({ demand }) => demand,
  },
  quotas: { title: 'quotas', fields: ['quotaOf', 'quotaSeats'], example: describeQuota, trait: NO_TRAIT },
  tiedPreferences: {
    title: 'tied preferences',
    fields: ['preferences'],
    example: describeTie,
    trait: NO_TRAIT,
  },
  weights: { title: 'weights', fields: ['weight'], example: describeWeight, trait: ({ weight }) => weight },
  fixed: {
    title: 'fixed places',
    fields: ['fixed'],
    example: describeFixed,
    trait: NO_TRAIT,
    everywhere: true,
  },
  minimums: {
    title: 'minimums',
    fields: ['minimum', 'staysOpen'],
    example: describeMinimum,
    trait: NO_TRAIT,
    everywhere: true,
  },
  clashes: { title: 'clashes', fields: ['clashes'], example: describeClash, trait: NO_TRAIT },
  together: {
    title: 'groups that stay together',
    fields: ['together'],
    example: ({ together, agents }) => together && `${spell(agents[together[0][0]])} is in one`,
    trait: groupNumbers,
    everywhere: true,
  },
  grades: {
    title: 'seats by grade',
    fields: ['grades'],
    example: ({ grades }) => grades && `the seats are per ${quote(grades.column)}`,
    trait: ({ grades }) => grades?.of,
    everywhere: true,
  },
  reserves: {
    title: 'reserves',
    fields: ['reserves', 'pools'],
    example: describeReserve,
    trait: ({ reserves, agents }) => reserves && indices(agents.length),
    everywhere: true,
  },
} as const satisfies Record<string, FeatureEntry>;

export type Feature = keyof typeof FEATURES;

/** The fields that everything respects, and those that change no odds. */
type PlainField = 'agents' | 'objects' | 'capacity' | 'choiceOf' | 'rowOrder';
type AccountedField = PlainField | (typeof FEATURES)[Feature]['fields'][number];

/** A field of `Problem` that is neither plain nor part of a feature makes this a type error. */
export const FEATURE_KEYS = Object.keys(FEATURES) as Feature[] satisfies keyof Problem extends AccountedField
  ? Feature[]
  : never;

export function hasFeature(problem: Problem, feature: Feature): boolean {
  return FEATURES[feature].example(problem) !== undefined;
}

export function featuresOf(problem: Problem): Feature[] {
  return FEATURE_KEYS.filter((feature) => hasFeature(problem, feature));
}

/** Gives each agent a key. Agents with the same key, list and priority classes are interchangeable. */
export function traitsOf(problem: Problem): (agent: number) => string {
  const traits = FEATURE_KEYS.map((feature): ArrayLike<number> | undefined =>
    FEATURES[feature].trait(problem),
  ).filter((trait) => trait !== undefined);
  return (agent) => traits.map((trait) => trait[agent]).join();
}

/** Ownership and ineligibility are classes too, but no priorities. */
function describePriority({ objects, preferences, pairClass }: Problem): string | undefined {
  const firstMet = new Int32Array(objects.length).fill(OWNER);
  for (let pair = 0; pair < pairClass.length; pair++) {
    const object = preferences.object[pair];
    if (pairClass[pair] === OWNER || pairClass[pair] === INELIGIBLE) continue;
    if (firstMet[object] === OWNER) firstMet[object] = pairClass[pair];
    if (firstMet[object] !== pairClass[pair]) return `${spell(objects[object])} ranks its applicants`;
  }
  return undefined;
}

function describeOwner({ agents, objects, owners: [first] }: Problem): string | undefined {
  return first && `${spell(agents[first.agent])} owns ${spell(objects[first.object])}`;
}

function describeDemand(problem: Problem): string | undefined {
  const agent = firstMultipleDemand(problem);
  return agent < 0 ? undefined : `${spell(problem.agents[agent])} may get ${problem.demand[agent]} objects`;
}

function describeWeight({ agents, weight }: Problem): string | undefined {
  const agent = weight?.findIndex((each) => each > 1) ?? -1;
  return agent < 0 ? undefined : `${spell(agents[agent])} has a weight of ${weight![agent]}`;
}

function describeReserve({ objects, reserves, pools }: Problem): string | undefined {
  const object =
    reserves?.at.findIndex((its) => its.length > 0) ?? pools?.findIndex(({ reserve }) => reserve) ?? -1;
  return object < 0 ? undefined : `${spell(objects[object])} reserves seats`;
}

function describeFixed({ agents, objects, fixed }: Problem): string | undefined {
  return fixed && `${spell(agents[fixed[0].agent])} has one at ${spell(objects[fixed[0].object])}`;
}

function describeMinimum({ objects, minimum }: Problem): string | undefined {
  const object = minimum?.findIndex((least) => least > 0) ?? -1;
  return object < 0 ? undefined : `${spell(objects[object])} runs only with ${minimum![object]} or more`;
}

/** Clashes cannot matter where nobody gets two objects. */
function describeClash(problem: Problem): string | undefined {
  if (!problem.clashes || firstMultipleDemand(problem) < 0) return undefined;
  const [one, other] = new Set(problem.clashes[0].map((object) => spell(problem.objects[object])));
  return `${one} clashes with ${other}`;
}

function groupNumbers({ agents, together }: Problem): Int32Array | undefined {
  if (!together) return undefined;
  const numbers = new Int32Array(agents.length);
  together.forEach((members, group) => members.forEach((agent) => (numbers[agent] = group + 1)));
  return numbers;
}

function describeQuota(problem: Problem): string | undefined {
  if (!hasQuotas(problem)) return undefined;
  const members = [
    ...new Set(problem.objects.filter((_, object) => problem.quotaOf[object] === 0).map(spell)),
  ];
  const shown =
    members.length > 4 ? [...members.slice(0, 3), `${members.length - 3} other objects`] : members;
  return members.length > 0 ? `there is one on ${wordList(shown, 'and')}` : 'this problem has one';
}

function describeTie(problem: Problem): string | undefined {
  const agent = firstIndifferentAgent(problem);
  if (agent < 0) return undefined;
  const { agents, objects, preferences, pairClass } = problem;
  const { start, object, rank } = preferences;
  let previous = -1;
  for (let pair = start[agent]; ; pair++) {
    if (pairClass[pair] === INELIGIBLE) continue;
    if (previous >= 0 && rank[previous] === rank[pair]) {
      return `agent ${spell(agents[agent])} is indifferent between ${spell(objects[object[previous]])} and ${spell(objects[object[pair]])}`;
    }
    previous = pair;
  }
}
