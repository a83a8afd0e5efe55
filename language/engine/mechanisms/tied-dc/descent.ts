import { Transport } from '../../algorithms/flows/transport.js';
import { Claims, SURE } from './claims.js';
import type { Cutoffs } from './claims.js';
import type { TiedMarket } from './market.js';

/**
 * An upper bound on the greatest clearing cutoffs, which falls towards them. A fall is *safe* if, after it, every set
 * of the objects that fell is too small for the claims that accept some of it. Objects that had passed the greatest
 * clearing cutoffs would be overfull there too, so a safe fall never passes them. One maximum flow tests it.
 */
export class Descent {
  bound: Cutoffs;
  private step: bigint;
  private finest: bigint;

  constructor(
    private readonly market: TiedMarket,
    private readonly onFlow: () => void,
  ) {
    const tiers = market.pairTier.reduce((most, tier) => Math.max(most, tier + 1), 1);
    const top = 1n << BigInt(((market.objects + 1) * tiers).toString(2).length);
    this.bound = { value: new Array<bigint>(market.objects).fill(top), top, denominator: 1n };
    this.step = this.finest = top;
  }

  /** The step is 2 to the minus this. */
  get precision(): number {
    return (
      this.bound.denominator.toString(2).length -
      (this.step < this.finest ? this.step : this.finest).toString(2).length
    );
  }

  /**
   * Lowers all that can safely fall to the next multiple of the step. The step halves when nothing can, and doubles
   * after two falls running. True once nothing can fall at this precision, and false after that many falls.
   */
  stepDown(precision: number, falls: number): boolean {
    for (let running = 0; falls > 0;) {
      const { step } = this;
      const unit = (this.finest = step < this.finest ? step : this.finest);
      if (this.fall(this.bound.value.map((cutoff) => ((cutoff - 1n) / unit + 1n) * unit - step))) {
        falls--;
        if (++running % 2 === 0) this.step *= 2n;
        continue;
      }
      running = 0;
      if (step === 1n) this.refine(1n);
      this.step /= 2n;
      if (this.precision > precision) return true;
    }
    return false;
  }

  /** Goes as far towards the target, which is nowhere higher, as is safe for all objects together. */
  leap(target: Cutoffs): void {
    this.refine(32n);
    const { value, denominator } = this.bound;
    let gap = value.map((cutoff, at) => cutoff - (target.value[at] * denominator) / target.denominator - 1n);
    gap = gap.map((each) => (each < 0n ? 0n : each));
    for (;;) {
      gap = gap.map((each) => each / 2n);
      if (gap.every((each) => each < this.step)) return;
      const lower = this.bound.value.map((cutoff, at) => cutoff - gap[at]);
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

  /** The claims on the moving objects if this fall is safe. If not, takes out of `moving` those that have room. */
  private test(value: readonly bigint[], moving: Uint8Array): Claims | undefined {
    this.onFlow();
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
    this.finest <<= bits;
  }
}

/**
 * Lowers each moving block whose claims are all sure, until one of them is about to leave it or to shrink. The claims
 * stay the same, so this is as safe as the fall before it.
 */
function slide(claims: Claims, moving: Uint8Array): Cutoffs {
  const { market, best, cutoffs } = claims;
  const blockOf = claims.blocks();
  const slack = Float64Array.from(moving, (moves) => (moves ? Infinity : 0));
  const blockOfClaim = claims.tie.map((_, claim) => blockOf[best.members[best.start[claim]]]);
  claims.until.forEach((until, claim) => until === SURE || (slack[blockOfClaim[claim]] = 0));
  for (let shortened = true; shortened; ) {
    shortened = false;
    for (let claim = 0; claim < claims.count; claim++) {
      const [block, tie] = [blockOfClaim[claim], claims.tie[claim]];
      if (slack[block] === 0) continue;
      let floor = claims.times.length - 1;
      for (let pair = market.firstPair[tie]; pair < market.firstPair[tie + 1]; pair++) {
        floor = Math.max(floor, claims.offer(pair) - slack[blockOf[market.object[pair]]]);
      }
      const most = Math.max(0, claims.bestOffer(tie) - floor);
      shortened ||= most < slack[block];
      slack[block] = Math.min(slack[block], most);
    }
  }
  const value = cutoffs.value.map((cutoff, object) =>
    moving[object] ? claims.lowered(object, slack[blockOf[object]]) : cutoff,
  );
  return { ...cutoffs, value };
}
