import { gmres } from '../../algorithms/linear/gmres.js';
import type { Estimate } from '../../cutoffs/cutoffs.js';
import { Demand } from '../../cutoffs/demand.js';
import type { Market, Side } from '../../cutoffs/market.js';
import { Tangent } from '../../cutoffs/tangent.js';

// These steer a search. None of them can change a result.
const SMOOTHING = { leastPasses: 6, gain: 0.9 };
const REACH = { firstPerObject: 0.25, growth: 2, retreat: 8 };
const GMRES = { iterations: 60, reduction: 1e-4 };

/**
 * Hastens the sweeps where seats and agents nearly balance, so that excess goes round thousands of times before
 * it leaks away. A *leap* sheds at once what the tangent says that many sweeps would. With few agents at each
 * cutoff the tangent is soon wrong, but its errors have both signs, and a few sweeps in both directions cancel them.
 *
 * It may pass the optimum on the way, so it aims at cutoffs that prove themselves a bound. Where every closed
 * object is overfull, no set of cutoffs can be below the agents' optimum, as that set would be in no more demand
 * than it is there. Likewise where every object has room, none is above the objects' optimum.
 */
export class Leaps {
  private readonly demand: Demand;
  private readonly tangent: Tangent;
  /** By how much each object may miss its aim, which is twice as far from its capacity. */
  private readonly tolerance: Float64Array;
  private readonly aim: Float64Array;

  constructor(
    private readonly market: Market,
    side: Side,
    from: Estimate,
  ) {
    this.demand = new Demand(market, from);
    this.tangent = new Tangent(market);
    // A step on the grid moves the share of everyone in the marginal tier.
    this.tolerance = this.demand.largestTiers().map((applicants) => (2 * applicants + 2) / market.grid);
    const sign = side === 'agents' ? 1 : -1;
    this.aim = this.tolerance.map((miss, object) => Math.max(0, market.capacity[object] + 2 * sign * miss));
  }

  /** A bound that is very near the optimum, if so many leaps find one. */
  run(leaps: number, onPass?: () => void): Estimate | undefined {
    // How many seats the next leap may shed in all.
    let reach = REACH.firstPerObject * this.market.objects;
    for (let leap = 0, before = 0; leap < leaps; leap++) {
      if (this.smooth(onPass)) return this.demand.cutoffs;
      const excess = this.aim.map((_, object) => this.excess(object));
      const balance = excess.reduce((sum, more) => sum + more);
      if (balance * before < 0) reach /= REACH.retreat;
      before = balance;
      const damping = excess.reduce((sum, more) => sum + Math.abs(more), 0) / reach;
      if (damping > 0) reach = REACH.growth * this.leap(excess, damping) || reach;
    }
    return undefined;
  }

  /** Sweeps in both directions for as long as that pays. True if every object is then at its aim. */
  private smooth(onPass?: () => void): boolean {
    for (let pass = 1, before = Infinity; ; pass++) {
      onPass?.();
      let error = 0;
      for (let object = 0; object < this.aim.length; object++) {
        const miss = Math.abs(this.excess(object));
        if (miss <= this.tolerance[object]) continue;
        error += miss;
        this.resize(object, this.aim[object]);
      }
      if (error === 0) return true;
      if (pass >= SMOOTHING.leastPasses && error > SMOOTHING.gain * before) return false;
      before = error;
    }
  }

  /** Sheds what about `1 / damping` sweeps would if demand were linear, and returns how much that is. */
  private leap(excess: Float64Array, damping: number): number {
    const { demand, tangent } = this;
    const { tier, time } = demand.cutoffs;
    tangent.touch(time.map((at, object) => tier[object] + at));
    const fallPerSeat = tangent.slope.map((agents, at) =>
      agents > 0 && !demand.isOpen(at) ? 1 / agents : 0,
    );
    const fall = new Float64Array(time.length);
    const netShed = (shed: Float64Array, net: Float64Array): void => {
      for (let at = 0; at < shed.length; at++) fall[at] = shed[at] * fallPerSeat[at];
      tangent.inflow(fall, net);
      for (let at = 0; at < shed.length; at++) net[at] = (1 + damping) * shed[at] - net[at];
    };
    let moved = 0;
    gmres(netShed, excess, GMRES.reduction, GMRES.iterations).forEach((shed, object) => {
      if (fallPerSeat[object] === 0 || !Number.isFinite(shed)) return;
      this.resize(object, Math.max(0, demand.total[object] - shed));
      moved += Math.abs(shed);
    });
    return moved;
  }

  /** Room in an open object is no imbalance. */
  private excess(object: number): number {
    const excess = this.demand.total[object] - this.aim[object];
    return excess < 0 && this.demand.isOpen(object) ? 0 : excess;
  }

  private resize(object: number, seats: number): void {
    if (this.demand.total[object] > seats) this.demand.lower(object, seats);
    else this.demand.raise(object, seats);
  }
}
