import { IntList } from '../int-list.js';
import { DenseFactors } from './dense-factors.js';
import type { PrimeField } from './prime-field.js';
import { rowCount } from './sparse-matrix.js';
import type { SparseMatrix } from './sparse-matrix.js';

/** Replaces a vector of residues by the solution of the system, modulo the prime. */
export type ModularSolver = (vector: Float64Array) => void;

/** Updating a sparse cell costs about as much as this many dense ones. */
const SPARSE_COST = 200;

/**
 * Gaussian elimination modulo a prime, with pivots on the diagonal. It takes the pivots that fill the fewest
 * cells first (Markowitz 1957), so chains, rings and separate blocks cost linear time. Only the core that is
 * left when no pivot is cheap becomes a dense matrix. `undefined` if a pivot is a multiple of the prime.
 */
export function factorModulo(matrix: SparseMatrix, field: PrimeField): ModularSolver | undefined {
  const elimination = new Elimination(matrix, field);
  let core = [...elimination.rows.keys()];
  for (let fill = 0; ;) {
    const left: number[] = [];
    for (const node of core) {
      if (elimination.fillOf(node) > fill) left.push(node);
      else if (!elimination.eliminate(node)) return undefined;
    }
    const stalled = left.length >= 0.95 * core.length;
    core = left;
    if (stalled && fill * SPARSE_COST >= core.length ** 2) break;
    if (stalled) fill = 2 * fill + 1;
  }
  const dense = elimination.toDense(core);
  if (!dense.factor()) return undefined;
  const steps = elimination.finish();
  const part = new Float64Array(dense.size);
  return (vector) => {
    substituteForwards(steps, field, vector);
    for (let at = 0; at < core.length; at++) part[at] = field.reduce(vector[core[at]]);
    dense.solve(part);
    for (let at = 0; at < core.length; at++) vector[core[at]] = part[at];
    substituteBackwards(steps, field, vector);
  };
}

/** Step `s` has its pivot's column in the cells from `start[2s]`, and its row from `start[2s + 1]`. */
type Steps = Readonly<Record<'pivot' | 'inverse' | 'start' | 'node' | 'value', Int32Array>>;

class Elimination {
  /** The cells off the diagonal. */
  readonly rows: Map<number, number>[];
  private readonly columns: Set<number>[];
  private readonly diagonal: Float64Array;
  private readonly pivot = new IntList();
  private readonly inverse = new IntList();
  private readonly start = new IntList();
  private readonly node = new IntList();
  private readonly value = new IntList();

  constructor(
    matrix: SparseMatrix,
    private readonly field: PrimeField,
  ) {
    const length = rowCount(matrix);
    this.rows = Array.from({ length }, () => new Map());
    this.columns = Array.from({ length }, () => new Set());
    this.diagonal = new Float64Array(length);
    for (let row = 0; row < length; row++) {
      for (let cell = matrix.start[row]; cell < matrix.start[row + 1]; cell++) {
        this.add(row, matrix.column[cell], matrix.value[cell]);
      }
    }
    this.start.push(0);
  }

  fillOf(node: number): number {
    return this.rows[node].size * this.columns[node].size;
  }

  eliminate(pivot: number): boolean {
    if (this.diagonal[pivot] === 0) return false;
    const inverse = this.field.invert(this.diagonal[pivot]);
    this.pivot.push(pivot);
    this.inverse.push(inverse);
    for (const row of this.columns[pivot]) {
      const multiple = this.field.reduce(this.rows[row].get(pivot)! * inverse);
      this.record(row, multiple);
      this.rows[row].delete(pivot);
      for (const [column, value] of this.rows[pivot]) this.add(row, column, -multiple * value);
    }
    this.start.push(this.node.length);
    for (const [column, value] of this.rows[pivot]) {
      this.record(column, value);
      this.columns[column].delete(pivot);
    }
    this.start.push(this.node.length);
    return true;
  }

  toDense(core: readonly number[]): DenseFactors {
    const dense = new DenseFactors(core.length, this.field);
    const position = new Int32Array(this.rows.length);
    core.forEach((node, at) => (position[node] = at));
    core.forEach((node, at) => {
      dense.rows[at][at] = this.diagonal[node];
      this.rows[node].forEach((value, column) => (dense.rows[at][position[column]] = value));
    });
    return dense;
  }

  finish(): Steps {
    return {
      pivot: this.pivot.toArray(),
      inverse: this.inverse.toArray(),
      start: this.start.toArray(),
      node: this.node.toArray(),
      value: this.value.toArray(),
    };
  }

  private add(row: number, column: number, value: number): void {
    if (row === column) {
      this.diagonal[row] = this.field.reduce(this.diagonal[row] + value);
    } else {
      this.rows[row].set(column, this.field.reduce((this.rows[row].get(column) ?? 0) + value) | 0);
      this.columns[column].add(row);
    }
  }

  private record(node: number, value: number): void {
    this.node.push(node);
    this.value.push(value);
  }
}

function substituteForwards(steps: Steps, field: PrimeField, vector: Float64Array): void {
  const { pivot, start, node, value } = steps;
  for (let step = 0; step < pivot.length; step++) {
    const known = (vector[pivot[step]] = field.reduce(vector[pivot[step]]));
    for (let cell = start[2 * step]; cell < start[2 * step + 1]; cell++) {
      vector[node[cell]] -= value[cell] * known;
    }
  }
}

function substituteBackwards(steps: Steps, field: PrimeField, vector: Float64Array): void {
  const { pivot, inverse, start, node, value } = steps;
  for (let step = pivot.length - 1; step >= 0; step--) {
    let sum = vector[pivot[step]];
    for (let cell = start[2 * step + 1]; cell < start[2 * step + 2]; cell++) {
      sum -= value[cell] * vector[node[cell]];
    }
    vector[pivot[step]] = field.reduce(field.reduce(sum) * inverse[step]);
  }
}
