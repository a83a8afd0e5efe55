import { indices } from '../../../algorithms/counting-sort.js';
import type { Groups } from '../../../algorithms/counting-sort.js';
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

  /** With `among`, only those objects count as best, and a claim that has none of them is left out. */
  constructor(
    readonly market: TiedMarket,
    readonly cutoffs: Cutoffs,
    among?: Uint8Array,
  ) {
    this.level = new Int32Array(market.objects);
    this.height = new Float64Array(market.objects);
    this.rankTimes();
    const [ties, from, until, start, members] = Array.from({ length: 5 }, () => new IntList());
    const { firstTie, firstPair, object, weight } = market;
    start.push(0);
    const asked = among && kindsListing(market, among);
    for (let kind = 0, last = 0; kind < market.kinds; kind++) {
      if (kind === 0 || weight[kind] !== weight[kind - 1]) last = this.lastLevel(weight[kind]);
      if (asked && !asked[kind]) continue;
      for (let tie = firstTie[kind], reached = 0; tie < firstTie[kind + 1] && reached !== SURE; tie++) {
        const offer = this.bestOffer(tie);
        if (offer <= reached) continue;
        const first = members.length;
        for (let pair = firstPair[tie]; pair < firstPair[tie + 1]; pair++) {
          if (this.offer(pair) === offer && (!among || among[object[pair]])) members.push(object[pair]);
        }
        const before = reached;
        reached = offer > last ? SURE : offer;
        if (members.length === first) continue;
        ties.push(tie);
        from.push(before);
        until.push(reached);
        start.push(members.length);
      }
    }
    this.count = ties.length;
    [this.tie, this.from, this.until] = [ties.toArray(), from.toArray(), until.toArray()];
    this.best = { start: start.toArray(), members: members.toArray() };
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
    const time = value.map((cutoff) => ((((cutoff - 1n) % denominator) + denominator) % denominator) + 1n);
    for (const object of indices(time.length).sort((a, b) => compareTimes(time[a], time[b]))) {
      if (time[object] !== times[times.length - 1]) times.push(time[object]);
      level[object] = times.length - 1;
    }
    if (times[times.length - 1] !== denominator) times.push(denominator);
    value.forEach((cutoff, object) => {
      height[object] = Number((cutoff - time[object]) / denominator) * (times.length - 1) + level[object];
    });
  }

  /** The last level at which this weight gives a chance below 1. */
  private lastLevel(weight: number): number {
    const latest = (this.cutoffs.denominator - 1n) / BigInt(weight);
    let level = this.times.length - 1;
    while (this.times[level] > latest) level--;
    return level;
  }
}

/** For each kind, 1 if it lists one of these objects. `undefined` where asking everybody is quicker. */
function kindsListing(market: TiedMarket, among: Uint8Array): Uint8Array | undefined {
  const {
    applicants: { start, members },
    kindOfTie,
    tieOfPair,
  } = market;
  const pairs = among.reduce((sum, is, object) => sum + is * (start[object + 1] - start[object]), 0);
  if (pairs > market.kinds) return undefined;
  const listing = new Uint8Array(market.kinds);
  among.forEach((is, object) => {
    for (let at = start[object]; is && at < start[object + 1]; at++)
      listing[kindOfTie[tieOfPair[members[at]]]] = 1;
  });
  return listing;
}
