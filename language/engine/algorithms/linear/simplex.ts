import type { Budget } from '../budget.js';

/** A row of the revised simplex tableau: its basic variable's value, then its row of the basis's inverse. */
type Row = bigint[];

/**
 * Whether the point `amounts / denominator` is a weighted mean of some corners of the unit cube, each given
 * as the coordinates at which it is 1. If not, returns whole weights for the coordinates under which the
 * point scores more than every corner (Farkas's lemma).
 *
 * Phase one of the revised simplex method, in integers by Edmonds's fraction-free pivoting, with the
 * lexicographic rule against cycling. A pivot costs the square of the dimension, and a pass over the corners.
 */
export function separate(
  amounts: readonly bigint[],
  denominator: bigint,
  corners: readonly (readonly number[])[],
  budget: Budget,
): bigint[] | 'inside' | 'undecided' {
  // The last equation says that the corners' weights total 1.
  const size = amounts.length + 1;
  const pivotCost = size * size + corners.reduce((sum, corner) => sum + corner.length, 0);
  if (!budget.spend(pivotCost)) return 'undecided';
  const times = (row: Row, corner: readonly number[]): bigint =>
    corner.reduce((sum, coordinate) => sum + row[1 + coordinate], row[size]);

  const rows = [...amounts, denominator].map((value, at) => [
    value,
    ...Array.from({ length: size }, (_, column) => (column === at ? 1n : 0n)),
  ]);
  // What the weights so far leave unexplained, and the prices of the equations.
  let shortfall: Row = [rows.reduce((sum, [value]) => sum + value, 0n), ...rows.map(() => 1n)];
  let scale = 1n;
  while (shortfall[0] > 0n) {
    if (!budget.spend(pivotCost)) return 'undecided';
    let [entering, gain] = [corners[0], 0n];
    for (const corner of corners) {
      const price = times(shortfall, corner);
      if (price > gain) [entering, gain] = [corner, price];
    }
    if (gain === 0n) return shortfall.slice(1, size);

    const column = rows.map((row) => times(row, entering));
    const leaving = leavingRow(rows, column);
    const eliminate = (row: Row, factor: bigint): Row =>
      row.map((value, at) => (value * column[leaving] - rows[leaving][at] * factor) / scale);
    shortfall = eliminate(shortfall, gain);
    for (const at of rows.keys()) if (at !== leaving) rows[at] = eliminate(rows[at], column[at]);
    scale = column[leaving];
  }
  return 'inside';
}

/** The row that is lexicographically least when divided by its positive entry in the column. */
function leavingRow(rows: readonly Row[], column: readonly bigint[]): number {
  const candidates = [...rows.keys()].filter((at) => column[at] > 0n);
  return candidates.reduce((best, at) => {
    const differs = rows[at].findIndex((value, k) => value * column[best] !== rows[best][k] * column[at]);
    return rows[at][differs] * column[best] < rows[best][differs] * column[at] ? at : best;
  });
}
