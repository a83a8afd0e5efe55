import { approximate, ratio } from '../../ratio.js';
import type { Ratio } from '../../ratio.js';
import { EventQueue } from '../../algorithms/heaps/event-queue.js';

/** Far more than the relative error of a few operations on doubles. */
const MARGIN = 2 ** -48;

/** At time t, `intercept - rate × t` is left. */
interface Stock {
  rate: number;
  /** A change of rate at the present time, which `rate` and `intercept` do not yet show. */
  change: number;
  /** Over the denominator of its era. */
  intercept: bigint;
  era: number;
  /** A double that is never above the intercept. */
  bound: number;
}

/**
 * Stocks that drain at whole rates, and an exact clock that jumps to the next moment at which one runs out.
 * All the changes to a stock at one moment cost one long multiplication. Lower bounds in doubles say which
 * stocks cannot be next, and the others are compared exactly.
 */
export class Stocks {
  /** Each denominator is a multiple of the one before. */
  now: Ratio = { n: 0n, d: 1n };
  private roughNow = 0;
  private readonly stocks: Stock[] = [];
  private readonly events = new EventQueue();
  private changed: number[] = [];
  /** By how much the denominator grew at the end of each era. */
  private readonly growth: bigint[] = [];
  /** `scales[k]` is the product of the last `k` growths. */
  private scales: bigint[] = [1n];

  /** Adds a stock of a whole amount. Stocks are numbered from 0. */
  add(amount: number): number {
    const intercept = BigInt(amount) * this.now.d;
    this.stocks.push({ rate: 0, change: 0, intercept, era: this.growth.length, bound: amount });
    return this.events.add();
  }

  /** From now on the stock drains faster by `change`, which may be negative. */
  drain(id: number, change: number): void {
    const stock = this.stocks[id];
    if (stock.change === 0) this.changed.push(id);
    stock.change += change;
  }

  /** Moves the clock on, and returns the stocks that have then run out. Some stock must be draining. */
  advance(): number[] {
    this.applyChanges();
    const due = this.takeEarliest();
    const { intercept, rate } = this.stocks[due[0]];
    this.setClock(intercept, rate);
    return due;
  }

  /** Moves the clock on by as long as an amount lasts at a rate, whatever runs out meanwhile. */
  wait(amount: bigint, rate: number): void {
    this.applyChanges();
    this.setClock(this.now.n * BigInt(rate) + amount, rate);
  }

  /** Over the present denominator, as are all amounts that are not whole. */
  leftOf(id: number): bigint {
    return this.interceptOf(id) - BigInt(this.stocks[id].rate) * this.now.n;
  }

  /** Takes an amount away at once. */
  take(id: number, amount: bigint): void {
    const stock = this.stocks[id];
    const rough = approximate({ n: amount, d: this.now.d });
    stock.intercept = this.interceptOf(id) - amount;
    stock.bound -= rough + (Math.abs(stock.bound) + rough + 1) * MARGIN;
    this.schedule(id);
  }

  private setClock(intercept: bigint, rate: number): void {
    const { n, d: growth } = ratio(intercept, BigInt(rate));
    this.now = { n, d: this.now.d * growth };
    this.roughNow = approximate(this.now);
    if (growth > 1n) {
      this.growth.push(growth);
      this.scales = [1n];
    }
  }

  private applyChanges(): void {
    for (const id of this.changed) this.applyChange(id);
    this.changed = [];
  }

  private applyChange(id: number): void {
    const stock = this.stocks[id];
    if (stock.change === 0) return;
    const error = (Math.abs(stock.bound) + Math.abs(stock.change) * (1 + this.roughNow)) * MARGIN;
    stock.bound += stock.change * this.roughNow - error;
    stock.intercept = this.interceptOf(id) + BigInt(stock.change) * this.now.n;
    stock.rate += stock.change;
    stock.change = 0;
    this.schedule(id);
  }

  private schedule(id: number): void {
    const { bound, rate } = this.stocks[id];
    this.events.set(id, rate > 0 ? bound / rate : Infinity);
  }

  private takeEarliest(): number[] {
    let due: number[] = [];
    const later: number[] = [];
    let earliest: Ratio | undefined;
    let limit = Number.MAX_VALUE;
    while (this.events.firstKey <= limit) {
      const id = this.events.first;
      this.events.set(id, Infinity);
      const time = { n: this.interceptOf(id), d: BigInt(this.stocks[id].rate) };
      const lead = earliest ? earliest.n * time.d - time.n * earliest.d : 1n;
      if (lead > 0n) {
        for (const overtaken of due) later.push(overtaken);
        [due, earliest] = [[], time];
        limit = approximate({ n: time.n, d: time.d * this.now.d }) * (1 + MARGIN) + MARGIN;
      }
      (lead < 0n ? later : due).push(id);
    }
    for (const id of later) this.schedule(id);
    return due;
  }

  /** The intercept, brought to the present denominator. */
  private interceptOf(id: number): bigint {
    const { growth, scales } = this;
    const stock = this.stocks[id];
    const behind = growth.length - stock.era;
    if (behind === 0) return stock.intercept;
    while (scales.length <= behind) scales.push(scales.at(-1)! * growth[growth.length - scales.length]);
    stock.intercept *= scales[behind];
    stock.era = growth.length;
    return stock.intercept;
  }
}
