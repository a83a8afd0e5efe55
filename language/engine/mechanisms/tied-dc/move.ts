import { membersOf } from '../../algorithms/counting-sort.js';
import { solveExactly } from '../../algorithms/linear/solve-exactly.js';
import { MatrixBuilder, submatrix, valueAt } from '../../algorithms/linear/sparse-matrix.js';
import { groupBy } from '../../algorithms/group-by.js';
import { compareRatios, ratio } from '../../ratio.js';
import type { Ratio } from '../../ratio.js';
import { inLowestTerms } from './holdings.js';
import type { Holdings } from './holdings.js';
import type { Lines } from './lines.js';
import type { Routes } from './routes.js';

/** For the pairs that change, how fast. */
export type Direction = ReadonlyMap<number, bigint>;

/** The holdings after moving in a direction for as long as that is fair, or `undefined` if it never is. */
export function moveAlong(lines: Lines, direction: Direction): Holdings | undefined {
  const { n, d } = new Stride(lines, direction).longest();
  if (n === 0n) return undefined;
  const amount = lines.holdings.amount.map((each) => (d === 1n ? each : each && each * d));
  for (const [pair, rate] of direction) amount[pair] += rate * n;
  return inLowestTerms({ amount, denominator: lines.holdings.denominator * d });
}

/** The stationary rates, at which each object sends on as many seats as it gets. The first is the root. */
export function directionOf(routes: Routes | undefined): Direction | undefined {
  if (!routes) return undefined;
  const moves = [...routes.values()];
  const arrivals = groupBy(
    moves.flatMap((branches, from) => branches.map((branch) => ({ from, ...branch }))),
    ({ next }) => next,
  );
  const builder = new MatrixBuilder(routes.size);
  [...routes.keys()].forEach((object, row) => {
    for (const { rate } of moves[row]) builder.add(row, rate);
    for (const { from, rate } of arrivals.get(object) ?? []) builder.add(from, -rate);
    builder.endRow();
  });
  const balance = builder.finish();
  const others = [...moves.keys()].slice(1);
  const fromRoot = others.map((row) => -valueAt(balance, row, 0));
  const { numerators, denominator } = solveExactly(submatrix(balance, others), fromRoot);
  const direction = new Map<number, bigint>();
  [denominator, ...numerators].forEach((often, row) => {
    for (const { rate, takes, gives } of moves[row]) {
      for (const pair of takes) addTo(direction, pair, often * BigInt(rate));
      for (const pair of gives) addTo(direction, pair, -often * BigInt(rate));
    }
  });
  return direction;
}

/** The direction that leads from some holdings to others. */
export function directionBetween(earlier: Holdings, later: Holdings): Direction {
  const direction = new Map<number, bigint>();
  later.amount.forEach((amount, pair) => {
    if (amount === 0n && earlier.amount[pair] === 0n) return;
    const change = amount * earlier.denominator - earlier.amount[pair] * later.denominator;
    if (change !== 0n) direction.set(pair, change);
  });
  return direction;
}

function addTo(sums: Map<number, bigint>, key: number, amount: bigint): void {
  sums.set(key, (sums.get(key) ?? 0n) + amount);
}

/** How far holdings can move in a direction, and stay feasible and fair. */
class Stride {
  private length: Ratio = { n: 1n, d: 0n };
  /** How fast each tie's reach, and each object's load, grows. */
  private readonly rise = new Map<number, bigint>();
  private readonly load = new Map<number, bigint>();

  constructor(
    private readonly lines: Lines,
    private readonly direction: Direction,
  ) {
    const { object, tieOfPair, kindOfTie, firstTie } = lines.market;
    for (const [pair, rate] of direction) {
      addTo(this.load, object[pair], rate);
      const end = firstTie[kindOfTie[tieOfPair[pair]] + 1];
      for (let tie = tieOfPair[pair]; tie < end; tie++) addTo(this.rise, tie, rate);
    }
  }

