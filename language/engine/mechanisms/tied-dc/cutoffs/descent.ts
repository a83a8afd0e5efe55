import { indices } from '../../../algorithms/counting-sort.js';
import { Claims } from './claims.js';
import type { Cutoffs, Part } from './claims.js';
import { overfullObjects } from './overfull.js';
import { slide } from './slide.js';
import type { TiedMarket } from '../market.js';

// These steer the descent. None of them can change a result.
const FURTHER_FALLS = { beforeDoubling: 2, most: 20 };
const BITS_FOR_A_LEAP = 32n;
const USUAL_FLOWS_PER_BIT = 40;

/**
 * An upper bound on the greatest clearing cutoffs, which falls towards them. A fall is *safe* if, after it, every set
 * of the objects that fell is too small for the claims that accept some of it. Objects that had passed the greatest
 * clearing cutoffs would be overfull there too, so a safe fall never passes them. One maximum flow tests it.
 */
export class Descent {
  bound: Cutoffs;
  /** A power of two, over the bound's denominator. */
  private step: bigint;
  private readonly whole: Part;
  private readonly firstPrecision: number;
  private flowsAtThisStep = 0;

  /** `onFlow` is told about which part of the way is done. */
  constructor(
    private readonly market: TiedMarket,
    private readonly onFlow: (done: number) => void,
  ) {
    const top = openCutoff(market);
    this.bound = { value: new Array<bigint>(market.objects).fill(top), top, denominator: 1n };
    this.whole = { objects: new Uint8Array(market.objects).fill(1), kinds: indices(market.kinds) };
    this.step = 1n << BigInt(bitLength(BigInt(tiersOf(market))) - 1);
    this.firstPrecision = this.precision;
  }

  /** The step is 2 to the minus this. */
  get precision(): number {
    return bitLength(this.bound.denominator) - bitLength(this.step);
  }

  /**
   * Lowers by the step all that can safely fall, and halves the step when nothing can. True once nothing can fall at
   * this precision, and false after that many falls.
   */
  stepDown(precision: number, falls: number): boolean {
    while (falls > 0) {
      const fallen = this.fall(this.lowerBy(this.step), this.whole);
      if (fallen) {
        falls -= 1 + this.press(fallen);
        continue;
      }
      if (this.step === 1n) this.refine(1n);
      this.step /= 2n;
      this.flowsAtThisStep = 0;
      if (this.precision > precision) return true;
    }
    return false;
  }

  /** Objects that fell can often fall further, and to test them alone is quick. Says how often it tried. */
  private press(fallen: Part): number {
    let falls = 0;
    for (
      let part = fallen, distance = this.step;
      distance >= this.step && falls < FURTHER_FALLS.most;
      falls++
    ) {
      const further = this.fall(this.lowerBy(distance), part);
      part = further ?? part;
      if (!further) distance /= 2n;
      else if (falls >= FURTHER_FALLS.beforeDoubling) distance *= 2n;
    }
    return falls;
  }

  /** A leap leaves the grid of steps. Objects must come back to it, or they could never meet at one time. */
  private lowerBy(distance: bigint): bigint[] {
    const { step } = this;
    return this.bound.value.map((cutoff) => ((cutoff - 1n) / step + 1n) * step - distance);
  }

  /** Falls by a tiny amount, so that the claims at the bound are those that a leap would meet. */
  nudge(): void {
    this.refine(BITS_FOR_A_LEAP);
    this.fall(
      this.bound.value.map((cutoff) => cutoff - 1n),
      this.whole,
    );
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
      const objects = Uint8Array.from(gap, (each) => Number(each > 0n));
      if (this.test(lower, { ...this.whole, objects }).isSafe) this.bound = { ...this.bound, value: lower };
    }
  }

  /** Lowers the largest set of objects, within a part, that can safely fall to these values. Returns it, if there is one. */
  private fall(lower: readonly bigint[], within: Part): Part | undefined {
    const objects = Uint8Array.from(lower, (cutoff, object) =>
      Number(cutoff > 0n && within.objects[object] === 1),
    );
    for (let part: Part = { ...within, objects }; part.objects.includes(1);) {
      const value = this.bound.value.map((cutoff, object) => (part.objects[object] ? lower[object] : cutoff));
      const { claims, overfull, isSafe } = this.test(value, part);
      part = claims.partAt(overfull);
      if (!isSafe) continue;
      this.bound = slide(claims, overfull);
      return part;
    }
    return undefined;
  }

  private test(
    value: readonly bigint[],
    moving: Part,
  ): { claims: Claims; overfull: Uint8Array; isSafe: boolean } {
    this.countFlow();
    const claims = new Claims(this.market, { ...this.bound, value }, moving);
    const overfull = overfullObjects(claims);
    return { claims, overfull, isSafe: moving.objects.every((moves, object) => moves <= overfull[object]) };
  }

  /** The descent must tell the objects' times apart, which takes a few more bits than it takes to number them. */
  private countFlow(): void {
    const flows = ++this.flowsAtThisStep;
    const bits = this.precision - this.firstPrecision + flows / (flows + USUAL_FLOWS_PER_BIT);
    const usualBits = 1.5 * Math.log2(this.market.objects) - this.firstPrecision;
    this.onFlow(bits / Math.max(bits + 1, usualBits));
  }

  private refine(bits: bigint): void {
    const { value, top, denominator } = this.bound;
    this.bound = {
      value: value.map((cutoff) => cutoff << bits),
      top: top << bits,
      denominator: denominator << bits,
    };
    this.step <<= bits;
  }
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
