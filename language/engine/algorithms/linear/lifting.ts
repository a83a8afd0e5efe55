import { factorModulo } from './modular-factors.js';
import type { ModularSolver } from './modular-factors.js';
import { fieldsFor } from './prime-field.js';
import type { PrimeField } from './prime-field.js';
import {
  bitsOfSolution,
  blendWeight,
  denominatorOf,
  largest,
  magnitude,
  nearestResidue,
} from './reconstruct.js';
import type { RationalVector } from './reconstruct.js';
import { rowCount } from './sparse-matrix.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** Digits beyond what the fractions need, so that a right reconstruction can be told from a wrong one. */
const SPARE_DIGITS = 4;

/**
 * Solves a flow matrix's equations by p-adic lifting (Dixon 1982): factor once modulo a prime, find the solution
 * digit by digit in that base, and recognise the fractions. Each digit costs one substitution, and it takes twice
 * as many digits as the common denominator has.
 */
export function solveByLifting(
  matrix: SparseMatrix,
  target: readonly number[],
  progress?: (done: number) => void,
): RationalVector {
  for (const field of fieldsFor(rowCount(matrix))) {
    const solver = factorModulo(matrix, field);
    if (!solver) continue;
    const expansion = new Expansion(matrix, target, field, solver);
    const enough = 2 * Math.ceil(bitsOfSolution(matrix, target) / Math.log2(field.prime)) + SPARE_DIGITS;
    for (
      let digits = 4 * SPARE_DIGITS;
      ;
      digits = digits < enough ? Math.min(2 * digits, enough) : 2 * digits
    ) {
      while (expansion.length < digits) {
        expansion.lift();
        progress?.(Math.min(1, expansion.length / enough));
      }
      const solution = recognise(expansion, target);
      if (solution) return solution;
    }
  }
  throw new Error('The matrix is singular.');
}

/** The solution's first digits in base `prime`, least significant first. */
class Expansion {
  private readonly digits: Int32Array[] = [];
  /** The digits of one weighted sum of the unknowns, which has nearly their common denominator. */
  private readonly blendDigits: number[] = [];
  private readonly residual: Float64Array;
  private readonly next: Float64Array;
  private readonly powers = new Map<number, bigint>();

  constructor(
    private readonly matrix: SparseMatrix,
    target: readonly number[],
    private readonly field: PrimeField,
    private readonly solver: ModularSolver,
  ) {
    this.residual = Float64Array.from(target);
    this.next = new Float64Array(target.length);
  }

  get length(): number {
    return this.digits.length;
  }

  lift(): void {
    const { residual, next, field } = this;
    const { start, column, value } = this.matrix;
    for (let row = 0; row < next.length; row++) next[row] = field.reduce(residual[row]);
    this.solver(next);
    let blend = 0;
    for (let row = 0; row < next.length; row++) {
      let rest = residual[row];
      for (let cell = start[row], end = start[row + 1]; cell < end; cell++) {
        rest -= value[cell] * next[column[cell]];
      }
      residual[row] = rest / field.prime;
      blend += next[row] * blendWeight(row);
    }
    this.digits.push(new Int32Array(next));
    this.blendDigits.push(blend);
  }

  power(exponent: number): bigint {
    let power = this.powers.get(exponent);
    if (power === undefined)
      this.powers.set(exponent, (power = BigInt(this.field.prime) ** BigInt(exponent)));
    return power;
  }

  blend(): bigint {
    const prime = this.power(1);
    return this.blendDigits.reduceRight((sum, digit) => sum * prime + BigInt(digit), 0n);
  }

  /** The number that some of an unknown's digits spell. */
  read(unknown: number, from: number, count: number): bigint {
    const { digits } = this;
    if (count === 1) return BigInt(digits[from][unknown]);
    if (count === 2) return BigInt(digits[from][unknown] + digits[from + 1][unknown] * this.field.prime);
    const low = 2 * Math.ceil(count / 4);
    return this.read(unknown, from, low) + this.power(low) * this.read(unknown, from + low, count - low);
  }
}

/**
 * The fractions that the digits begin, if there are enough of them. The result satisfies the equations modulo
 * a number larger than either side can be, and so satisfies them exactly.
 */
function recognise(expansion: Expansion, target: readonly number[]): RationalVector | undefined {
  const half = expansion.length >> 1;
  let denominator = denominatorOf(
    expansion.blend(),
    expansion.power(expansion.length),
    expansion.power(half),
  );
  if (denominator > expansion.power(half - 1)) return undefined;

  const digits = half + SPARE_DIGITS + (half >> 5);
  const modulus = expansion.power(digits);
  const bound = expansion.power(half);
  let numerators: bigint[] = [];
  for (let unknown = 0; unknown < target.length; unknown++) {
    let numerator = nearestResidue(expansion.read(unknown, 0, digits) * denominator, modulus);
    if (magnitude(numerator) > bound) {
      // A small factor of the denominator cancelled in the blend.
      const factor = denominatorOf(numerator, modulus, bound);
      denominator *= factor;
      if (denominator > bound) return undefined;
      numerators = numerators.map((earlier) => earlier * factor);
      numerator = nearestResidue(numerator * factor, modulus);
    }
    numerators.push(numerator);
  }
  const small = (side: bigint): boolean => 2n * magnitude(side) < modulus;
  const proved = small(denominator * BigInt(largest(target))) && numerators.every((n) => small(n << 28n));
  return proved ? { numerators, denominator } : undefined;
}
