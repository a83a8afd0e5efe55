/** Fixed places are set aside before anything is computed or judged, and put back into the result. */
import { groupBy } from '../algorithms/group-by.js';
import { IntList } from '../algorithms/int-list.js';
import { amountAt } from '../model/allocation.js';
import type { Allocation } from '../model/allocation.js';
import { PreferencesBuilder } from '../model/build-problem.js';
import { NOTHING, pairOf } from '../model/problem.js';
import type { Ownership, Problem } from '../model/problem.js';
import { countsAcrossPools } from '../model/seats.js';
import { clashesOf } from './clashes.js';

const rests = new WeakMap<Problem, Problem>();

/** What is left to share out. Agents and objects keep their numbers. Linear in the ranked pairs. */
export function withoutFixed(problem: Problem): Problem {
  if (!problem.fixed) return problem;
  if (!rests.has(problem)) rests.set(problem, restOf(problem, problem.fixed));
  return rests.get(problem)!;
}

/** The problem whose seats and quotas are stretched to hold its fixed places. */
export function stretched(problem: Problem): Problem {
  if (!problem.fixed) return problem;
  const [rest, used] = [withoutFixed(problem), seatsUsedBy(problem, problem.fixed)];
  return {
    ...problem,
    capacity: rest.capacity.map((seats, object) => seats + used.objects[object]),
    quotaSeats: rest.quotaSeats.map((seats, quota) => seats + used.quotas[quota]),
  };
}

/** The allocation without its shares of the fixed places. */
export function sharesOfRest({ fixed }: Problem, allocation: Allocation): Allocation {
  return fixed ? replaceShares(allocation, fixed, false) : allocation;
}

export function withFixedPlaces({ fixed }: Problem, allocation: Allocation): Allocation {
  return fixed ? replaceShares(allocation, fixed, true) : allocation;
}

/** The fixed places that the allocation does not give for sure, each with the amount that it does give. */
export function unkeptPlaces(
  { fixed = [] }: Problem,
  allocation: Allocation,
): (Ownership & { amount: bigint })[] {
  return fixed.flatMap(({ agent, object }) => {
    const at = allocation.object
      .subarray(allocation.start[agent], allocation.start[agent + 1])
      .indexOf(object);
    const amount = at < 0 ? 0n : amountAt(allocation, allocation.start[agent] + at);
    return amount === allocation.denominator ? [] : { agent, object, amount };
  });
}

function restOf(problem: Problem, fixed: readonly Ownership[]): Problem {
  const demand = problem.demand.slice();
  for (const { agent } of fixed) demand[agent]--;
  const lists = { ...problem, ...listsLeft(problem, fixed, demand) };
  const owners = problem.owners.filter(({ agent, object }) => pairOf(lists, agent, object) >= 0);
  const [used, owned] = [seatsUsedBy(problem, fixed), seatsUsedBy(problem, owners)];
  const towardsMinimum = countsAcrossPools(
    problem,
    fixed.map(({ object }) => object),
  );
  // A fixed place never takes an owner's seat: it gets one more.
  const left = (seats: number, taken: number, kept: number): number =>
    Math.max(seats - taken, Math.min(seats, kept));
  return {
    ...lists,
    fixed: undefined,
    owners,
    demand: demand.map((units) => Math.max(units, 1)),
    capacity: problem.capacity.map((seats, at) => left(seats, used.objects[at], owned.objects[at])),
    quotaSeats: problem.quotaSeats.map((seats, at) => left(seats, used.quotas[at], owned.quotas[at])),
    minimum: problem.minimum?.map((least, object) => Math.max(least - towardsMinimum[object], 0)),
  };
}

/** An agent no longer lists her fixed places, what clashes with them, or anything once they meet her demand. */
function listsLeft(
  problem: Problem,
  fixed: readonly Ownership[],
  demand: Int32Array,
): Pick<Problem, 'preferences' | 'pairClass'> {
  const { start, object, rank } = problem.preferences;
  const clashes = clashesOf(problem);
  const placesOf = groupBy(fixed, ({ agent }) => agent);
  const [lists, kept] = [new PreferencesBuilder(), new IntList()];
  const rulesOut = (held: number, other: number): boolean =>
    held === other || (clashes?.[held].some((clash) => clashes[other].includes(clash)) ?? false);
  for (let agent = 0; agent < demand.length; agent++) {
    const places = placesOf.get(agent);
    for (let pair = start[agent], previous = -1; pair < start[agent + 1] && demand[agent] > 0; pair++) {
      if (places?.some((place) => rulesOut(place.object, object[pair]))) continue;
      lists.add(object[pair], rank[pair] === previous);
      kept.push(pair);
      previous = rank[pair];
    }
    lists.endList();
  }
  const keptOf = (values: Int32Array): Int32Array => kept.toArray().map((pair) => values[pair]);
  const statedRank = keptOf(rank);
  return { preferences: { ...lists.finish(), statedRank }, pairClass: keptOf(problem.pairClass) };
}

function seatsUsedBy(
  { quotaOf, quotaSeats }: Problem,
  places: readonly Ownership[],
): { objects: Int32Array; quotas: Int32Array } {
  const used = { objects: new Int32Array(quotaOf.length), quotas: new Int32Array(quotaSeats.length) };
  for (const { object } of places) {
    used.objects[object]++;
    if (quotaOf[object] !== NOTHING) used.quotas[quotaOf[object]]++;
  }
  return used;
}

/** Takes out the shares of these places, and if they are `sure` puts whole ones in. */
function replaceShares(allocation: Allocation, places: readonly Ownership[], sure: boolean): Allocation {
  const placesOf = groupBy(places, ({ agent }) => agent);
  const start = new Int32Array(allocation.start.length);
  const [object, from, until] = [new IntList(), new IntList(), new IntList()];
  const add = (what: number, since: number, level: number): void => {
    object.push(what);
    from.push(since);
    until.push(level);
  };
  for (let agent = 0; agent + 1 < start.length; agent++) {
    const hers = placesOf.get(agent) ?? [];
    if (sure) for (const place of hers) add(place.object, 0, allocation.levels.length);
    for (let entry = allocation.start[agent]; entry < allocation.start[agent + 1]; entry++) {
      if (hers.some((place) => place.object === allocation.object[entry])) continue;
      add(allocation.object[entry], allocation.from[entry], allocation.until[entry]);
    }
    start[agent + 1] = object.length;
  }
  const levels = sure ? [...allocation.levels, allocation.denominator] : allocation.levels;
  return {
    ...allocation,
    levels,
    start,
    object: object.toArray(),
    from: from.toArray(),
    until: until.toArray(),
  };
}
