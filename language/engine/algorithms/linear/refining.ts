import { bitsOf, gcd } from '../../ratio.js';
import { BinaryExpansion } from './binary-expansion.js';
import { bitsOfSolution, denominatorOf, largest, magnitude } from './reconstruct.js';
import type { RationalVector } from './reconstruct.js';
import { MOST_UNKNOWNS, countArrows } from './relaxation.js';
import { rowCount, rowTimes, valueAt } from './sparse-matrix.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** Beyond what the fractions need. They cover the last digit's error, and tell a right denominator from a wrong one. */
const SPARE_BITS = 96;
const FIRST_TRY = 6 * SPARE_BITS;
// Past these, lifting is quicker.
const LARGEST_TARGET = 2 ** 24;
const LEAST_DIGIT_BITS = 12;
const SWEEPS_PER_DIGIT = { least: 8, most: 60 };
const ARROWS_PER_DENSE_CELL = 3;

/**
 * Solves a flow matrix's equations from their solution's binary digits, which sweeps over the sparse matrix give far
 * more cheaply than a dense factorisation does. The fractions are put back into the equations before they are
 * returned. `undefined` where the sweeps converge too slowly.
 */
export function solveByRefining(
  matrix: SparseMatrix,
  target: readonly number[],
  progress?: (done: number) => void,
): RationalVector | undefined {
  const affordable = (ARROWS_PER_DENSE_CELL * rowCount(matrix) ** 2) / countArrows(matrix);
  if (affordable < SWEEPS_PER_DIGIT.least) return undefined;
  if (target.length > MOST_UNKNOWNS || largest(target) > LARGEST_TARGET) return undefined;
  const mostSweeps = Math.min(SWEEPS_PER_DIGIT.most, affordable);
  const feedback = feedbackOf(matrix);
  const expansion = new BinaryExpansion(matrix, target, feedback);
  if (!(expansion.digitBits >= LEAST_DIGIT_BITS)) return undefined;
  const enough = Math.max(FIRST_TRY, 2 * (bitsOfSolution(matrix, target) + SPARE_BITS));
  for (let bits = FIRST_TRY; ; bits *= 2) {
    while (expansion.bits < Math.min(bits, enough)) {
      if (!expansion.extend(mostSweeps)) return undefined;
      progress?.(Math.min(1, Math.max(0, expansion.bits) / enough));
    }
    const solution = recognise(matrix, target, expansion, feedback);
    if (solution || expansion.bits >= enough) return solution;
  }
}

/** The unknowns that an earlier row needs. Given these, the rows settle the others one by one. */
function feedbackOf({ start, column }: SparseMatrix): number[] {
  const needed = new Uint8Array(start.length - 1);
  for (let row = 0; row < needed.length; row++) {
    for (let cell = start[row]; cell < start[row + 1]; cell++)
      if (column[cell] > row) needed[column[cell]] = 1;
  }
  return [...needed.keys()].filter((unknown) => needed[unknown]);
}

/** The fractions that the digits begin, if there are enough of them. */
function recognise(
  matrix: SparseMatrix,
  target: readonly number[],
  expansion: BinaryExpansion,
  feedback: readonly number[],
): RationalVector | undefined {
  const half = BigInt(expansion.bits >> 1);
  let denominator = denominatorOf(expansion.blend, 1n << BigInt(expansion.bits), 1n << half);
  if (denominator >> (half - BigInt(SPARE_BITS / 2)) > 0n) return undefined;

  let numerators = new Array<bigint>(target.length).fill(0n);
  // For the small factors of the denominator that cancelled in the blend.
  const enlarge = (factor: bigint): void => {
    denominator *= factor;
    numerators = numerators.map((numerator) => numerator * factor);
  };
  const places = Math.floor((bitsOf(denominator) + 3 * SPARE_BITS) / expansion.digitBits);
  const point = places * expansion.digitBits;
  const nearlyWhole = 1n << BigInt(point - SPARE_BITS);
  for (const [at, unknown] of feedback.entries()) {
    let scaled = expansion.read(at, places) * denominator;
    if (magnitude(BigInt.asIntN(point, scaled)) > nearlyWhole) {
      const factor = denominatorOf(scaled, 1n << BigInt(point), nearlyWhole);
      if (bitsOf(denominator * factor) > point - SPARE_BITS) return undefined;
      enlarge(factor);
      scaled *= factor;
    }
    numerators[unknown] = (scaled + nearlyWhole) >> BigInt(point);
  }

  const isRead = new Set(feedback);
  for (let row = 0; row < target.length; row++) {
    const missing = BigInt(target[row]) * denominator - rowTimes(matrix, row, numerators);
    if (missing === 0n) continue;
    if (isRead.has(row)) return undefined;
    const diagonal = BigInt(valueAt(matrix, row, row));
    const factor = diagonal / gcd(missing % diagonal, diagonal);
    if (factor > 1n) enlarge(factor);
    numerators[row] = (missing * factor) / diagonal;
  }
  return { numerators, denominator };
}
