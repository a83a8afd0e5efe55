import type { Allocation } from '../../model/allocation.js';
import type { Problem } from '../../model/problem.js';
import type { Standings } from './standings.js';
import type { Witness } from '../verdict.js';

/** How many draws the shares are estimated from, or `undefined` if they are exact. */
export function drawsOf({ sample, draw }: Allocation): number | undefined {
  return draw ? undefined : sample?.draws;
}

/**
 * Whether a fault in a sample is certainly a fault of the exact odds. What happened in one draw has a chance
 * above 0. So a sample proves that someone has a share, that she waits, and that an object has room: waste,
 * justified envy and trades are never noise. It cannot prove that one chance is greater than another.
 */
export function isProvedBySample(problem: Problem, witness: Witness): boolean {
  if (witness.kind !== 'violation') return ['fractional', 'rank', 'trade'].includes(witness.kind);
  const { violation } = witness;
  if (violation.code !== 'not-individually-rational')
    return ['waste', 'justified-envy'].includes(violation.code);
  return violation.cause !== 'owner' || violation.owned === problem.demand[violation.agent];
}

/** Noise leads to a false accusation, anywhere in an allocation, with a chance below 2 to the minus this. */
const CONFIDENCE_BITS = 20;

/**
 * The widest gap between two reaches that sampling noise explains, as an amount; 0 for an exact result.
 *
 * By Hoeffding's inequality, a chance estimated from N draws is off by t/2 or more with probability at most
 * 2·exp(−N·t²/2). Over P ranked pairs that stays below 2^−20 if N·t² ≥ 2·ln 2·(21 + log₂ P), and
 * 2·ln 2 < 7/5. The margin is the least such t in thousandths: 0.06 for 10,000 draws on three agents, and
 * 0.076 on a city.
 */
export function noiseMargin({ problem, allocation }: Standings): bigint {
  const draws = drawsOf(allocation);
  if (draws === undefined) return 0n;
  const bits = CONFIDENCE_BITS + 1 + (32 - Math.clz32(problem.pairClass.length));
  let thousandths = 1;
  while (thousandths < 1000 && 5 * draws * thousandths ** 2 < 7 * bits * 1000 ** 2) thousandths++;
  return (BigInt(thousandths) * allocation.denominator) / 1000n;
}
