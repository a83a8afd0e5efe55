import { addToSum } from '../../../algorithms/add-to-sum.js';
import { groupBy } from '../../../algorithms/group-by.js';
import { compareRatios, ratio } from '../../../ratio.js';
import type { Ratio } from '../../../ratio.js';
import { inLeastRates } from './direction.js';
import type { Direction } from '../holdings.js';
import type { Lines } from './lines.js';
import { pairsOfKind } from '../market.js';

const NO_LENGTH: Ratio = { n: 0n, d: 1n };

/** Moves the holdings in a direction for as long as that is fair, and says whether it is so at all. */
export function moveAlong(lines: Lines, rates: Direction): boolean {
  const direction = inLeastRates(rates);
  const length = new Stride(lines, direction).longest();
  if (length.n > 0n) lines.move(direction, length);
  return length.n > 0n;
}

/** How far fair holdings can move in a direction that lowers nobody's chances, and stay feasible and fair. */
class Stride {
  private length?: Ratio;
  /** How fast each tie's reach, and each object's load, grows. */
  private readonly rise = new Map<number, bigint>();
  private readonly load = new Map<number, bigint>();

  constructor(
    private readonly lines: Lines,
    private readonly direction: Direction,
  ) {
    const { object, tieOfPair, kindOfTie, firstTie } = lines.market;
    for (const [pair, rate] of direction) {
      addToSum(this.load, object[pair], rate);
      const end = firstTie[kindOfTie[tieOfPair[pair]] + 1];
      for (let tie = tieOfPair[pair]; tie < end; tie++) addToSum(this.rise, tie, rate);
    }
  }

  longest(): Ratio {
    const { market, amount, denominator, room, reach } = this.lines;
    const { firstPair, object, size, kindOfTie } = market;
    for (const [pair, rate] of this.direction) this.limit(amount[pair], -rate);
    for (const [each, rate] of this.load) this.limit(room[each], rate);
    const touched = new Set(this.load.keys());
    for (const [tie, rate] of this.rise) {
      if (rate === 0n) continue;
      this.limit(BigInt(size[kindOfTie[tie]]) * denominator - reach[tie], rate);
      for (let pair = firstPair[tie]; pair < firstPair[tie + 1]; pair++) touched.add(object[pair]);
    }
    for (const each of touched) this.keepFair([each], [each]);
    for (let fillers = market.firstFiller; fillers < market.kinds; fillers++) {
      const pairs = pairsOfKind(market, fillers);
      const objectsOf = (some: number[]): number[] => some.map((pair) => object[pair]);
      if (!pairs.some((pair) => touched.has(object[pair]))) continue;
      this.keepFair(objectsOf(pairs), objectsOf(pairs.filter((pair) => this.holds(pair))));
    }
    return this.length ? ratio(this.length.n, this.length.d) : NO_LENGTH;
  }

  /** Stops before a `gap` that closes at this rate is below 0. */
  private limit(gap: bigint, rate: bigint): void {
    const length = gap < 0n ? NO_LENGTH : rate > 0n ? { n: gap, d: rate } : undefined;
    if (length && (!this.length || compareRatios(length, this.length) < 0)) this.length = length;
  }

  /** Whether the pair has a share, now or as soon as the move begins. */
  private holds(pair: number): boolean {
    return this.lines.isHeld[pair] === 1 || (this.direction.get(pair) ?? 0n) > 0n;
  }

  /** If anyone waits for one of `wanted`, all of `pool` must stay full, with no holder's place behind hers. */
  private keepFair(pool: readonly number[], wanted: readonly number[]): void {
    const { lines } = this;
    const { pairTier, tieOfPair } = lines.market;
    const firsts = wanted.filter((object) => lines.isWaitedFor(object));
    if (firsts.length === 0) return;
    for (const object of pool) this.limit(-lines.room[object], -(this.load.get(object) ?? 0n));
    const tier = Math.min(...firsts.map((object) => pairTier[lines.firstInLine[object][0]]));
    const waiting = this.pairsAt(
      firsts,
      (pair) => pairTier[pair] === tier && lines.waits[tieOfPair[pair]] === 1,
    );
    const holding = this.pairsAt(pool, (pair) => pairTier[pair] >= tier && this.holds(pair));
    if (holding.some((pair) => pairTier[pair] > tier)) this.length = NO_LENGTH;
    const waiters = this.extremes(waiting, -1);
    for (const holder of this.extremes(holding, 1)) {
      for (const waiter of waiters) {
        const lead = (of: (tie: number) => bigint): bigint =>
          of(waiter) * BigInt(lines.speed(holder)) - of(holder) * BigInt(lines.speed(waiter));
        const gap = lead((tie) => lines.reach[tie]);
        this.limit(gap, -lead((tie) => this.rise.get(tie) ?? 0n));
      }
    }
  }

  private pairsAt(objects: readonly number[], test: (pair: number) => boolean): number[] {
    const { start, members } = this.lines.market.applicants;
    const pairs: number[] = [];
    for (const object of objects) {
      for (let at = start[object]; at < start[object + 1]; at++)
        if (test(members[at])) pairs.push(members[at]);
    }
    return pairs;
  }

  /** Of each group of pairs whose places rise alike, the tie of one with the least place (-1) or the greatest (1). */
  private extremes(pairs: readonly number[], sign: number): number[] {
    const { lines } = this;
    const { tieOfPair } = lines.market;
    const bySlope = groupBy(pairs, (pair) => {
      const rise = this.rise.get(tieOfPair[pair]);
      return rise ? `${rise}/${lines.speed(tieOfPair[pair])}` : '0';
    });
    const extreme = (a: number, b: number): number => (sign * lines.comparePlaces(a, b) >= 0 ? a : b);
    return Array.from(bySlope.values(), (alike) => tieOfPair[alike.reduce(extreme)]);
  }
}
