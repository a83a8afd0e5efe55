import { groupByKey } from '../../algorithms/counting-sort.js';
import type { Groups } from '../../algorithms/counting-sort.js';
import { NOTHING } from '../../model/problem.js';
import { compareRatios } from '../../ratio.js';
import type { Ratio } from '../../ratio.js';
import type { Holdings } from './holdings.js';
import type { TiedMarket } from './market.js';

/**
 * Who waits for what, at fair holdings. A pair's *place* is its tier, and then its agents' chance of that tie or a
 * better one over their weight. Those who wait for an object with the least place are *first in line*.
 */
export class Lines {
  /** For each tie, what its kind has of it and of all better ones. */
  readonly reach: bigint[];
  /** For each tie, 1 if its agents are not sure of it or a better one. */
  readonly waits: Uint8Array;
  /** For each tie, the next one down the list of which its kind has some, or `NOTHING`. */
  readonly fallback: Int32Array;
  /** For each object. */
  readonly room: bigint[];
  /** Pairs, by object. */
  readonly firstInLine: Groups;
  readonly holders: Groups;
  /** Pairs, by object, that may fairly have more of it, and have some of their tie to give for it. */
  readonly takers: Groups;
  /** For each pair, 1 if it is among the takers. */
  readonly isTaker: Uint8Array;
  /** Pairs that are held, by tie. */
  readonly held: Groups;

  constructor(
    readonly market: TiedMarket,
    readonly holdings: Holdings,
  ) {
    const { object, tieOfPair, objects } = market;
    const ties = market.kindOfTie.length;
    const objectIfHeld = new Int32Array(object.length).fill(NOTHING);
    const tieIfHeld = objectIfHeld.slice();
    for (let pair = 0; pair < object.length; pair++) {
      if (holdings.amount[pair] === 0n) continue;
      objectIfHeld[pair] = object[pair];
      tieIfHeld[pair] = tieOfPair[pair];
    }
    this.holders = groupByKey(objectIfHeld, objects);
    this.held = groupByKey(tieIfHeld, ties);
    this.room = Array.from(market.capacity, (seats) => BigInt(seats) * holdings.denominator);
    this.reach = new Array<bigint>(ties).fill(0n);
    this.waits = new Uint8Array(ties);
    this.fallback = new Int32Array(ties);
    for (let kind = 0; kind < market.kinds; kind++) this.walkList(kind);

    const first = this.firstWaiters();
    const [lineOf, takerOf] = [new Int32Array(object.length), new Int32Array(object.length)];
    this.isTaker = new Uint8Array(object.length);
    for (let pair = 0; pair < object.length; pair++) {
      const tie = tieOfPair[pair];
      const behind = first[object[pair]] === NOTHING ? -1 : this.comparePlaces(pair, first[object[pair]]);
      this.isTaker[pair] = Number(behind <= 0 && this.held.start[tie] < this.held.start[tie + 1]);
      lineOf[pair] = behind === 0 && this.waits[tie] ? object[pair] : NOTHING;
      takerOf[pair] = this.isTaker[pair] ? object[pair] : NOTHING;
    }
    this.firstInLine = groupByKey(lineOf, objects);
    this.takers = groupByKey(takerOf, objects);
  }

  isWaitedFor(object: number): boolean {
    return this.firstInLine.start[object] < this.firstInLine.start[object + 1];
  }

  /** The weights of a tie's agents, together. */
  speed(tie: number): number {
    const kind = this.market.kindOfTie[tie];
    return this.market.size[kind] * this.market.weight[kind];
  }

  comparePlaces(a: number, b: number): number {
    const { pairTier, tieOfPair } = this.market;
    return pairTier[a] - pairTier[b] || compareRatios(this.time(tieOfPair[a]), this.time(tieOfPair[b]));
  }

  /** For each object, one of its first in line, or `NOTHING`. */
  private firstWaiters(): Int32Array {
    const { object, tieOfPair, objects } = this.market;
    const first = new Int32Array(objects).fill(NOTHING);
    for (let pair = 0; pair < object.length; pair++) {
      if (!this.waits[tieOfPair[pair]]) continue;
      const rival = first[object[pair]];
      if (rival === NOTHING || this.comparePlaces(pair, rival) < 0) first[object[pair]] = pair;
    }
    return first;
  }

  private time(tie: number): Ratio {
    return { n: this.reach[tie], d: BigInt(this.speed(tie)) };
  }

  private walkList(kind: number): void {
    const { firstTie, object, size } = this.market;
    const { start, members } = this.held;
    const whole = BigInt(size[kind]) * this.holdings.denominator;
    let reached = 0n;
    for (let tie = firstTie[kind]; tie < firstTie[kind + 1]; tie++) {
      for (let at = start[tie]; at < start[tie + 1]; at++) {
        reached += this.holdings.amount[members[at]];
        this.room[object[members[at]]] -= this.holdings.amount[members[at]];
      }
      this.reach[tie] = reached;
      this.waits[tie] = Number(reached < whole);
    }
    for (let tie = firstTie[kind + 1] - 1, next = NOTHING; tie >= firstTie[kind]; tie--) {
      this.fallback[tie] = next;
      if (start[tie] < start[tie + 1]) next = tie;
    }
  }
}
