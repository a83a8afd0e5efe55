import { indices } from '../algorithms/counting-sort.js';

/**
 * A cutoff for each object: the tiers before `tier` may consume it throughout, that tier until `time`, and
 * later tiers never. Time 1 in one tier is time 0 in the next, and past the last tier the object is *open*.
 */
interface Cutoffs<Times> {
  readonly tier: Int32Array;
  readonly time: Times;
}

/** Cutoffs in doubles, which guide the search. */
export type Estimate = Cutoffs<Float64Array>;

export interface ExactCutoffs extends Cutoffs<readonly bigint[]> {
  readonly denominator: bigint;
}

/**
 * Cutoffs whose times are known only by their order, which is all that decides who consumes what. Level 0 is
 * time 0, and level `top` is time 1.
 */
export interface Ranking {
  readonly tier: Int32Array;
  readonly level: Int32Array;
  readonly top: number;
}

export function compareTimes(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The order of exact cutoffs, and the time of each level. */
export function rank({ tier, time, denominator }: ExactCutoffs): Ranking & { readonly levels: bigint[] } {
  const level = new Int32Array(tier.length);
  const levels = [0n];
  for (const object of indices(tier.length).sort((a, b) => compareTimes(time[a], time[b]))) {
    if (time[object] !== levels[levels.length - 1]) levels.push(time[object]);
    level[object] = levels.length - 1;
  }
  if (levels[levels.length - 1] !== denominator) levels.push(denominator);
  return { tier, level, top: levels.length - 1, levels };
}
