/** The reasons that fixed places, minimums and clashes give. They come before those of priority. */
import { memo } from '../../data/memo.js';
import { groupBy } from '../../engine/algorithms/group-by.js';
import { shareOf } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { clashesOf } from '../../engine/placing/clashes.js';
import { closedIn } from '../../engine/placing/closing.js';
import { shortfall } from '../sentences/rules.js';

export function fixedPlacesOf({ fixed }: Problem, agent: number): number[] {
  const places = fixed && memo(fixed, 'by agent', () => groupBy(fixed, (place) => place.agent)).get(agent);
  return places?.map(({ object }) => object) ?? [];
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
  const rivals = [...new Set([...asGood, ...fixedPlacesOf(problem, agent)])];
  return clashes[object[pair]].some((clash) => {
    const inClash = rivals.filter((rival) => clashes[rival].includes(clash));
    return (
      inClash.reduce((sum, rival) => sum + shareOf(allocation, agent, rival).n, 0n) >= allocation.denominator
    );
  });
}
