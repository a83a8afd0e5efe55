import { findFlowTrap } from '../../algorithms/graphs/closed-set.js';
import { indices } from '../../algorithms/counting-sort.js';
import { solveExactly } from '../../algorithms/linear/solve-exactly.js';
import { submatrix, valueAt } from '../../algorithms/linear/sparse-matrix.js';
import type { Estimate, ExactCutoffs, Ranking } from '../../cutoffs/cutoffs.js';
import type { Market } from '../../cutoffs/market.js';
import { forEachRace, levelMatrix, scheduleOf } from '../../cutoffs/schedule.js';

/**
 * The order of an estimate's times, taking those within `tolerance` of 0, of 1 or of a rival's as equal.
 * It is a guess: only the certificate says whether it was right.
 */
export function guessRanking(market: Market, estimate: Estimate, tolerance: number): Ranking {
  const tier = estimate.tier.map((at, object) => (estimate.time[object] >= 1 - tolerance ? at + 1 : at));
  const time = estimate.time.map((at) => (at <= tolerance || at >= 1 - tolerance ? 0 : at));
  const parent = indices(market.objects);
  const root = (object: number): number => {
    while (parent[object] !== object) object = parent[object] = parent[parent[object]];
    return object;
  };
  forEachRace(market, tier, time, (leader, rival) => {
    if (Math.abs(time[leader] - time[rival]) <= tolerance) parent[root(leader)] = root(rival);
  });
  const roots = parent.filter((above, object) => above === object && time[object] > 0);
  const levelOfRoot = new Int32Array(market.objects);
  roots.sort((a, b) => time[a] - time[b]).forEach((object, at) => (levelOfRoot[object] = at + 1));
  return { tier, level: parent.map((_, object) => levelOfRoot[root(object)]), top: roots.length + 1 };
}

/**
 * With the order of the times fixed, every share is a difference of two levels, so "each level's objects are
 * exactly full" is a linear system. Returns its solution, if it has just one.
 */
export function solveRanking(
  market: Market,
  ranking: Ranking,
  progress?: (done: number) => void,
): ExactCutoffs | undefined {
  const { tier, level, top } = ranking;
  const schedule = scheduleOf(market, ranking);
  const demand = levelMatrix(schedule, ranking);
  const seats = new Float64Array(top + 1);
  market.capacity.forEach((capacity, object) => (seats[level[object]] += capacity));
  // A level at which nobody is cut off may as well be 0.
  const used = new Uint8Array(top + 1);
  for (let entry = 0; entry < schedule.until.length; entry++) used[schedule.until[entry]] = 1;
  const unknowns = Array.from(indices(top)).filter((at) => used[at]);
  const system = submatrix(demand, unknowns);
  if (findFlowTrap(system)) return undefined;
  const target = unknowns.map((at) => seats[at] - valueAt(demand, at, top));
  const { numerators, denominator } = solveExactly(system, target, progress);
  const times = new Array<bigint>(top).fill(0n);
  unknowns.forEach((at, unknown) => (times[at] = numerators[unknown]));
  return { tier, time: Array.from(level, (at) => times[at]), denominator };
}
