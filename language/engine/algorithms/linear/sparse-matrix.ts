import { DisjointSets } from '../graphs/disjoint-sets.js';
import { groupBy } from '../group-by.js';
import { IntList } from '../int-list.js';

/** A matrix of integers. Row `r` has the cells from `start[r]` up to `start[r + 1]`, in any order. */
export interface SparseMatrix {
  readonly start: Int32Array;
  readonly column: Int32Array;
  readonly value: Int32Array;
}

/** Collects a matrix row by row, summing what is added to the same cell and dropping zeros. */
export class MatrixBuilder {
  private readonly start = new IntList();
  private readonly column = new IntList();
  private readonly value = new IntList();
  private readonly sums: Int32Array;
  private readonly touched = new IntList();

  constructor(columns: number) {
    this.sums = new Int32Array(columns);
    this.start.push(0);
  }

  add(column: number, value: number): void {
    if (this.sums[column] === 0) this.touched.push(column);
    this.sums[column] += value;
  }

  endRow(): void {
    for (let index = 0; index < this.touched.length; index++) {
      const column = this.touched.get(index);
      if (this.sums[column] === 0) continue;
      this.column.push(column);
      this.value.push(this.sums[column]);
      this.sums[column] = 0;
    }
    this.touched.length = 0;
    this.start.push(this.column.length);
  }

  finish(): SparseMatrix {
    return { start: this.start.toArray(), column: this.column.toArray(), value: this.value.toArray() };
  }
}

export function rowCount({ start }: SparseMatrix): number {
  return start.length - 1;
}

export function valueAt({ start, column, value }: SparseMatrix, row: number, wanted: number): number {
  for (let cell = start[row]; cell < start[row + 1]; cell++) if (column[cell] === wanted) return value[cell];
  return 0;
}

export function rowTimes(matrix: SparseMatrix, row: number, vector: readonly bigint[]): bigint {
  let sum = 0n;
  for (let cell = matrix.start[row]; cell < matrix.start[row + 1]; cell++) {
    const value = matrix.value[cell];
    const factor = vector[matrix.column[cell]];
    sum = value === -1 ? sum - factor : sum + BigInt(value) * factor;
  }
  return sum;
}

/** These rows and the same columns of a square matrix, renumbered in this order. */
export function submatrix(matrix: SparseMatrix, kept: readonly number[]): SparseMatrix {
  const position = new Int32Array(rowCount(matrix)).fill(-1);
  kept.forEach((row, index) => (position[row] = index));
  const part = new MatrixBuilder(kept.length);
  for (const row of kept) {
    for (let cell = matrix.start[row]; cell < matrix.start[row + 1]; cell++) {
      const column = position[matrix.column[cell]];
      if (column >= 0) part.add(column, matrix.value[cell]);
    }
    part.endRow();
  }
  return part.finish();
}

/** The rows of a square matrix, in groups that no cell links. All the groups of fewer than `least` rows are one. */
export function independentBlocks(matrix: SparseMatrix, least: number): number[][] {
  const rows = Array.from({ length: rowCount(matrix) }, (_, row) => row);
  if (rows.length <= least) return [rows];
  const linked = new DisjointSets(rows.length);
  for (const row of rows) {
    for (let cell = matrix.start[row]; cell < matrix.start[row + 1]; cell++)
      linked.join(row, matrix.column[cell]);
  }
  const blocks = [...groupBy(rows, (row) => linked.rootOf(row)).values()];
  const small = blocks.filter(({ length }) => length < least).flat();
  return [...blocks.filter(({ length }) => length >= least), ...(small.length > 0 ? [small] : [])];
}
