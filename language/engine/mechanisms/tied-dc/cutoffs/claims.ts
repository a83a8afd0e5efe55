import { indices } from '../../../algorithms/counting-sort.js';
import type { Groups } from '../../../algorithms/counting-sort.js';
import { groupBy } from '../../../algorithms/group-by.js';
import { IntList } from '../../../algorithms/int-list.js';
import { compareTimes } from '../../../cutoffs/cutoffs.js';
import type { TiedMarket } from '../market.js';

/** In place of a level: the claim lasts until she is sure of something. */
export const SURE = 0x7fffffff;

/** Each object's cutoff as one number, a tier plus a time. It is *open* at `top`. All are over the denominator. */
export interface Cutoffs {
  readonly value: readonly bigint[];
  readonly top: bigint;
  readonly denominator: bigint;
}

/** Some objects, marked 1, and in ascending order all the kinds that can have a claim on them. */
export interface Part {
  readonly objects: Uint8Array;
  readonly kinds: Int32Array;
}

export interface Blocks {
  readonly blockOf: Int32Array;
  readonly blockOfClaim: Int32Array;
}

/**
 * What agents ask for at some cutoffs. Her *offer* from an object is its cutoff less her tier there. In each tie
 * she claims from the objects with the best offer, and from the chance that she has reached until her weight times
 * that offer, or 1. One pass, with no long arithmetic: a *level* stands for one of the cutoffs' times.
 */
export class Claims {
  readonly count: number;
  /** For each claim. Those of one kind are consecutive, and best first. */
  readonly tie: Int32Array;
  readonly from: Int32Array;
  readonly until: Int32Array;
  /** For each claim, the objects with the best offer. */
  readonly best: Groups;
  /** For each level, ascending from 0 to the denominator. */
  readonly times: bigint[] = [0n];
  /** For each object, the level of its time, which is above 0. */
  readonly level: Int32Array;
  /** For each object, its cutoff in levels. */
  private readonly height: Float64Array;

  /** With a part, only its objects count as best, and a claim that has none of them is left out. */
  constructor(
    readonly market: TiedMarket,
    readonly cutoffs: Cutoffs,
    part?: Part,
  ) {
    this.level = new Int32Array(market.objects);
    this.height = new Float64Array(market.objects);
    this.rankTimes();
    const { firstTie, firstPair, object, pairTier, weight } = market;
    const { height, levelsPerTier } = this;
    const [among, kinds] = [part?.objects, part?.kinds ?? indices(market.kinds)];
    const [ties, from, until, start, members] = Array.from(
      { length: 5 },
      () => new IntList(2 * kinds.length),
    );
    start.push(0);
    for (let at = 0, lastWeight = 0, last = 0; at < kinds.length; at++) {
      const kind = kinds[at];
      if (weight[kind] !== lastWeight) last = this.lastLevel((lastWeight = weight[kind]));
      for (let tie = firstTie[kind], reached = 0; tie < firstTie[kind + 1] && reached !== SURE; tie++) {
        const first = members.length;
        let best = reached;
        for (let pair = firstPair[tie], end = firstPair[tie + 1]; pair < end; pair++) {
          const offer = height[object[pair]] - pairTier[pair] * levelsPerTier;
          if (offer < best || offer === reached) continue;
          if (offer > best) members.length = first;
          best = offer;
          if (!among || among[object[pair]]) members.push(object[pair]);
        }
        const before = reached;
        reached = best > last ? SURE : best;
        if (members.length === first) continue;
        ties.push(tie);
        from.push(before);
        until.push(reached);
        start.push(members.length);
      }
    }
    this.count = ties.length;
    [this.tie, this.from, this.until] = [ties.view(), from.view(), until.view()];
    this.best = { start: start.view(), members: members.view() };
  }

  get levelsPerTier(): number {
    return this.times.length - 1;
  }

  /** In levels. */
  offer(pair: number): number {
    return this.height[this.market.object[pair]] - this.market.pairTier[pair] * this.levelsPerTier;
  }

  bestOffer(tie: number): number {
    const { firstPair } = this.market;
    let best = this.offer(firstPair[tie]);
    for (let pair = firstPair[tie] + 1; pair < firstPair[tie + 1]; pair++) {
      best = Math.max(best, this.offer(pair));
    }
    return best;
  }

