/** A shortcut for a crowded market with weights or quotas and no ties: the Newton's method of plain DC. */
import type { Context } from '../../../context.js';
import type { Estimate } from '../../../cutoffs/cutoffs.js';
import type { Market } from '../../../cutoffs/market.js';
import { isCrowded, newton } from '../../../cutoffs/newton.js';
import { extremeBound } from '../../../cutoffs/sweep.js';
import { Tangent } from '../../../cutoffs/tangent.js';
import { NOTHING } from '../../../model/problem.js';
import { pairsOfKind } from '../market.js';
import type { TiedMarket } from '../market.js';
import type { Cutoffs } from './claims.js';

// These steer a guess. None of them can change a result.
const EXTRA_SEATS = [1e-2, 1e-5, 1e-8];
const STRIDE_ON_THE_FLAT = 0.25;
const TIME_GRID = 2 ** 52;
const NEARLY_OPEN = 1 - 1e-12;

/** Cutoffs that are probably just above the greatest that clear the market, as they clear it with a few seats more. */
export function estimateCutoffs(tied: TiedMarket, top: bigint, { progress }: Context): Cutoffs | undefined {
  const ties = tied.firstTie[tied.firstFiller];
  if (tied.firstPair[ties] > ties) return undefined;
  const quotas = quotasOf(tied);
  const market = withQuotasAsObjects(tied, quotas);
  if (!isCrowded(market)) return undefined;
  let estimate: Estimate | undefined = extremeBound(market, 'agents');
  const report = (done: number): void => progress?.('Estimating the cutoffs', done);
  for (const seats of EXTRA_SEATS) {
    estimate &&= newton(market, estimate, new WeightedTangent(market, seats, tied, quotas), report);
  }
  if (!estimate) return undefined;
  const { tier, time } = estimate;
  const denominator = BigInt(TIME_GRID);
  const values = Array.from(tier, (whole, node) =>
    whole + time[node] >= NEARLY_OPEN * market.tiers[node]
      ? top * denominator
      : BigInt(whole) * denominator + BigInt(Math.ceil(time[node] * TIME_GRID)),
  );
  quotas.forEach((objects, quota) => {
    const most = values[tied.objects + quota];
    for (const object of objects) if (values[object] > most) values[object] = most;
  });
  return { value: values.slice(0, tied.objects), top: top * denominator, denominator };
}

/** The objects of each quota that can bind. */
function quotasOf(tied: TiedMarket): number[][] {
  return Array.from({ length: tied.kinds - tied.firstFiller }, (_, quota) =>
    pairsOfKind(tied, tied.firstFiller + quota).map((pair) => tied.object[pair]),
  );
}

/** The kinds as its agents, and each quota as one more object, which nobody lists. */
function withQuotasAsObjects(tied: TiedMarket, quotas: readonly number[][]): Market {
  const start = tied.firstTie.subarray(0, tied.firstFiller + 1);
  const [object, pairTier] = [tied.object, tied.pairTier].map((all) =>
    all.subarray(0, start[tied.firstFiller]),
  );
  const objects = tied.objects + quotas.length;
  const [tiers, capacity] = [new Int32Array(objects), new Int32Array(objects)];
  for (let pair = 0; pair < object.length; pair++) {
    tiers[object[pair]] = Math.max(tiers[object[pair]], pairTier[pair] + 1);
  }
  capacity.set(tied.capacity);
  quotas.forEach((members, quota) => {
    const shared = members.reduce((most, member) => Math.max(most, tiers[member]), 0);
    for (const node of [...members, tied.objects + quota]) tiers[node] = shared;
    const fillers = tied.size[tied.firstFiller + quota];
    capacity[tied.objects + quota] = members.reduce((sum, member) => sum + capacity[member], -fillers);
  });
  return {
    agents: tied.firstFiller,
    objects,
    start,
    object,
    pairClass: pairTier,
    pairTier,
    tiers,
    capacity,
    grid: TIME_GRID,
  };
}

