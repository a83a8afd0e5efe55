import type { Allocation, Cutoff } from '../model/allocation.js';
import { gather } from '../algorithms/int-list.js';
import { rowTimes } from '../algorithms/linear/sparse-matrix.js';
import { NOTHING, OWNER } from '../model/problem.js';
import { gcd } from '../ratio.js';
import { compareTimes, rank } from './cutoffs.js';
import type { ExactCutoffs } from './cutoffs.js';
import type { Market } from './market.js';
import { demandMatrix, scheduleOf } from './schedule.js';
import type { Schedule } from './schedule.js';

/**
 * What exact cutoffs lead to. An agent's *place* in an object's queue is her tier and then the level that she
 * reaches with it and all that she likes better, as one number. Smaller places come first.
 */
export class Rationing {
  readonly levels: readonly bigint[];
  readonly top: number;
  readonly schedule: Schedule;
  /** For each object, the sign of its demand less its capacity. */
  readonly excess: Int32Array;
  /** For each object, the least place of an agent who waits for it, or `Infinity`. */
  readonly firstInLine: Float64Array;
  /** For each object, the entry of a holder with the greatest place, or `NOTHING`. */
  private readonly lastEntry: Int32Array;

  constructor(
    readonly market: Market,
    cutoffs: ExactCutoffs,
  ) {
    const ranking = rank(cutoffs);
    this.levels = ranking.levels;
    this.top = ranking.top;
    this.schedule = scheduleOf(market, ranking);
    const demand = demandMatrix(this.schedule, this.schedule.object, market.objects, this.top);
    this.excess = market.capacity.map((seats, object) =>
      compareTimes(rowTimes(demand, object, this.levels), BigInt(seats) * cutoffs.denominator),
    );
    const firstInLine = (this.firstInLine = new Float64Array(market.objects).fill(Infinity));
    this.forEachWait((_agent, object, place) => {
      if (place < firstInLine[object]) firstInLine[object] = place;
    });
    this.lastEntry = new Int32Array(market.objects).fill(NOTHING);
    for (let entry = 0; entry < this.schedule.object.length; entry++) {
      const object = this.schedule.object[entry];
      if (this.holderPlace(entry) > this.lastServed(object)) this.lastEntry[object] = entry;
    }
  }

  place(pair: number, level: number): number {
    return this.market.pairTier[pair] * (this.top + 1) + level;
  }

  holderPlace(entry: number): number {
    return this.place(this.schedule.pair[entry], this.schedule.until[entry]);
  }

  /** The greatest place among the object's holders, or -1. */
  lastServed(object: number): number {
    return this.lastEntry[object] === NOTHING ? -1 : this.holderPlace(this.lastEntry[object]);
  }

  /** Visits each agent with each object that she waits for, and the next one down her list that she holds. */
  forEachWait(visit: (agent: number, object: number, place: number, fallback: number) => void): void {
    const { market, schedule, top } = this;
    for (let agent = 0; agent < market.agents; agent++) {
      const end = schedule.start[agent + 1];
      let entry = schedule.start[agent];
      let reached = 0;
      for (let pair = market.start[agent]; pair < market.start[agent + 1]; pair++) {
        if (entry < end && schedule.pair[entry] === pair) reached = schedule.until[entry++];
        if (reached === top) break;
        const fallback = entry < end ? schedule.object[entry] : NOTHING;
        visit(agent, market.object[pair], this.place(pair, reached), fallback);
      }
    }
  }

  /** No object is overfull, and nobody waits for one with room. That makes the outcome ex-ante fair. */
  clears(): boolean {
    return this.excess.every((sign, object) => sign === 0 || (sign < 0 && !this.isWaitedFor(object)));
  }

  isWaitedFor(object: number): boolean {
    return this.firstInLine[object] < Infinity;
  }

  /**
   * Many cutoffs give the same shares, so this keeps only what the shares determine: the times at which
   * somebody is cut off, in lowest terms, and for an object that is waited for, its last-served holder's place.
   */
  toAllocation(): Allocation {
    const { schedule, top } = this;
    const renumbered = new Int32Array(top + 1);
    for (let entry = 0; entry < schedule.until.length; entry++) renumbered[schedule.until[entry]] = 1;
    const times = [0n];
    for (let level = 1; level <= top; level++) {
      if (renumbered[level] || level === top) renumbered[level] = times.push(this.levels[level]) - 1;
    }
    const divisor = times.reduce((common, time) => (common === 1n ? common : gcd(time, common)));
    const levels = times.map((time) => time / divisor);
    const until = gather(renumbered, schedule.until);
    const cutoffs = Array.from(this.lastEntry, (entry, object): Cutoff | undefined => {
      if (this.market.capacity[object] === 0) return { priorityClass: OWNER, time: 0n };
      if (!this.isWaitedFor(object)) return undefined;
      return { priorityClass: this.market.pairClass[schedule.pair[entry]], time: levels[until[entry]] };
    });
    return {
      denominator: levels[levels.length - 1],
      levels,
      start: schedule.start,
      object: schedule.object.slice(),
      from: gather(renumbered, schedule.from),
      until,
      cutoffs,
    };
  }
}