  kindOf(claim: number): number {
    return this.market.kindOfTie[this.tie[claim]];
  }

  /** The chance that an agent of this weight has at a level. */
  chance(level: number, weight: number): bigint {
    if (level === SURE) return this.cutoffs.denominator;
    return weight === 1 ? this.times[level] : this.times[level] * BigInt(weight);
  }

  /** What all the agents of the claim's kind ask for together. */
  amount(claim: number): bigint {
    const kind = this.kindOf(claim);
    const weight = this.market.weight[kind];
    const until = this.chance(this.until[claim], weight);
    const each = this.from[claim] === 0 ? until : until - this.chance(this.from[claim], weight);
    return this.market.size[kind] === 1 ? each : each * BigInt(this.market.size[kind]);
  }

  amounts(): bigint[] {
    const amounts: bigint[] = [];
    for (let claim = 0; claim < this.count; claim++) amounts.push(this.amount(claim));
    return amounts;
  }

  /** Each object's seats, over the denominator. */
  seats(): bigint[] {
    return Array.from(this.market.capacity, (seats) => BigInt(seats) * this.cutoffs.denominator);
  }

  /** These objects and their claimants. Nobody else claims them if they fall together, or if others rise. */
  partAt(objects: Uint8Array): Part {
    const { start, members } = this.best;
    const kinds = new IntList();
    for (let claim = 0, last = -1; claim < this.count; claim++) {
      for (let at = start[claim]; at < start[claim + 1]; at++) {
        if (objects[members[at]] && this.kindOf(claim) !== last) kinds.push((last = this.kindOf(claim)));
      }
    }
    return { objects, kinds: kinds.toArray() };
  }

  isOpen(object: number): boolean {
    return this.cutoffs.value[object] === this.cutoffs.top;
  }

  /** Objects that share a claim have one time, and form a *block*. One of its objects stands for each. */
  blocks(): Blocks {
    const { start, members } = this.best;
    const parent = indices(this.market.objects);
    const root = (object: number): number => {
      while (parent[object] !== object) object = parent[object] = parent[parent[object]];
      return object;
    };
    for (let claim = 0; claim < this.count; claim++) {
      for (let at = start[claim] + 1; at < start[claim + 1]; at++)
        parent[root(members[at])] = root(members[at - 1]);
    }
    const blockOf = parent.map((_, object) => root(object));
    return { blockOf, blockOfClaim: this.tie.map((_, claim) => blockOf[members[start[claim]]]) };
  }

  /** An object's cutoff after a fall by that many levels. */
  lowered(object: number, levels: number): bigint {
    const height = this.height[object] - levels;
    return (
      BigInt(Math.floor(height / this.levelsPerTier)) * this.cutoffs.denominator +
      this.times[height % this.levelsPerTier]
    );
  }

  openObjects(): number[] {
    return [...this.level.keys()].filter((object) => this.isOpen(object));
  }

  private rankTimes(): void {
    const { times, level, height } = this;
    const { value, denominator } = this.cutoffs;
    // Where there are many objects, most share a cutoff. The key is text, as V8 hashes only a bigint's lowest word.
    const byCutoff = groupBy(value.keys(), (object) => value[object].toString(32));
    const alike = Array.from(byCutoff.values(), (objects) => {
      const cutoff = value[objects[0]];
      const time = ((((cutoff - 1n) % denominator) + denominator) % denominator) + 1n;
      return { objects, time, tier: Number((cutoff - time) / denominator) };
    });
    for (const { objects, time } of alike.sort((a, b) => compareTimes(a.time, b.time))) {
      if (time !== times[times.length - 1]) times.push(time);
      for (const object of objects) level[object] = times.length - 1;
    }
    if (times[times.length - 1] !== denominator) times.push(denominator);
    for (const { objects, tier } of alike) {
      for (const object of objects) height[object] = tier * this.levelsPerTier + level[object];
    }
  }

  /** The last level at which this weight gives a chance below 1. */
  private lastLevel(weight: number): number {
    const latest = (this.cutoffs.denominator - 1n) / BigInt(weight);
    let level = this.times.length - 1;
    while (this.times[level] > latest) level--;
    return level;
  }
}
