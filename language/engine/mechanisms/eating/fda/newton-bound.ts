import { INELIGIBLE } from '../../../model/problem.js';
import type { Problem } from '../../../model/problem.js';
import type { Estimate } from '../../../cutoffs/cutoffs.js';
import { marketOf } from '../../../cutoffs/market.js';
import type { Market } from '../../../cutoffs/market.js';
import { isCrowded, newton } from '../../../cutoffs/newton.js';
import { extremeBound } from '../../../cutoffs/sweep.js';
import { Tangent } from '../../../cutoffs/tangent.js';
import { openCaps } from './caps.js';
import type { Caps } from './caps.js';
import { tighten } from './jump.js';

// These steer a guess. None of them can change a result.
const EXTRA_SEATS = [1e-2, 1e-5, 1e-8];
const NEARLY_OPEN = 1 - 1e-9;
const GRID = 2 ** 52;

/**
 * Caps just above the limit's, if Newton's method finds them. It aims to overfill every capped object a little,
 * which is then checked exactly. No such caps are below the limit's: a set of objects that was would be in no more
 * demand than it is at the limit.
 */
export function boundByNewton(problem: Problem): Caps | undefined {
  const market = marketOf(problem);
  if (!isCrowded(market)) return undefined;
  let estimate: Estimate | undefined = extremeBound(market, 'agents');
  for (const seats of EXTRA_SEATS) estimate &&= newton(market, estimate, new CapTangent(market, seats));
  if (!estimate) return undefined;
  const caps = capsAt(problem, market, estimate);
  const { excess } = tighten(problem, caps);
  const isBound = caps.marginal.every(
    (marginal, object) => marginal === INELIGIBLE || problem.capacity[object] === 0 || excess[object] > 0n,
  );
  return isBound ? caps : undefined;
}

function capsAt(problem: Problem, market: Market, { tier, time }: Estimate): Caps {
  const { marginal, level } = openCaps(problem);
  for (let pair = 0; pair < market.object.length; pair++) {
    const object = market.object[pair];
    if (market.pairTier[pair] !== tier[object] || marginal[object] !== INELIGIBLE) continue;
    if (tier[object] + 1 === market.tiers[object] && time[object] > NEARLY_OPEN) continue;
    marginal[object] = market.pairClass[pair];
    level[object] = BigInt(Math.ceil(time[object] * GRID));
  }
  return { marginal, level, denominator: BigInt(GRID) };
}

/** Here the fraction of a cutoff is a cap. What an agent loses at any cap goes to the last object that she takes. */
class CapTangent extends Tangent {
  protected override addDemand(cutoff: Float64Array): number {
    const { excess, slope, tail, head } = this;
    const { agents, start, object: listed, pairTier } = this.market;
    let arrows = 0;
    for (let agent = 0; agent < agents; agent++) {
      let capped = arrows;
      for (let pair = start[agent], wanted = 1; pair < start[agent + 1]; pair++) {
        const object = listed[pair];
        const cap = cutoff[object] - pairTier[pair];
        if (cap <= 0) continue;
        if (cap > wanted) {
          excess[object] += wanted;
          while (arrows < capped) head[arrows++] = object;
          break;
        }
        excess[object] += cap;
        slope[object]++;
        tail[capped++] = object;
        wanted -= cap;
      }
    }
    return arrows;
  }
}
