/** What both exact solvers need to turn digits into fractions. */
import { lehmerSteps } from '../../ratio.js';
import { rowCount, valueAt } from './sparse-matrix.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** Fractions over one positive denominator. */
export interface RationalVector {
  readonly numerators: bigint[];
  readonly denominator: bigint;
}

/** The length that nearly always suffices for a numerator: a flow matrix's determinant is at most its diagonal's product. */
export function bitsOfSolution(matrix: SparseMatrix, target: readonly number[]): number {
  let bits = Math.log2(largest(target));
  for (let row = 0; row < rowCount(matrix); row++) bits += Math.log2(valueAt(matrix, row, row));
  return bits;
}

/** The greatest size, or 1. */
export function largest(values: Iterable<number>): number {
  let most = 1;
  for (const value of values) most = Math.max(most, Math.abs(value));
  return most;
}

/** From 1 to 512. The sum of the unknowns with these weights, their *blend*, has nearly their common denominator. */
export function blendWeight(unknown: number): number {
  return 1 + (Math.imul(unknown, 0x9e3779b1) >>> 23);
}

/** The residue nearest to 0. */
export function nearestResidue(value: bigint, modulus: bigint): bigint {
  const residue = value % modulus;
  if (residue < 0n) return -residue * 2n > modulus ? residue + modulus : residue;
  return residue * 2n > modulus ? residue - modulus : residue;
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/**
 * Rational reconstruction (Wang 1981): the denominator of the simplest fraction that is congruent to
 * `residue` and whose numerator is at most `bound` in size. It is Euclid's algorithm, stopped at the bound.
 */
export function denominatorOf(residue: bigint, modulus: bigint, bound: bigint): bigint {
  let [x, y] = [0n, 1n];
  let [a, b] = lehmerSteps(modulus, magnitude(residue % modulus), bound << 128n, (p, q, r, s) => {
    [x, y] = [p * x + q * y, r * x + s * y];
  });
  while (b > bound) {
    const quotient = a / b;
    [a, b, x, y] = [b, a - quotient * b, y, x - quotient * y];
  }
  return magnitude(y);
}
