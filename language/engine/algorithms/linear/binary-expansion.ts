import { blendWeight, largest } from './reconstruct.js';
import { Relaxation } from './relaxation.js';
import type { SparseMatrix } from './sparse-matrix.js';

const SWEEPS_FOR_BOUND = 8;
const MOST_DIGIT_BITS = 32;
const HEX_CODES = Uint8Array.from('0123456789abcdef', (letter) => letter.charCodeAt(0));
const BLEND_SPLIT = 2 ** 26;

/**
 * A solution's leading digits, the first being its whole part. Each is a solution in doubles for what the digits
 * before it leave of the target, rounded. That remainder is whole and small, so no error builds up (Wan 2006).
 * A digit may be negative, or larger than the base.
 */
export class BinaryExpansion {
  /** A multiple of 4, small enough that the matrix times a digit is exact in doubles. */
  readonly digitBits: number;
  /** The blend of the unknowns, in units of the last digit. */
  blend = 0n;
  /** Of the `kept` unknowns. */
  private readonly digits: Float64Array[] = [];
  private readonly relaxation: Relaxation;
  private remainder: Float64Array;
  private nextRemainder: Float64Array;
  private readonly estimate: Float64Array;
  private readonly digit: Float64Array;
  private readonly decoder = new TextDecoder();
  private sweeps = 1;

  constructor(
    matrix: SparseMatrix,
    target: readonly number[],
    /** The unknowns that can be read. */
    private readonly kept: readonly number[],
  ) {
    const relaxation = (this.relaxation = new Relaxation(matrix));
    const { rowSize } = relaxation;
    this.remainder = Float64Array.from(target);
    this.nextRemainder = new Float64Array(target.length);
    this.estimate = relaxation.newVector();
    this.digit = relaxation.newVector();
    // The inverse has nothing negative, so no remainder has a larger solution than the largest remainder.
    for (let sweep = 0; sweep < SWEEPS_FOR_BOUND; sweep++) relaxation.improve(this.estimate, rowSize);
    const room = 52 - Math.log2(largest(rowSize) * largest(this.estimate));
    this.digitBits = Math.min(MOST_DIGIT_BITS, 4 * Math.floor(room / 4));
  }

  /** How many bits after the point are known. */
  get bits(): number {
    return (this.digits.length - 1) * this.digitBits;
  }

  /** Adds a digit, if so many sweeps find it. */
  extend(mostSweeps: number): boolean {
    const { estimate, digit, kept } = this;
    const base = this.digits.length === 0 ? 1 : 2 ** this.digitBits;
    estimate.fill(0);
    for (let sweep = 1; ; sweep++) {
      if (sweep > mostSweeps) return false;
      this.relaxation.improve(estimate, this.remainder);
      if (sweep < this.sweeps) continue;
      this.sweeps = sweep;
      if (this.round(base)) break;
    }
    [this.remainder, this.nextRemainder] = [this.nextRemainder, this.remainder];
    const keptDigit = new Float64Array(kept.length);
    for (let at = 0; at < kept.length; at++) keptDigit[at] = digit[kept[at]];
    this.digits.push(keptDigit);
    this.blend = (this.blend << BigInt(this.digitBits)) + blendOf(digit);
    return true;
  }

  /** The unknown `kept[at]`, in units of the digit that is `places` after the point. */
  read(at: number, places: number): bigint {
    const { digits, digitBits } = this;
    const base = 2 ** digitBits;
    // No other way to make a long bigint takes linear time.
    const hex = new Uint8Array((places * digitBits) / 4);
    let carry = 0;
    for (let place = places, letter = hex.length; place > 0; place--) {
      const sum = digits[place][at] + carry;
      carry = Math.floor(sum / base);
      const rest = (sum - carry * base) | 0;
      for (let shift = 0; shift < digitBits; shift += 4) hex[--letter] = HEX_CODES[(rest >>> shift) & 15];
    }
    const whole = BigInt(digits[0][at] + carry) << BigInt(places * digitBits);
    return whole + BigInt(`0x${this.decoder.decode(hex)}`);
  }

  /** Rounds the estimate to a digit, and says whether what that leaves of each row is within the row's size. */
  private round(base: number): boolean {
    const { estimate, digit, remainder, nextRemainder, relaxation } = this;
    for (let row = 0; row < digit.length; row++) digit[row] = Math.floor(estimate[row] * base + 0.5);
    relaxation.multiply(digit, nextRemainder);
    for (let row = 0; row < remainder.length; row++) {
      nextRemainder[row] = remainder[row] * base - nextRemainder[row];
      if (!(Math.abs(nextRemainder[row]) <= relaxation.rowSize[row])) return false;
    }
    return true;
  }
}

/** In two halves, as the sum is too long for one double. */
function blendOf(digit: Float64Array): bigint {
  let high = 0;
  let low = 0;
  for (let row = 0; row < digit.length; row++) {
    const upper = Math.floor(digit[row] / BLEND_SPLIT);
    high += blendWeight(row) * upper;
    low += blendWeight(row) * (digit[row] - upper * BLEND_SPLIT);
  }
  return BigInt(high) * BigInt(BLEND_SPLIT) + BigInt(low);
}
