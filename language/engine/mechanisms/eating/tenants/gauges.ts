import { EventQueue } from '../../../algorithms/heaps/event-queue.js';

/** Amounts that grow or shrink at whole rates, and a clock that jumps to where one is empty: `Stocks` in doubles. */
export class Gauges {
  readonly growth: Int32Array;
  private now = 0;
  /** When each had its entry in `amounts`, and its growth then. Most changes are undone before the clock moves. */
  private readonly since: Float64Array;
  private readonly lastGrowth: Int32Array;
  private readonly changed: number[] = [];
  private readonly events = new EventQueue();

  constructor(private readonly amounts: Float64Array) {
    this.since = new Float64Array(amounts.length);
    this.growth = new Int32Array(amounts.length);
    this.lastGrowth = new Int32Array(amounts.length);
    for (let gauge = 0; gauge < amounts.length; gauge++) this.events.add();
  }

  speedUp(gauge: number, change: number): void {
    if (this.growth[gauge] === this.lastGrowth[gauge]) this.changed.push(gauge);
    this.growth[gauge] += change;
  }

  /** Moves the clock on to where a shrinking gauge is empty, if that is before `end`. The caller must stop its shrinking. */
  nextEmpty(end: number): number | undefined {
    for (let gauge = this.changed.pop(); gauge !== undefined; gauge = this.changed.pop())
      this.schedule(gauge);
    const { first, firstKey } = this.events;
    if (firstKey >= end) return undefined;
    this.since[first] = this.now = firstKey;
    this.amounts[first] = 0;
    return first;
  }

  private schedule(gauge: number): void {
    const { now, amounts, since, lastGrowth } = this;
    const growth = this.growth[gauge];
    if (growth === lastGrowth[gauge]) return;
    amounts[gauge] = Math.max(0, amounts[gauge] + lastGrowth[gauge] * (now - since[gauge]));
    since[gauge] = now;
    lastGrowth[gauge] = growth;
    this.events.set(gauge, growth < 0 ? now - amounts[gauge] / growth : Infinity);
  }
}