  longest(): Ratio {
    const { market, holdings, room, reach } = this.lines;
    const { firstTie, firstPair, object, size, kindOfTie } = market;
    for (const [pair, rate] of this.direction) this.limit(holdings.amount[pair], -rate);
    for (const [each, rate] of this.load) this.limit(room[each], rate);
    const touched = new Set<number>();
    for (const [tie, rate] of this.rise) {
      this.limit(BigInt(size[kindOfTie[tie]]) * holdings.denominator - reach[tie], rate);
      for (let pair = firstPair[tie]; pair < firstPair[tie + 1]; pair++) touched.add(object[pair]);
    }
    for (const each of touched) this.keepFair([each], [each]);
    for (let kind = market.firstFiller; kind < market.kinds; kind++) {
      const pairs = [
        ...this.lines.market.object.subarray(firstPair[firstTie[kind]], firstPair[firstTie[kind + 1]]),
      ];
      const notFull = pairs.filter((_, at) => this.holds(firstPair[firstTie[kind]] + at));
      this.keepFair(pairs, notFull);
    }
    return this.length.d === 0n ? ratio(0n) : ratio(this.length.n, this.length.d);
  }

  /** Stops before a `gap` that closes at this rate is below 0. */
  private limit(gap: bigint, rate: bigint): void {
    if (gap < 0n) this.length = ratio(0n);
    else if (rate > 0n && compareRatios({ n: gap, d: rate }, this.length) < 0)
      this.length = { n: gap, d: rate };
  }

  private holds(pair: number): boolean {
    return this.lines.holdings.amount[pair] > 0n || (this.direction.get(pair) ?? 0n) > 0n;
  }

  /** If anyone waits for one of `wanted`, all of `pool` must stay full, with no holder's place behind hers. */
  private keepFair(pool: readonly number[], wanted: readonly number[]): void {
    const { lines } = this;
    const { pairTier, tieOfPair, applicants } = lines.market;
    const pairsAt = (objects: readonly number[]): number[] =>
      objects.flatMap((object) => [...membersOf(applicants, object)]);
    const waiting = pairsAt(wanted).filter((pair) => lines.waits[tieOfPair[pair]]);
    if (waiting.length === 0) return;
    for (const object of pool) this.limit(-lines.room[object], -(this.load.get(object) ?? 0n));
    const tier = waiting.reduce((least, pair) => Math.min(least, pairTier[pair]), Infinity);
    const holding = pairsAt(pool).filter((pair) => pairTier[pair] >= tier && this.holds(pair));
    if (holding.some((pair) => pairTier[pair] > tier)) return this.limit(-1n, 0n);
    const first = this.foremost(
      waiting.filter((pair) => pairTier[pair] === tier),
      -1,
    );
    for (const holder of this.foremost(holding, 1)) {
      for (const waiter of first) {
        const cross = (of: (tie: number) => bigint): bigint =>
          of(waiter) * BigInt(lines.speed(holder)) - of(holder) * BigInt(lines.speed(waiter));
        this.limit(
          cross((tie) => lines.reach[tie]),
          -cross((tie) => this.rise.get(tie) ?? 0n),
        );
      }
    }
  }

  /** The ties of those pairs that have the least place (-1) or the greatest (1) of all that rise as fast. */
  private foremost(pairs: readonly number[], sign: number): number[] {
    const { lines } = this;
    const { tieOfPair } = lines.market;
    const bySlope = groupBy(pairs, (pair) => {
      const rise = this.rise.get(tieOfPair[pair]);
      return rise ? `${rise}/${lines.speed(tieOfPair[pair])}` : '0';
    });
    return Array.from(bySlope.values(), (alike) => {
      return tieOfPair[alike.reduce((a, b) => (sign * lines.comparePlaces(a, b) >= 0 ? a : b))];
    });
  }
}
