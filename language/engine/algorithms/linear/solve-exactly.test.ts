import { expect, test } from 'vitest';
import { seededUniform } from '../../seeded-uniform.js';
import { solveExactly } from './solve-exactly.js';
import { MatrixBuilder } from './sparse-matrix.js';

/** A flow matrix in which each node leaks, and sends so many arrows within its own of several `parts`. */
function flows(size: number, arrows: number, parts: number, random: () => number): number[][] {
  const rows = Array.from({ length: size }, () => Array(size).fill(0));
  for (let from = 0; from < size; from++) {
    rows[from][from] += 1 + arrows;
    for (let arrow = 0; arrow < arrows; arrow++)
      rows[Math.floor((random() * size) / parts) * parts + (from % parts)][from]--;
  }
  return rows;
}

test.each([
  [1, 0, 1],
  [7, 2, 1],
  [300, 1, 1],
  [200, 3, 1],
  [90, 60, 1],
  [180, 3, 3],
])('%i unknowns with %i arrows each, in %i parts, satisfy their equations exactly', (size, arrows, parts) => {
  const random = seededUniform(`${size}`);
  for (const largest of [1, 1000, 2 ** 51]) {
    const rows = flows(size, arrows, parts, random);
    const target = rows.map(() => Math.round((2 * random() - 1) * largest) + 0);
    const matrix = new MatrixBuilder(size);
    for (const row of rows) {
      row.forEach((value, column) => matrix.add(column, value));
      matrix.endRow();
    }
    const { numerators, denominator } = solveExactly(matrix.finish(), target);
    expect(denominator).toBeGreaterThan(0n);
    expect(
      rows.map((row) => row.reduce((sum, value, at) => sum + BigInt(value) * numerators[at], 0n)),
    ).toEqual(target.map((value) => BigInt(value) * denominator));
  }
});
