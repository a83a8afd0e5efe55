import { EventQueue } from '../../../algorithms/heaps/event-queue.js';

/** Less than this is taken for a rounding error. */
const EMPTY = 1e-12;

/** Amounts that grow or shrink at whole rates, and a clock that jumps to where one is empty: `Stocks` in doubles. */
export class Gauges {
  private now = 0;
  /** When each had its entry in `amounts`. */
  private readonly since: Float64Array;
  private readonly growth: Int32Array;
  private readonly events = new EventQueue();

  constructor(private readonly amounts: Float64Array) {
    this.since = new Float64Array(amounts.length);
    this.growth = new Int32Array(amounts.length);
    for (let gauge = 0; gauge < amounts.length; gauge++) this.events.add();
  }

  amountOf(gauge: number): number {
    return this.amounts[gauge] + this.growth[gauge] * (this.now - this.since[gauge]);
  }

  /** By how much its growth can slow without its falling below 0 at once. */
  leeway(gauge: number): number {
    return this.amountOf(gauge) > EMPTY ? Infinity : this.growth[gauge];
  }

  speedUp(gauge: number, change: number): void {
    const amount = (this.amounts[gauge] = Math.max(0, this.amountOf(gauge)));
    const growth = (this.growth[gauge] += change);
    this.since[gauge] = this.now;
    this.events.set(gauge, growth < 0 ? this.now - amount / growth : Infinity);
  }

  /** Moves the clock on to where a shrinking gauge is empty, if that is before `end`. The caller must stop its shrinking. */
  nextEmpty(end: number): number | undefined {
    const { first, firstKey } = this.events;
    if (firstKey >= end) return undefined;
    this.since[first] = this.now = firstKey;
    this.amounts[first] = 0;
    return first;
  }
}
