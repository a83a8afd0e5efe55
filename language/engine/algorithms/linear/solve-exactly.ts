import { lcm } from '../../ratio.js';
import { solveByLifting } from './lifting.js';
import type { RationalVector } from './reconstruct.js';
import { solveByRefining } from './refining.js';
import { independentBlocks, submatrix } from './sparse-matrix.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** This many unknowns that depend on no others, as a district's grade has, are solved by themselves. */
const LARGE_BLOCK = 50;

/**
 * Solves `matrix × x = target` in fractions. The matrix is a flow matrix without a trap, whose rows sum to less
 * than 2^28 in size. The targets are integers below 2^52 in size.
 */
export function solveExactly(
  matrix: SparseMatrix,
  target: readonly number[],
  progress?: (done: number) => void,
): RationalVector {
  const blocks = independentBlocks(matrix, LARGE_BLOCK);
  if (blocks.length < 2) return solveBlock(matrix, target, progress);
  // The work grows with the square of a denominator's length, and each block's own is much the shorter.
  let solved = 0;
  const parts = blocks.map((rows) => {
    const report = (done: number): void => progress?.((solved + done * rows.length) / target.length);
    const part = solveBlock(
      submatrix(matrix, rows),
      rows.map((row) => target[row]),
      report,
    );
    solved += rows.length;
    return part;
  });
  const denominator = parts.reduce((common, part) => lcm(common, part.denominator), 1n);
  const numerators = new Array<bigint>(target.length);
  parts.forEach((part, at) => {
    const scale = denominator / part.denominator;
    blocks[at].forEach((row, index) => (numerators[row] = part.numerators[index] * scale));
  });
  return { numerators, denominator };
}

function solveBlock(
  matrix: SparseMatrix,
  target: readonly number[],
  progress?: (done: number) => void,
): RationalVector {
  const refined = target.length >= LARGE_BLOCK ? solveByRefining(matrix, target, progress) : undefined;
  return refined ?? solveByLifting(matrix, target, progress);
}
