import type { Groups } from '../counting-sort.js';
import { rowCount } from '../linear/sparse-matrix.js';
import type { SparseMatrix } from '../linear/sparse-matrix.js';

/**
 * Looks for nodes from which no arrows lead to an exit, given each node's predecessors. If there are any,
 * returns a root and then some nodes that lead to it. Every node that the root leads to is among them, so
 * all walks from the root can return to it. Linear time.
 */
export function findTrap(predecessors: Groups, isExit: (node: number) => boolean): number[] | undefined {
  const { start, members } = predecessors;
  const seen = new Uint8Array(start.length - 1);
  const searchBack = (origin: number): number[] => {
    const found = [origin];
    seen[origin] = 1;
    for (const node of found) {
      for (let arrow = start[node]; arrow < start[node + 1]; arrow++) {
        if (!seen[members[arrow]]) found.push(members[arrow]);
        seen[members[arrow]] = 1;
      }
    }
    return found;
  };
  for (let node = 0; node < seen.length; node++) if (!seen[node] && isExit(node)) searchBack(node);
  let trap: number[] | undefined;
  for (let node = 0; node < seen.length; node++) if (!seen[node]) trap = searchBack(node);
  return trap;
}

/**
 * A *flow matrix* is square, has nothing positive off its diagonal, and no column with a negative sum: what
 * leaves a node reaches other nodes or leaks away. It is singular exactly when it has a trap that never leaks.
 */
export function findFlowTrap(matrix: SparseMatrix): number[] | undefined {
  const leak = new Int32Array(rowCount(matrix));
  for (let cell = 0; cell < matrix.column.length; cell++) leak[matrix.column[cell]] += matrix.value[cell];
  return findTrap({ start: matrix.start, members: matrix.column }, (node) => leak[node] > 0);
}
