import { addToSum } from '../../../algorithms/add-to-sum.js';
import { membersOf } from '../../../algorithms/counting-sort.js';
import { NOTHING } from '../../../model/problem.js';
import { compareTimes } from '../../../cutoffs/cutoffs.js';
import { compareRatios } from '../../../ratio.js';
import type { Ratio } from '../../../ratio.js';
import { commonDivisor } from '../holdings.js';
import type { Direction, Holdings } from '../holdings.js';
import { Links } from './links.js';
import type { TiedMarket } from '../market.js';

/**
 * Who waits for what, at fair holdings. A pair's *place* is its tier, and then its agents' chance of that tie or a
 * better one over their weight. Those who wait for an object with the least place are *first in line*. A move renews
 * only the lists of the kinds that it changes, and the lines of the objects in the ties that it changes.
 */
export class Lines implements Holdings {
  readonly amount: bigint[];
  denominator: bigint;
  /** For each tie, what its kind has of it and of all better ones. */
  readonly reach: bigint[];
  /** For each tie, 1 if its agents are not sure of it or a better one. */
  readonly waits: Uint8Array;
  /** For each tie, the next one down the list of which its kind has some, or `NOTHING`. */
  readonly fallback: Int32Array;
  /** For each object. */
  readonly room: bigint[] = [];
  /** Pairs, by object. */
  readonly firstInLine: number[][] = [];
  readonly holders: number[][] = [];
  /** Pairs, by object, that may fairly have more of it, and have some of their tie to give for it. */
  readonly takers: number[][] = [];
  /** For each pair, 1 if it is among the holders, and among the takers. */
  readonly isHeld: Uint8Array;
  readonly isTaker: Uint8Array;
  /** How far the moves have changed each pair, over the denominator, since this was last cleared. */
  readonly moved = new Map<number, bigint>();
  readonly linksOut: Links;
  readonly linksIn: Links;
  /** For each tie, 1 if its kind has some of it. */
  private readonly hasSome: Uint8Array;

  constructor(
    readonly market: TiedMarket,
    { amount, denominator }: Holdings,
  ) {
    const ties = market.kindOfTie.length;
    this.amount = amount.slice();
    this.denominator = denominator;
    this.reach = new Array<bigint>(ties).fill(0n);
    this.waits = new Uint8Array(ties);
    this.hasSome = new Uint8Array(ties);
    this.fallback = new Int32Array(ties);
    this.isHeld = new Uint8Array(amount.length);
    this.isTaker = new Uint8Array(amount.length);
    this.linksOut = new Links(this, 'out');
    this.linksIn = new Links(this, 'in');
    for (const kind of market.size.keys()) this.walkList(kind);
    for (const object of market.capacity.keys()) this.formLine(object);
  }

  /** The length is over the denominator, as the amounts are. */
  move(direction: Direction, { n, d }: Ratio): void {
    const { object, firstPair, tieOfPair, kindOfTie } = this.market;
    if (d !== 1n) this.rescale((each) => each * d);
    for (const [pair, rate] of direction) {
      this.amount[pair] += rate * n;
      addToSum(this.moved, pair, rate * n);
    }
    const ties = new Set(Array.from(direction.keys(), (pair) => tieOfPair[pair]));
    for (const kind of new Set(Array.from(ties, (tie) => kindOfTie[tie]))) this.walkList(kind, ties);
    const objects = [...ties].flatMap((tie) => [...object.subarray(firstPair[tie], firstPair[tie + 1])]);
    for (const each of new Set(objects)) this.formLine(each);
    if (d === 1n) return;
    const divisor = commonDivisor([...this.moved.values()], commonDivisor(this.amount, this.denominator));
    if (divisor > 1n) this.rescale((each) => each / divisor);
  }

  /** The pairs of a tie that are held. */
  held(tie: number): number[] {
    const { firstPair } = this.market;
    const pairs: number[] = [];
    for (let pair = firstPair[tie]; pair < firstPair[tie + 1]; pair++)
      if (this.isHeld[pair]) pairs.push(pair);
    return pairs;
  }

  isWaitedFor(object: number): boolean {
    return this.firstInLine[object].length > 0;
  }

  /** The weights of a tie's agents, together. */
  speed(tie: number): number {
    const kind = this.market.kindOfTie[tie];
    return this.market.size[kind] * this.market.weight[kind];
  }

  comparePlaces(a: number, b: number): number {
    const { pairTier, tieOfPair } = this.market;
    if (pairTier[a] !== pairTier[b]) return pairTier[a] - pairTier[b];
    const [left, right] = [tieOfPair[a], tieOfPair[b]];
    return this.speed(left) === this.speed(right)
      ? compareTimes(this.reach[left], this.reach[right])
      : compareRatios(this.time(left), this.time(right));
  }

  private time(tie: number): Ratio {
    return { n: this.reach[tie], d: BigInt(this.speed(tie)) };
  }

  private rescale(scale: (amount: bigint) => bigint): void {
    this.denominator = scale(this.denominator);
    for (const [pair, change] of this.moved) this.moved.set(pair, scale(change));
    for (const amounts of [this.amount, this.reach, this.room]) {
      for (let at = 0; at < amounts.length; at++) if (amounts[at] !== 0n) amounts[at] = scale(amounts[at]);
    }
  }

  /** Adds the ties whose reach changes to `changed`. */
  private walkList(kind: number, changed?: Set<number>): void {
    const { firstTie, firstPair, size } = this.market;
    const whole = BigInt(size[kind]) * this.denominator;
    let reached = 0n;
    for (let tie = firstTie[kind]; tie < firstTie[kind + 1]; tie++) {
      this.hasSome[tie] = 0;
      for (let pair = firstPair[tie]; pair < firstPair[tie + 1]; pair++) {
        this.isHeld[pair] = Number(this.amount[pair] !== 0n);
        if (!this.isHeld[pair]) continue;
        reached += this.amount[pair];
        this.hasSome[tie] = 1;
      }
      if (this.reach[tie] !== reached) changed?.add(tie);
      this.reach[tie] = reached;
      this.waits[tie] = Number(reached < whole);
    }
    for (let tie = firstTie[kind + 1] - 1, next = NOTHING; tie >= firstTie[kind]; tie--) {
      this.fallback[tie] = next;
      if (this.hasSome[tie]) next = tie;
    }
  }

  private formLine(object: number): void {
    const { applicants, tieOfPair, capacity } = this.market;
    this.linksOut.forget(object);
    this.linksIn.forget(object);
    const pairs = membersOf(applicants, object);
    let line: number[] = [];
    for (const pair of pairs) {
      if (!this.waits[tieOfPair[pair]]) continue;
      const behind = line.length > 0 ? this.comparePlaces(pair, line[0]) : -1;
      if (behind < 0) line = [];
      if (behind <= 0) line.push(pair);
    }
    const [holders, takers]: number[][] = [[], []];
    for (const pair of pairs) {
      const takes =
        this.hasSome[tieOfPair[pair]] && (line.length === 0 || this.comparePlaces(pair, line[0]) <= 0);
      if (this.isTaker[pair] !== Number(takes)) {
        for (const held of this.held(tieOfPair[pair])) this.linksIn.forget(this.market.object[held]);
      }
      this.isTaker[pair] = Number(takes);
      if (takes) takers.push(pair);
      if (this.isHeld[pair]) holders.push(pair);
    }
    const seats = BigInt(capacity[object]) * this.denominator;
    this.room[object] = holders.reduce((left, pair) => left - this.amount[pair], seats);
    [this.firstInLine[object], this.holders[object], this.takers[object]] = [line, holders, takers];
  }
}
