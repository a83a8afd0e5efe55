import { addToSum } from '../../../algorithms/add-to-sum.js';
import { solveExactly } from '../../../algorithms/linear/solve-exactly.js';
import { MatrixBuilder, submatrix, valueAt } from '../../../algorithms/linear/sparse-matrix.js';
import { groupBy } from '../../../algorithms/group-by.js';
import { gcd } from '../../../ratio.js';
import type { Direction, Holdings } from '../holdings.js';
import type { Routes } from './routes.js';

/** The stationary rates, at which each object sends on as many seats as it gets. The first is the root. */
export function directionOf(routes: Routes): Direction {
  const moves = [...routes.values()];
  const arrivals = groupBy(
    moves.flatMap((branches, from) => branches.map((branch) => ({ from, ...branch }))),
    ({ next }) => next,
  );
  const builder = new MatrixBuilder(routes.size);
  [...routes.keys()].forEach((object, row) => {
    for (const { rate } of moves[row]) builder.add(row, rate);
    for (const { from, rate } of arrivals.get(object) ?? []) builder.add(from, -rate);
    builder.endRow();
  });
  const balance = builder.finish();
  const others = [...moves.keys()].slice(1);
  const fromRoot = others.map((row) => -valueAt(balance, row, 0));
  const { numerators, denominator } = solveExactly(submatrix(balance, others), fromRoot);
  const direction = new Map<number, bigint>();
  [denominator, ...numerators].forEach((often, row) => {
    for (const { rate, takes, gives } of moves[row]) {
      for (const pair of takes) addToSum(direction, pair, often * BigInt(rate));
      for (const pair of gives) addToSum(direction, pair, -often * BigInt(rate));
    }
  });
  return direction;
}

/** The direction that leads from some holdings to others. */
export function directionBetween(earlier: Holdings, later: Holdings): Direction {
  const direction = new Map<number, bigint>();
  later.amount.forEach((amount, pair) => {
    if (amount === 0n && earlier.amount[pair] === 0n) return;
    const change = amount * earlier.denominator - earlier.amount[pair] * later.denominator;
    if (change !== 0n) direction.set(pair, change);
  });
  return direction;
}

/** The same direction in the least whole rates, so that a move seldom needs a new denominator. */
export function inLeastRates(direction: Direction): Direction {
  const divisor = [...direction.values()].reduce(gcd, 0n);
  return divisor > 1n ? new Map(Array.from(direction, ([pair, rate]) => [pair, rate / divisor])) : direction;
}