/**
 * An object in a quota has the lower of its own cutoff and the quota's. While that is the quota's, and the object is not
 * overfull, its demand counts as the quota's. Otherwise it counts there as full.
 */
class WeightedTangent extends Tangent {
  /** For each arrow, how fast its agents consume. */
  private readonly strength = new Float64Array(this.tail.length);
  /** For each object, itself or its quota: whichever's cutoff it has. */
  private readonly ruler = new Int32Array(this.market.objects).map((_, node) => node);
  private drawn = 0;

  constructor(
    market: Market,
    extraSeats: number,
    private readonly kinds: Pick<TiedMarket, 'size' | 'weight' | 'objects'>,
    private readonly quotas: readonly number[][],
  ) {
    super(market, extraSeats);
  }

  override inflow(fall: Float64Array, gain: Float64Array): void {
    const { tail, head, strength, ruler, drawn } = this;
    gain.fill(0);
    for (let arrow = 0; arrow < drawn; arrow++) {
      gain[ruler[head[arrow]]] += strength[arrow] * fall[ruler[tail[arrow]]];
    }
  }

  protected override addDemand(cutoff: Float64Array): number {
    const lowest = cutoff.slice();
    this.quotas.forEach((members, quota) => {
      for (const object of members)
        lowest[object] = Math.min(cutoff[object], cutoff[this.kinds.objects + quota]);
    });
    this.drawn = this.addKinds(lowest);
    this.quotas.forEach((members, quota) => this.settle(this.kinds.objects + quota, members, cutoff));
    // Where nobody is cut off, a tiny imbalance must still carry the cutoff across to where somebody is.
    this.excess.forEach((excess, node) => (this.slope[node] ||= Math.abs(excess) / STRIDE_ON_THE_FLAT));
    return this.drawn;
  }

  private addKinds(cutoff: Float64Array): number {
    const { excess, slope, tail, head, strength } = this;
    const { agents, start, object: listed, pairTier } = this.market;
    let arrows = 0;
    for (let kind = 0; kind < agents; kind++) {
      const size = this.kinds.size[kind];
      const weight = this.kinds.weight[kind];
      for (let pair = start[kind], reached = 0, previous = NOTHING; pair < start[kind + 1]; pair++) {
        const object = listed[pair];
        const offered = weight * (cutoff[object] - pairTier[pair]);
        if (offered <= reached) continue;
        if (previous !== NOTHING) {
          tail[arrows] = previous;
          head[arrows] = object;
          strength[arrows++] = size * weight;
        }
        excess[object] += size * (Math.min(1, offered) - reached);
        if (offered > 1) break;
        slope[object] += size * weight;
        reached = offered;
        previous = object;
      }
    }
    return arrows;
  }

  /** Decides which of a quota's objects go by its cutoff, and moves their own cutoffs to suit. One always does. */
  private settle(quota: number, members: readonly number[], cutoff: Float64Array): void {
    const { excess, slope, ruler } = this;
    const isLooser = (a: number, b: number): boolean =>
      Math.min(cutoff[a], cutoff[quota]) > Math.min(cutoff[b], cutoff[quota]) ||
      (cutoff[a] >= cutoff[quota] && excess[a] < excess[b]);
    const loosest = members.reduce((best, object) => (isLooser(object, best) ? object : best));
    cutoff[quota] = Math.min(cutoff[quota], cutoff[loosest]);
    for (const object of members) {
      excess[quota] += this.market.capacity[object];
      if (object !== loosest && (cutoff[object] < cutoff[quota] || excess[object] > 0)) {
        ruler[object] = object;
        cutoff[object] = Math.min(cutoff[object], cutoff[quota]);
      } else {
        ruler[object] = quota;
        cutoff[object] = this.market.tiers[object];
        excess[quota] += excess[object] + this.extraSeats;
        slope[quota] += slope[object];
        excess[object] = slope[object] = 0;
      }
    }
  }
}
