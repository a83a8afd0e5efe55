import { groupByKey } from '../algorithms/counting-sort.js';
import { INELIGIBLE } from '../model/problem.js';
import type { Problem } from '../model/problem.js';

/** The side for which a fair allocation is the best. */
export type Side = 'agents' | 'objects';

/**
 * A problem as deferred consumption sees it. Lists keep only the objects that have seats and accept the agent.
 * An object's *tiers* are the priority classes of those who list it, numbered 0, 1, 2, … without gaps.
 */
export interface Market {
  readonly agents: number;
  readonly objects: number;
  /** Agent `i` has the pairs from `start[i]` up to `start[i + 1]`, best first. */
  readonly start: Int32Array;
  readonly object: Int32Array;
  readonly pairClass: Int32Array;
  readonly pairTier: Int32Array;
  /** For each object, its number of tiers. */
  readonly tiers: Int32Array;
  /** At most one more than the agents who list the object. */
  readonly capacity: Int32Array;
  /** Times on a grid of `1 / grid` can be summed over any object's applicants exactly, in doubles. */
  readonly grid: number;
}

export function marketOf(problem: Problem): Market {
  const { start, object, pairClass } = usablePairs(problem);
  const objects = problem.objects.length;
  const classes = greatest(pairClass) + 1;
  const findTiers = objects * classes <= object.length ? tiersByTable : tiersBySorting;
  const { pairTier, tiers, applicants } = findTiers({ object, pairClass }, objects, classes);
  const capacity = problem.capacity.map((seats, listed) => Math.min(seats, applicants[listed] + 1));
  const grid = 2 ** (50 - bitLength(greatest(applicants) + 1));
  return {
    agents: problem.agents.length,
    objects,
    start,
    object,
    pairClass,
    pairTier,
    tiers,
    capacity,
    grid,
  };
}

/** The lists, with only the objects that have seats and accept the agent. */
export function usablePairs(problem: Problem): Pick<Market, 'start' | 'object' | 'pairClass'> {
  const { preferences, capacity } = problem;
  if (!capacity.includes(0) && !problem.pairClass.includes(INELIGIBLE)) {
    return { start: preferences.start, object: preferences.object, pairClass: problem.pairClass };
  }
  const start = new Int32Array(preferences.start.length);
  const object = new Int32Array(preferences.object.length);
  const pairClass = new Int32Array(object.length);
  let kept = 0;
  for (let agent = 0; agent < problem.agents.length; agent++) {
    for (let pair = preferences.start[agent]; pair < preferences.start[agent + 1]; pair++) {
      if (problem.pairClass[pair] === INELIGIBLE || capacity[preferences.object[pair]] === 0) continue;
      object[kept] = preferences.object[pair];
      pairClass[kept++] = problem.pairClass[pair];
    }
    start[agent + 1] = kept;
  }
  return { start, object: object.subarray(0, kept), pairClass: pairClass.subarray(0, kept) };
}

type Pairs = Pick<Market, 'object' | 'pairClass'>;
type Tiers = Pick<Market, 'pairTier' | 'tiers'> & { readonly applicants: Int32Array };

/** For few classes. It reads the pairs in order, which is several times quicker. */
function tiersByTable({ object, pairClass }: Pairs, objects: number, classes: number): Tiers {
  const members = new Int32Array(objects * classes);
  for (let pair = 0; pair < object.length; pair++) members[object[pair] * classes + pairClass[pair]]++;
  const tiers = new Int32Array(objects);
  const applicants = new Int32Array(objects);
  const tierOf = members.map((count, cell) => {
    const listed = Math.floor(cell / classes);
    applicants[listed] += count;
    return count > 0 ? tiers[listed]++ : 0;
  });
  const pairTier = new Int32Array(object.length);
  for (let pair = 0; pair < object.length; pair++)
    pairTier[pair] = tierOf[object[pair] * classes + pairClass[pair]];
  return { pairTier, tiers, applicants };
}

function tiersBySorting({ object, pairClass }: Pairs, objects: number, classes: number): Tiers {
  const pairTier = new Int32Array(object.length);
  const tiers = new Int32Array(objects);
  const applicants = new Int32Array(objects);
  const lastClass = new Int32Array(objects).fill(-1);
  const ordered = pairsByClass(pairClass, classes);
  for (let at = 0; at < ordered.length; at++) {
    const pair = ordered[at];
    const listed = object[pair];
    if (lastClass[listed] !== pairClass[pair]) tiers[listed]++;
    lastClass[listed] = pairClass[pair];
    pairTier[pair] = tiers[listed] - 1;
    applicants[listed]++;
  }
  return { pairTier, tiers, applicants };
}

/** A radix sort, as class numbers may be far apart. */
function pairsByClass(pairClass: Int32Array, classes: number): Int32Array {
  if (classes <= pairClass.length + 1024) return groupByKey(pairClass, classes).members;
  const lowHalves = pairClass.map((number) => number & 0xffff);
  const byLow = groupByKey(lowHalves, 0x10000).members;
  const highHalves = byLow.map((pair) => pairClass[pair] >> 16);
  return groupByKey(highHalves, 0x8000).members.map((at) => byLow[at]);
}

function greatest(values: Int32Array): number {
  let most = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > most) most = values[at];
  return most;
}

function bitLength(value: number): number {
  return 32 - Math.clz32(value);
}
