import type { Estimate } from './cutoffs.js';
import { Demand } from './demand.js';
import type { Market, Side } from './market.js';

/** Where the search for a side's optimum starts: every object open, or every object closed. */
export function extremeBound({ objects, tiers }: Market, side: Side): Estimate {
  return {
    tier: side === 'agents' ? tiers.slice() : new Int32Array(objects),
    time: new Float64Array(objects),
  };
}

/**
 * Tightens a bound on the optimal cutoffs, one object at a time. For the agents, an overfull object lowers its
 * cutoff until it fits; for the objects, one with room raises it until it fills. Times are rounded away from the
 * optimum, so the bound never passes it. Under strict priorities this is deferred acceptance.
 */
export class Sweep {
  readonly bound: Estimate;
  /** Each object's, exactly. */
  readonly demand: Float64Array;
  private readonly moves: Demand;
  /** The objects to visit, as a ring. */
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private head = 0;
  private waiting = 0;

  constructor(
    private readonly market: Market,
    private readonly side: Side,
    bound: Estimate,
  ) {
    this.moves = new Demand(market, bound, (object) => this.review(object));
    this.bound = this.moves.cutoffs;
    this.demand = this.moves.total;
    this.queue = new Int32Array(market.objects);
    this.queued = new Uint8Array(market.objects);
    for (let object = 0; object < market.objects; object++) this.review(object);
  }

  /** Works through about `budget` pairs. True if the grid allows no further move. */
  run(budget: number, onVisit?: () => void): boolean {
    const { moves, market } = this;
    for (const limit = moves.work + budget; this.waiting > 0 && moves.work < limit;) {
      onVisit?.();
      const object = this.queue[this.head];
      this.head = (this.head + 1) % this.queue.length;
      this.waiting--;
      if (this.side === 'agents') moves.lower(object, market.capacity[object]);
      else moves.raise(object, market.capacity[object]);
      this.queued[object] = 0;
    }
    return this.waiting === 0;
  }

  /** Spends one `budget` after another, as long as each halves the imbalance. True as for `run`. */
  runWhileQuick(budget: number, onVisit?: () => void): boolean {
    for (let before = Infinity; !this.run(budget, onVisit);) {
      const left = this.queued.reduce(
        (sum, queued, object) => sum + queued * Math.abs(this.excess(object)),
        0,
      );
      if (left > before / 2) return false;
      before = left;
    }
    return true;
  }

  private excess(object: number): number {
    return this.demand[object] - this.market.capacity[object];
  }

  private review(object: number): void {
    const excess = this.excess(object);
    if (this.queued[object] || (this.side === 'agents' ? excess <= 0 : excess >= 0)) return;
    this.queued[object] = 1;
    this.queue[(this.head + this.waiting++) % this.queue.length] = object;
  }
}
