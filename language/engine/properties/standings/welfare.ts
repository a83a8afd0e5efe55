import { sharesOf } from '../../model/allocation.js';
import type { Allocation } from '../../model/allocation.js';
import { NOTHING } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { compareRatios } from '../../ratio.js';
import type { Gap, Odds } from '../verdict.js';

/** An agent's shares that are not 0, by object. */
export function rowOf(allocation: Allocation, agent: number): Map<number, bigint> {
  return new Map(sharesOf(allocation, agent).map(({ object, amount }) => [object, amount]));
}

/** An agent's odds in her order of preference, and then those of objects that she does not list. */
export function oddsIn({ preferences }: Problem, allocation: Allocation, agent: number): Odds {
  const row = rowOf(allocation, agent);
  const listed = preferences.object.subarray(preferences.start[agent], preferences.start[agent + 1]);
  const objects = new Set([...listed, ...[...row.keys()].sort((a, b) => a - b)]);
  return [...objects]
    .filter((object) => row.has(object))
    .map((object) => ({ object, share: { n: row.get(object)!, d: allocation.denominator } }));
}

/** The places where the second lottery is better for her than the first, and where it is worse. */
export interface Contrast {
  readonly gains: Gap[];
  readonly losses: Gap[];
}

/**
 * First-order stochastic dominance (Han, section 2): compares an agent's reach in two allocations, at each
 * tie class of her list at which either changes, and then at having nothing. Linear in her list.
 */
export function contrast(problem: Problem, agent: number, first: Allocation, second: Allocation): Contrast {
  const { start, object, rank } = problem.preferences;
  const rows = [rowOf(first, agent), rowOf(second, agent)];
  const found: Contrast = { gains: [], losses: [] };
  const record = (at: number, [a, b]: bigint[], moreIsBetter: boolean): void => {
    const gap = {
      object: at,
      first: { n: a, d: first.denominator },
      second: { n: b, d: second.denominator },
    };
    const order = compareRatios(gap.second, gap.first);
    if (order !== 0) (order > 0 === moreIsBetter ? found.gains : found.losses).push(gap);
  };
  const reaches = [0n, 0n];
  let changed = false;
  for (let pair = start[agent]; pair < start[agent + 1]; pair++) {
    for (const [side, row] of rows.entries()) {
      const amount = row.get(object[pair]);
      if (amount === undefined) continue;
      row.delete(object[pair]);
      reaches[side] += amount;
      changed = true;
    }
    if (changed && (pair + 1 === start[agent + 1] || rank[pair + 1] !== rank[pair])) {
      record(object[pair], reaches, true);
      changed = false;
    }
  }
  const unacceptable = rows.map((row) => [...row.values()].reduce((sum, amount) => sum + amount, 0n));
  record(NOTHING, unacceptable, false);
  return found;
}
