import { expect, test } from 'vitest';
import { seededUniform } from '../../seeded-uniform.js';
import { solveByLifting } from './lifting.js';
import { solveByRefining } from './refining.js';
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

function sparse(rows: number[][]) {
  const matrix = new MatrixBuilder(rows.length);
  for (const row of rows) {
    row.forEach((value, column) => matrix.add(column, value));
    matrix.endRow();
  }
  return matrix.finish();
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
    const { numerators, denominator } = solveExactly(sparse(rows), target);
    expect(denominator).toBeGreaterThan(0n);
    expect(
      rows.map((row) => row.reduce((sum, value, at) => sum + BigInt(value) * numerators[at], 0n)),
    ).toEqual(target.map((value) => BigInt(value) * denominator));
  }
});

test.each([
  ['every node leaks', 1],
  ['one node in all leaks', 120],
])('refining gives what lifting gives, where %s', (_, leaksEvery) => {
  for (const seed of ['1', '2', '3', '4']) {
    const random = seededUniform(seed);
    const rows = flows(120, 8, 1, random);
    rows.forEach((row, node) => (row[node] -= Number(node % leaksEvery !== 0)));
    const target = rows.map(() => Math.round(200 * random() - 100) + 0);
    const refined = solveByRefining(sparse(rows), target);
    const lifted = solveByLifting(sparse(rows), target);
    expect(refined.numerators.map((numerator) => numerator * lifted.denominator)).toEqual(
      lifted.numerators.map((numerator) => numerator * refined.denominator),
    );
  }
});

test('refining leaves a long path, along which sweeps crawl, to lifting', () => {
  const rows = Array.from({ length: 100 }, (_, row) =>
    Array.from({ length: 100 }, (_, column) => [2, -1][Math.abs(row - column)] ?? 0),
  );
  const target = rows.map(() => 2);
  expect(solveByRefining(sparse(rows), target)).toBeUndefined();
  const { numerators, denominator } = solveExactly(sparse(rows), target);
  expect(numerators).toEqual(rows.map((_, at) => BigInt((at + 1) * (100 - at)) * denominator));
});
