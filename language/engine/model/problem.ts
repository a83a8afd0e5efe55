import { positionIn } from '../algorithms/binary-search.js';
import type { Grades, Pool, Reserves } from './seats.js';

/** The priority class of an object's owners. Smaller classes come first, and numbers may be skipped. */
export const OWNER = 0;
/** The best class that a ranking can give. */
export const FIRST_CLASS = 1;
/** The class of an agent below an object's `none` line. It sorts after every other. */
export const INELIGIBLE = 0x7fffffff;
/** In place of an object: the outside option. In place of a quota: none. */
export const NOTHING = -1;

/**
 * Every agent's acceptable objects, best first, ties in written order. A *pair* is an index into `object`
 * and `rank`; agent `i` has the pairs from `start[i]` up to `start[i + 1]`.
 */
export interface Preferences {
  readonly start: Int32Array;
  readonly object: Int32Array;
  /** The tie class within her list: 0, 1, 2, … with no gaps. */
  readonly rank: Int32Array;
  /** Where fixed places have been taken out of the lists: the tie class as it was. */
  readonly statedRank?: Int32Array;
}

/** The classes of some agents, in ascending order of agent. */
export interface ClassTable {
  readonly agents: Int32Array;
  readonly classes: Int32Array;
}

/**
 * One object's priorities: an agent's class is that in `own`, else that in `shared`, else `otherwise`.
 * Many objects may hold the same `shared` table, so a city needs no table of agents by objects.
 */
export interface Priority {
  readonly own: ClassTable;
  readonly shared: ClassTable;
  readonly otherwise: number;
  /** Set where the problem is too large to rank everybody, and only those who list the object have their true class. */
  readonly applicantsOnly?: boolean;
  /** For the classes that `by distance` made: how far their agents are. It is `NaN` for the others. Only reports read it. */
  readonly distances?: { readonly ofClass: Float64Array; readonly unit: string };
}

export interface Ownership {
  readonly agent: number;
  readonly object: number;
}

/** A market, as plain data that is never changed. Agents and objects are numbered in declared order. */
export interface Problem {
  /** Names, in Unicode NFC. */
  readonly agents: readonly string[];
  readonly objects: readonly string[];
  readonly capacity: Int32Array;
  readonly demand: Int32Array;
  /** Whole numbers from 1, which count only among agents of equal priority. Absent where all are 1. */
  readonly weight?: Int32Array;
  readonly preferences: Preferences;
  readonly priorities: readonly Priority[];
  /** For each pair, `classOf` that agent at that object. A listed object may find her `INELIGIBLE`. */
  readonly pairClass: Int32Array;
  /** For each object, its quota or `NOTHING`. */
  readonly quotaOf: Int32Array;
  readonly quotaSeats: Int32Array;
  /** Already reflected in the priorities and in the owners' lists. */
  readonly owners: readonly Ownership[];
  /** 1 for each agent who did not answer, if any. Already reflected in her list, and in the priorities. */
  readonly unanswered?: Uint8Array;
  /** Places that are given whatever the lists say. Absent where there are none, as are the fields below. */
  readonly fixed?: readonly Ownership[];
  /** For each object, the fewest with whom it runs. A pool has that of its object, whose pools count together. */
  readonly minimum?: Int32Array;
  /** With `minimum`: 1 for each object that never closes, as it has an owner or a fixed place. */
  readonly staysOpen?: Uint8Array;
  /** Sets of two or more objects, of which nobody gets two. None lies within another. */
  readonly clashes?: readonly (readonly number[])[];
  /** Sets of two or more agents whom a draw keeps together. Nobody is in two. */
  readonly together?: readonly (readonly number[])[];
  readonly grades?: Grades;
  readonly reserves?: Reserves;
  /** Set where the objects are the pools of another problem. Each has the name of its object. */
  readonly pools?: readonly Pool[];
  /** Objects with the same number, other than `NOTHING`, stand behind one choice on a form. Only reports read it. */
  readonly choiceOf?: Int32Array;
  /** Whether the order of a data file's rows set the agents' order, or the written order of tied objects. */
  readonly rowOrder: { readonly agents: boolean; readonly ties: boolean };
}

/** The agent's class in a table, or -1. */
export function classIn({ agents, classes }: ClassTable, agent: number): number {
  const at = positionIn(agents, agent);
  return at < 0 ? -1 : classes[at];
}

export function classUnder(priority: Priority, agent: number): number {
  const own = classIn(priority.own, agent);
  if (own >= 0) return own;
  const shared = classIn(priority.shared, agent);
  return shared >= 0 ? shared : priority.otherwise;
}

/** The priority class of any agent at any object, whether she lists it or not. */
export function classOf(problem: Problem, agent: number, object: number): number {
  return classUnder(problem.priorities[object], agent);
}

/** The pair of an agent and an object on her list, or -1 if it is unacceptable to her. */
export function pairOf({ preferences }: Problem, agent: number, object: number): number {
  for (let pair = preferences.start[agent]; pair < preferences.start[agent + 1]; pair++) {
    if (preferences.object[pair] === object) return pair;
  }
  return -1;
}

/** An agent's list as tie classes, best first. */
export function rankingOf({ preferences }: Problem, agent: number): number[][] {
  const ranking: number[][] = [];
  for (let pair = preferences.start[agent]; pair < preferences.start[agent + 1]; pair++) {
    (ranking[preferences.rank[pair]] ??= []).push(preferences.object[pair]);
  }
  return ranking;
}

/** The first agent who is indifferent between two objects for which she is eligible, or -1. */
export function firstIndifferentAgent({ agents, preferences, pairClass }: Problem): number {
  for (let agent = 0; agent < agents.length; agent++) {
    let previous = -1;
    for (let pair = preferences.start[agent]; pair < preferences.start[agent + 1]; pair++) {
      if (pairClass[pair] === INELIGIBLE) continue;
      if (preferences.rank[pair] === previous) return agent;
      previous = preferences.rank[pair];
    }
  }
  return -1;
}

/** The first agent who may get more than one object, or -1. Every demand is at least 1. */
export function firstMultipleDemand({ demand }: Problem): number {
  for (let agent = 0; agent < demand.length; agent++) if (demand[agent] > 1) return agent;
  return -1;
}

export function weightOf({ weight }: Problem, agent: number): number {
  return weight ? weight[agent] : 1;
}

export function hasQuotas({ quotaSeats }: Problem): boolean {
  return quotaSeats.length > 0;
}

/** With no field left out, so that whatever makes or copies a problem must say what becomes of a new one. */
export type EveryField<Fields> = { [Field in keyof Required<Fields>]: Fields[Field] };
