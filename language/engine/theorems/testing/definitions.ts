/** The paper's definitions, word for word, sharing no code with the engine. Shares are `matrix[agent][object]`. */
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { listOf } from '../../mechanisms/eating/testing/harness.js';
import type { Market } from '../../testing/markets.js';
import { markets } from '../../testing/markets.js';
import { square } from './claims.js';
import { column, range, sum } from '../../testing/arithmetic.js';

export type Matrix = Fraction[][];

/** F(R_i, a, M) for each tie class on her list. */
export const cumulative = (market: Market, shares: Matrix, i: number) =>
  market.preferences[i].map((_, at, tiers) =>
    sum(
      tiers
        .slice(0, at + 1)
        .flat()
        .map((a) => shares[i][a]),
    ),
  );

export const agentPrefers = (market: Market, i: number, one: Matrix, other: Matrix) =>
  cumulative(market, one, i).every((chance, at) => chance.gte(cumulative(market, other, i)[at]));

export const objectPrefers = (market: Market, a: number, one: Matrix, other: Matrix) =>
  market.classes[a].every((level) => {
    const upTo = (shares) => sum(column(shares, a).filter((_, i) => market.classes[a][i] <= level));
    return upTo(one).gte(upTo(other));
  });

export const agentsPrefer = (market: Market, one: Matrix, other: Matrix) =>
  one.every((_, i) => agentPrefers(market, i, one, other));

export const welfare = (market: Market, shares: Matrix) =>
  shares.map((_, i) => cumulative(market, shares, i));

/** Definitions 1 to 3. */
export function isExAnteFair(market: Market, shares: Matrix): boolean {
  const asGood = (i, a) =>
    cumulative(market, shares, i)[market.preferences[i].findIndex((tier) => tier.includes(a))];
  return market.capacity.every((seats, a) => {
    const applicants = range(shares.length).filter((i) => listOf(market, i).includes(a));
    const holders = range(shares.length).filter((i) => shares[i][a].gt(0));
    const total = sum(column(shares, a));
    if (total.gt(seats) || holders.some((j) => !applicants.includes(j))) return false;
    const lead = (i, j) => market.classes[a][j] - market.classes[a][i];
    const wrongs = (i) => (j) => lead(i, j) > 0 || (lead(i, j) === 0 && asGood(j, a).gt(asGood(i, a)));
    return applicants.every(
      (i) => asGood(i, a).equals(1) || (total.equals(seats) && !holders.some(wrongs(i))),
    );
  });
}

/** Every vector of whole numbers from 0 up to these bounds. */
function* vectors(bounds: number[]): Generator<number[]> {
  for (const vector = bounds.map(() => 0); ;) {
    yield vector;
    let at = 0;
    for (; at < bounds.length && vector[at] === bounds[at]; at++) vector[at] = 0;
    if (at === bounds.length) return;
    vector[at]++;
  }
}

const over = (q: number, counts: number[][]): Matrix =>
  counts.map((row) => row.map((count) => new Fraction(count, q)));

/** The ex-ante fair allocations in multiples of 1/q. Candidates stop each object at some class and time. */
export function fairOnGrid(market: Market, q: number): Matrix[] {
  const lists = market.preferences.map((_, i) => listOf(market, i));
  const tops = market.classes.map((row) => q * (1 + Math.max(0, ...row.filter(Number.isFinite))));
  const candidates = new Map<string, number[][]>();
  for (const stop of vectors(tops)) {
    const totals = market.capacity.map(() => 0);
    const counts = lists.map((list, i) => {
      const row = totals.map(() => 0);
      list.reduce((reached, a) => {
        row[a] = Math.max(0, Math.min(q, stop[a] - q * market.classes[a][i]) - reached);
        totals[a] += row[a];
        return reached + row[a];
      }, 0);
      return row;
    });
    const clears = (total, a) =>
      total === q * market.capacity[a] || (total < q * market.capacity[a] && stop[a] === tops[a]);
    if (totals.every(clears)) candidates.set(`${counts}`, counts);
  }
  return [...candidates.values()]
    .map((counts) => over(q, counts))
    .filter((shares) => isExAnteFair(market, shares));
}

/** The 3 × 3 bistochastic matrices in multiples of 1/q. */
export function bistochastic(q: number): Matrix[] {
  const matrices = Array.from(vectors([q, q, q, q]), ([a, b, c, d]) => [
    [a, b, q - a - b],
    [c, d, q - c - d],
    [q - a - c, q - b - d, a + b + c + d - q],
  ]);
  return matrices
    .filter((counts) => counts.flat().every((count) => count >= 0))
    .map((counts) => over(q, counts));
}

/** Most objects favour those who rank them low, which is what gives a market many fair allocations. */
export const opposed = (market: Market): Market => ({
  ...market,
  classes: market.classes.map((row, a) =>
    row.map((level, i) =>
      level > 0 && level < Infinity ? Number(listOf(market, i)[0] === a) : level && Infinity,
    ),
  ),
});

export const richMarkets: fc.Arbitrary<Market> = fc.oneof(
  square(3, { classes: 3 }),
  square(3, { classes: 8 }).map(opposed),
  square(4, { classes: 8 }).map(opposed),
  markets({ agents: 6, objects: 3, classes: 8 }).map(opposed),
);

/** Section 6's q-divided problem. Part x of agent i is agent `i × q + x`, and an object's parts are its seats. */
export function dividedMarket(market: Market, q: number): Market {
  return {
    preferences: market.preferences.flatMap((ranking) => range(q).map(() => ranking)),
    classes: market.classes.map((row) => row.flatMap((level) => range(q).map((x) => level * q + x))),
    capacity: market.capacity.map((seats) => seats * q),
  };
}

/** M(μ, p^q) */
export const generated = (assignment: Matrix, q: number): Matrix =>
  range(assignment.length / q).map((i) =>
    assignment[0].map((_, a) => sum(column(assignment.slice(i * q, (i + 1) * q), a)).div(q)),
  );

/** The assignment of p^q that generates an allocation, with each agent's earlier parts at her better objects. */
export const inParts = (market: Market, shares: Matrix, q: number): Matrix =>
  shares.flatMap((row, i) => {
    const objects = listOf(market, i).flatMap((a) => range(row[a].mul(q).valueOf()).map(() => a));
    return range(q).map((x) => row.map((_, a) => new Fraction(Number(objects[x] === a))));
  });

export const distance = (one: Matrix, other: Matrix) =>
  Math.max(...one.flatMap((row, i) => row.map((share, a) => share.sub(other[i][a]).abs().valueOf())));
