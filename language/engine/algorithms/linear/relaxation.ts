import { rowCount } from './sparse-matrix.js';
import type { SparseMatrix } from './sparse-matrix.js';

const SWEEPS_FOR_SLOWEST_MODE = 24;
/** Arrows are summed this many at a time. */
const BLOCK = 4;

/** So that a column, and the padding's, fits in 16 bits. */
export const MOST_UNKNOWNS = 0xffff;

/** A flow matrix's *arrows* are its cells off the diagonal, each as often as its size says. */
export function countArrows({ value }: SparseMatrix): number {
  let arrows = 0;
  for (let cell = 0; cell < value.length; cell++) if (value[cell] < 0) arrows -= value[cell];
  return arrows;
}

/**
 * Gauss–Seidel sweeps over a flow matrix's equations, in doubles. Where little leaks away, one pattern of error
 * goes round and hardly shrinks. It is found once, and taken out after each sweep by making the sum of all the
 * equations hold (Wielandt's deflation).
 */
export class Relaxation {
  /** The sum of the sizes of each row's cells. */
  readonly rowSize: Float64Array;
  /**
   * The column of each arrow, so that a sweep need not multiply, and two to a word, so that it reads less. A column past
   * the last pads the rows to whole blocks.
   */
  private readonly source: Int32Array;
  private readonly start: Int32Array;
  private readonly diagonal: Float64Array;
  /** The sum of each column. */
  private readonly leak: Float64Array;
  /** Scaled so that 1 leaks from it. All 0 where there is none. */
  private readonly slowestMode: Float64Array;

  constructor(matrix: SparseMatrix) {
    const size = rowCount(matrix);
    this.start = new Int32Array(size + 1);
    this.source = new Int32Array(Math.ceil((countArrows(matrix) + BLOCK * size) / 2));
    const columns = new Uint16Array(this.source.buffer).fill(size);
    this.diagonal = new Float64Array(size);
    this.leak = new Float64Array(size);
    this.rowSize = new Float64Array(size);
    for (let row = 0; row < size; row++) {
      let arrow = this.start[row];
      for (let cell = matrix.start[row]; cell < matrix.start[row + 1]; cell++) {
        const column = matrix.column[cell];
        const value = matrix.value[cell];
        this.leak[column] += value;
        this.rowSize[row] += Math.abs(value);
        if (column === row) this.diagonal[row] = value;
        for (let left = -value; left > 0; left--) columns[arrow++] = column;
      }
      this.start[row + 1] = BLOCK * Math.ceil(arrow / BLOCK);
    }
    this.slowestMode = this.findSlowestMode();
  }

  /** A value for each unknown, and the padding's 0. */
  newVector(): Float64Array {
    return new Float64Array(this.diagonal.length + 1);
  }

  /** Brings `x` nearer to the solution for this target. */
  improve(x: Float64Array, target: Float64Array): void {
    const { slowestMode } = this;
    const unexplained = this.sweep(x, target);
    for (let row = 0; row < x.length; row++) x[row] += unexplained * slowestMode[row];
  }

  /** Writes the matrix times `x`. */
  multiply(x: Float64Array, product: Float64Array): void {
    const { source, start, diagonal } = this;
    for (let row = 0; row < diagonal.length; row++) {
      product[row] = diagonal[row] * x[row] - inflow(source, start[row], start[row + 1], x);
    }
  }

  /** Returns by how much the sum of the equations then misses. */
  private sweep(x: Float64Array, target: Float64Array): number {
    const { source, start, diagonal, leak } = this;
    let unexplained = 0;
    for (let row = 0; row < diagonal.length; row++) {
      const value = (target[row] + inflow(source, start[row], start[row + 1], x)) / diagonal[row];
      x[row] = value;
      unexplained += target[row] - leak[row] * value;
    }
    return unexplained;
  }

  private findSlowestMode(): Float64Array {
    const nothing = this.newVector();
    const mode = this.newVector().fill(1, 0, -1);
    let leaked = 0;
    for (let sweep = 0; sweep < SWEEPS_FOR_SLOWEST_MODE; sweep++) leaked = -this.sweep(mode, nothing);
    return leaked > 0 ? mode.map((part) => part / leaked) : nothing;
  }
}

/** Nearly all of the time goes here. */
function inflow(source: Int32Array, from: number, to: number, x: Float64Array): number {
  let sum = 0;
  for (let word = from >> 1, end = to >> 1; word < end; word += 2) {
    const first = source[word];
    const second = source[word + 1];
    sum += x[first & 0xffff] + x[first >>> 16] + (x[second & 0xffff] + x[second >>> 16]);
  }
  return sum;
}
