/** The reasons that fixed places, minimums and clashes give. They come before those of priority. */
import { memo } from '../../data/memo.js';
import { groupBy } from '../../engine/algorithms/group-by.js';
import { objectTotals, shareOf } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { clashesOf } from '../../engine/placing/clashes.js';
import { closedIn } from '../../engine/placing/closing.js';
import { holdingsOf } from '../measures/holdings.js';
import { shortfall } from '../sentences/rules.js';

/** Those that the allocation gives her for sure, as a written one need not. */
export function fixedPlacesOf({ fixed }: Problem, allocation: Allocation, agent: number): number[] {
  const places = fixed && memo(fixed, 'by agent', () => groupBy(fixed, (place) => place.agent)).get(agent);
  const isKept = (object: number): boolean => shareOf(allocation, agent, object).n === allocation.denominator;
  return places?.map(({ object }) => object).filter(isKept) ?? [];
}

/** Where the object does not run: `4 of the 6 needed`. */
export function shortfallAt(problem: Problem, allocation: Allocation, object: number): string | undefined {
  if (!problem.minimum) return undefined;
  const closed = memo(allocation, 'closed', () => new Set(closedIn(problem, allocation)));
  return closed.has(object) ? shortfall(problem, allocation, object) : undefined;
}

/** Whether the pair's object clashes with a fixed place of hers, or with a whole place among choices as good. */
export function isClashing(problem: Problem, allocation: Allocation, agent: number, pair: number): boolean {
  const { start, object, rank } = problem.preferences;
  const clashes = clashesOf(problem);
  if (!clashes) return false;
  const asGood = object
    .subarray(start[agent], start[agent + 1])
    .filter((_, at) => rank[start[agent] + at] <= rank[pair]);
  const rivals = [...new Set([...asGood, ...fixedPlacesOf(problem, allocation, agent)])];
  return clashes[object[pair]].some((clash) => {
    const inClash = rivals.filter((rival) => clashes[rival].includes(clash));
    return (
      inClash.reduce((sum, rival) => sum + shareOf(allocation, agent, rival).n, 0n) >= allocation.denominator
    );
  });
}

/** The places of which she would have to give up one for the pair's object, if each is at its minimum. Else none. */
export function neededAt(problem: Problem, assignment: Allocation, agent: number, pair: number): number[] {
  const { minimum, preferences, demand, objects } = problem;
  if (!minimum) return [];
  const holdings = holdingsOf(problem, assignment, agent);
  const worse = holdings.filter(({ rank }) => rank > preferences.rank[pair]).map(({ object }) => object);
  const clashes = clashesOf(problem);
  const inTheWay = worse.filter((held) =>
    clashes?.[held].some((clash) => clashes[preferences.object[pair]].includes(clash)),
  );
  const leaves = inTheWay.length > 0 || holdings.length < demand[agent] ? inTheWay : worse;
  const totals = memo(assignment, 'totals', () => objectTotals(assignment, objects.length));
  return leaves.every((held) => totals[held] <= BigInt(minimum[held]) * assignment.denominator) ? leaves : [];
}
