import { Transport } from '../../../algorithms/flows/transport.js';
import { Claims, SURE } from './claims.js';
import type { Cutoffs } from './claims.js';
import type { TiedMarket } from '../market.js';

// These steer the descent. None of them can change a result.
const FALLS_BEFORE_DOUBLING = 5;
const BITS_FOR_A_LEAP = 32n;
const USUAL_PRECISION = 14;

/**
 * An upper bound on the greatest clearing cutoffs, which falls towards them. A fall is *safe* if, after it, every set
 * of the objects that fell is too small for the claims that accept some of it. Objects that had passed the greatest
 * clearing cutoffs would be overfull there too, so a safe fall never passes them. One maximum flow tests it.
 */
export class Descent {
  bound: Cutoffs;
  /** Powers of two, over the bound's denominator: the present step, and the least so far. */
  private step: bigint;
  private unit: bigint;
  private readonly firstPrecision: number;

  /** `onFlow` is told about which part of the way is done. */
  constructor(
    private readonly market: TiedMarket,
    private readonly onFlow: (done: number) => void,
  ) {
    const top = openCutoff(market);
    this.bound = { value: new Array<bigint>(market.objects).fill(top), top, denominator: 1n };
    this.step = this.unit = 1n << BigInt(bitLength(BigInt(tiersOf(market))) - 1);
    this.firstPrecision = this.precision;
  }

  /** The unit is 2 to the minus this. */
  get precision(): number {
    return bitLength(this.bound.denominator) - bitLength(this.unit);
  }

  /**
   * Lowers by the step all that can safely fall. The step halves when nothing can, and doubles while all goes well.
   * True once nothing can fall at this precision, and false after that many falls.
   */
  stepDown(precision: number, falls: number): boolean {
    for (let running = 0; falls > 0;) {
      const { step, unit } = this;
      // A leap leaves the grid. Objects must come back to it, or they could never meet at one time.
      if (this.fall(this.bound.value.map((cutoff) => ((cutoff - 1n) / unit + 1n) * unit - step))) {
        falls--;
        if (++running >= FALLS_BEFORE_DOUBLING) this.step *= 2n;
        continue;
      }
      running = 0;
      if (step === 1n) this.refine(1n);
      this.step /= 2n;
      if (this.step < this.unit) this.unit = this.step;
      if (this.precision > precision) return true;
    }
    return false;
  }

  /** Falls by a tiny amount, so that the claims at the bound are those that a leap would meet. */
  nudge(): void {
    this.refine(BITS_FOR_A_LEAP);
    this.fall(this.bound.value.map((cutoff) => cutoff - 1n));
  }

  /** Goes about as far towards the target as is safe for all objects together, by bisection. */
  leap(target: Cutoffs): void {
    const { value, denominator } = this.bound;
    let gap = value.map(
      (cutoff, object) => cutoff - (target.value[object] * denominator) / target.denominator,
    );
    for (;;) {
      gap = gap.map((each) => (each > 0n ? each / 2n : 0n));
      if (gap.every((each) => each < this.step)) return;
      const lower = this.bound.value.map((cutoff, object) => cutoff - gap[object]);
      const moving = Uint8Array.from(gap, (each) => Number(each > 0n));
      if (this.test(lower, moving)) this.bound = { ...this.bound, value: lower };
    }
  }

  /** Lowers the largest set of objects that can safely fall to these values, and says whether there are any. */
  private fall(lower: readonly bigint[]): boolean {
    const moving = Uint8Array.from(lower, (cutoff) => Number(cutoff > 0n));
    while (moving.includes(1)) {
      const value = this.bound.value.map((cutoff, object) => (moving[object] ? lower[object] : cutoff));
      const claims = this.test(value, moving);
      if (!claims) continue;
      this.bound = slide(claims, moving);
      return true;
    }
    return false;
  }

  /** The claims on the moving objects, if this fall is safe. If not, takes those that could have room out of `moving`. */
  private test(value: readonly bigint[], moving: Uint8Array): Claims | undefined {
    const gained = this.precision - this.firstPrecision;
    this.onFlow(gained / Math.max(gained + 1, USUAL_PRECISION - this.firstPrecision));
    const claims = new Claims(this.market, { ...this.bound, value }, moving);
    const flow = new Transport(claims.best, claims.amounts(), claims.seats());
    const isSafe = moving.every((moves, object) => !moves || flow.isBlocked(object));
    moving.forEach((_, object) => (moving[object] = Number(flow.isBlocked(object))));
    return isSafe ? claims : undefined;
  }

  private refine(bits: bigint): void {
    const { value, top, denominator } = this.bound;
    this.bound = {
      value: value.map((cutoff) => cutoff << bits),
      top: top << bits,
      denominator: denominator << bits,
    };
    this.step <<= bits;
    this.unit <<= bits;
  }
}

/**
 * Lowers each moving block whose claims are all sure, until one of them is about to leave it or to shrink. The claims
 * stay the same, so this is as safe as the fall before it. The distances, in levels, are shortest paths.
 */
function slide(claims: Claims, moving: Uint8Array): Cutoffs {
  const { market, cutoffs } = claims;
  const { blockOf, blockOfClaim } = claims.blocks();
  const distance = Float64Array.from(moving, (moves) => (moves ? Infinity : 0));
  for (let claim = 0; claim < claims.count; claim++) {
    if (claims.until[claim] !== SURE) distance[blockOfClaim[claim]] = 0;
  }
  for (let shortened = true; shortened;) {
    shortened = false;
    for (let claim = 0; claim < claims.count; claim++) {
      const [block, tie] = [blockOfClaim[claim], claims.tie[claim]];
      if (distance[block] === 0) continue;
      let floor = claims.levelsPerTier;
      for (let pair = market.firstPair[tie]; pair < market.firstPair[tie + 1]; pair++) {
        floor = Math.max(floor, claims.offer(pair) - distance[blockOf[market.object[pair]]]);
      }
      const most = Math.max(0, claims.bestOffer(tie) - floor);
      shortened ||= most < distance[block];
      distance[block] = Math.min(distance[block], most);
    }
  }
  return {
    ...cutoffs,
    value: cutoffs.value.map((_, object) => claims.lowered(object, distance[blockOf[object]])),
  };
}

/** The cutoff of an object that is open. */
export function openCutoff(market: TiedMarket): bigint {
  return 1n << BigInt(bitLength(BigInt((market.objects + 1) * tiersOf(market))));
}

function tiersOf({ pairTier }: TiedMarket): number {
  return pairTier.reduce((most, tier) => Math.max(most, tier + 1), 1);
}

function bitLength(value: bigint): number {
  return value.toString(2).length;
}
