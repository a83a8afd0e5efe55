import type { PrimeField } from './prime-field.js';

/** Rows are handled this many at a time, so that each number that is read is used several times. */
const BLOCK = 4;

/**
 * The LU factors of a dense matrix modulo a prime, with pivots down the diagonal: n³/3 products to factor and
 * n² to solve. L has the pivots, U a unit diagonal.
 */
export class DenseFactors {
  /** The size, padded with rows of the identity to whole blocks. */
  readonly size: number;
  readonly rows: Float64Array[];
  private readonly inversePivot: Float64Array;

  /** A matrix of zeros. Fill `rows` with residues, then call `factor`. */
  constructor(
    size: number,
    private readonly field: PrimeField,
  ) {
    this.size = Math.ceil(size / BLOCK) * BLOCK;
    this.rows = Array.from({ length: this.size }, () => new Float64Array(this.size));
    this.inversePivot = new Float64Array(this.size);
    for (let row = size; row < this.size; row++) this.rows[row][row] = 1;
  }

  /** False if a pivot is 0. */
  factor(): boolean {
    const { size, rows, field } = this;
    const sums = new Float64Array(BLOCK);
    const column = new Float64Array(size);
    // Crout's order: each column is a forward substitution through the columns before it.
    for (let at = 0; at < size; at++) {
      for (let first = 0; first < size; first += BLOCK) {
        const known = Math.min(first, at);
        blockTimes(rows, first, column, 0, known, sums);
        for (let row = first; row < first + BLOCK; row++) {
          const rest = dot(rows[row], column, known, Math.min(row, at));
          const value = field.reduce(rows[row][at] - sums[row - first] - rest);
          rows[row][at] = column[row] = row < at ? field.reduce(value * this.inversePivot[row]) : value;
        }
      }
      if (column[at] === 0) return false;
      this.inversePivot[at] = field.invert(column[at]);
    }
    return true;
  }

  /** Replaces a vector of `size` residues by the solution. */
  solve(vector: Float64Array): void {
    const { size, rows, field } = this;
    const sums = new Float64Array(BLOCK);
    for (let first = 0; first < size; first += BLOCK) {
      blockTimes(rows, first, vector, 0, first, sums);
      for (let row = first; row < first + BLOCK; row++) {
        const value = field.reduce(vector[row] - sums[row - first] - dot(rows[row], vector, first, row));
        vector[row] = field.reduce(value * this.inversePivot[row]);
      }
    }
    for (let first = size - BLOCK; first >= 0; first -= BLOCK) {
      const end = first + BLOCK;
      blockTimes(rows, first, vector, end, size, sums);
      for (let row = end - 1; row >= first; row--) {
        vector[row] = field.reduce(vector[row] - sums[row - first] - dot(rows[row], vector, row + 1, end));
      }
    }
  }
}

function dot(row: Float64Array, vector: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let at = from; at < to; at++) sum += row[at] * vector[at];
  return sum;
}

/** `dot` for a block of rows. Nearly all of the time goes here. */
function blockTimes(
  rows: readonly Float64Array[],
  first: number,
  vector: Float64Array,
  from: number,
  to: number,
  sums: Float64Array,
): void {
  const a = rows[first];
  const b = rows[first + 1];
  const c = rows[first + 2];
  const d = rows[first + 3];
  let sumA = 0;
  let sumB = 0;
  let sumC = 0;
  let sumD = 0;
  for (let at = from; at < to; at++) {
    const factor = vector[at];
    sumA += a[at] * factor;
    sumB += b[at] * factor;
    sumC += c[at] * factor;
    sumD += d[at] * factor;
  }
  sums[0] = sumA;
  sums[1] = sumB;
  sums[2] = sumC;
  sums[3] = sumD;
}
