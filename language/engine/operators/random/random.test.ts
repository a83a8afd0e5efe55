import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { compute } from '../../compute.js';
import {
  marketOf,
  marketsFor,
  plan,
  randomPlan,
  shown,
  withTiers,
  withinTiers,
} from '../../mechanisms/deterministic/testing/cases.js';
import { SLOW } from '../../mechanisms/deterministic/testing/slow.js';
import { show, toMatrix, toProblem } from '../../testing/markets.js';
import { forAll } from '../../../testing/seeded.js';
import { permutations, range } from '../../testing/arithmetic.js';

function mean(matrices: Fraction[][][]): string[] {
  const total = (i, a) => matrices.reduce((sum, matrix) => sum.add(matrix[i][a]), new Fraction(0));
  return show(matrices[0].map((row, i) => row.map((_, a) => total(i, a).div(matrices.length))));
}

const ordersOf = (market, tiers) =>
  permutations(range(market.preferences.length)).map((order) => withinTiers(order, tiers));

/** Makes the last agent a copy of the first, but for what either owns. */
const withTwins = (market) => {
  const copy = (row) => row && row.with(-1, row[0]);
  return {
    ...market,
    preferences: copy(market.preferences),
    classes: market.classes.map(copy),
    demand: copy(market.demand),
  };
};

test.each(Object.keys(SLOW))('random(%s) is the mean over all orders', (name) => {
  const listed = ['sd', 'stable-sd', 'round-robin'].includes(name);
  const size = listed ? { agents: 3, objects: 3 } : { agents: 5, objects: 4 };
  forAll(withTiers(marketsFor(name, size)), 30, ([original, order]) => {
    for (const market of [original, withTwins(original)]) {
      const outcomes = ordersOf(market, order).map((seniority) =>
        SLOW[name](market, { orders: market.capacity.map(() => seniority), seniority }),
      );
      expect(shown(market, randomPlan(plan(name, { order })))).toEqual(mean(outcomes));
    }
  });
});

test.each(['da', 'da-objects', 'boston', 'ttc'])(
  "random(%s, ties: multiple) is the mean over all objects' orders",
  (name) => {
    forAll(withTiers(marketsFor(name, { agents: 3, objects: 3 })), 30, ([market, order]) => {
      const profiles = market.capacity.reduce(
        (partial) => partial.flatMap((orders) => ordersOf(market, order).map((next) => [...orders, next])),
        [[]],
      );
      const outcomes = profiles.map((orders) => SLOW[name](market, { orders }));
      expect(shown(market, randomPlan(plan(name, { order }), { ties: 'multiple' }))).toEqual(mean(outcomes));
    });
  },
);

describe('published odds', () => {
  test("Han's Example 1 under single tie-breaking", () => {
    const market = marketOf(['b c a', 'b a c', 'a c b'], ['1 23', '3 12', '2 1 3']);
    expect(shown(market, randomPlan(plan('da')))).toEqual(['0 1/2 1/2', '1/6 1/2 1/3', '5/6 0 1/6']);
  });

  test('Bogomolnaia and Moulin (2001): random serial dictatorship wastes', () => {
    const rows = shown(marketOf(['a b c d', 'a b c d', 'b a d c', 'b a d c']), randomPlan(plan('sd')));
    expect([rows[0], rows[2]]).toEqual(['5/12 1/12 5/12 1/12', '1/12 5/12 1/12 5/12']);
  });
});

describe('how far it is exact', () => {
  const isExact = (market, of) => compute(toProblem(market), of).sample === undefined;
  const unranked = (preferences, capacity) => ({
    preferences,
    capacity,
    classes: capacity.map(() => preferences.map(() => 0)),
  });
  /** Everyone's list differs, and all start with the same object. */
  const rivals = (n) =>
    unranked(
      range(n).map((i) => [
        [0],
        ...range(n - 1).map((k) => [1 + (((i < n - 1 ? k : n - 2 - k) + i) % (n - 1))]),
      ]),
      Array(n).fill(1),
    );

  test('ten agents who all differ, in sd', () =>
    expect(isExact(rivals(10), randomPlan(plan('sd')))).toBe(true));

  test('four by four, with an order for each object', () => {
    expect(
      isExact(
        marketOf(['a b c d', 'a b d c', 'a b c d', 'b a c d']),
        randomPlan(plan('da'), { ties: 'multiple' }),
      ),
    ).toBe(true);
  });

  test.each(['sd', 'boston'])('a crowd that is all alike, in %s', (name) => {
    const crowd = unranked(Array(300).fill([[0], [1]]), [100, 50]);
    expect(new Set(shown(crowd, randomPlan(plan(name))))).toEqual(new Set(['1/3 1/6']));
  });

  test('a large market in which one tie matters', () => {
    const market = unranked([[[0]], ...range(100).map((a) => [[a]])], Array(100).fill(1));
    for (const ties of ['single', 'multiple']) {
      const odds = compute(toProblem(market), randomPlan(plan('boston'), { ties }));
      expect(odds.sample).toBeUndefined();
      expect(toMatrix(odds, 100)[0][0].toFraction()).toBe('1/2');
    }
  });

  test('past that it samples, says so, and reports its progress', () => {
    const activities = new Set();
    const odds = compute(toProblem(rivals(30)), randomPlan(plan('sd'), { draws: 3000, seed: 's' }), {
      progress: (activity) => activities.add(activity),
    });
    expect(odds.sample).toEqual({ draws: 3000, seed: 's' });
    expect(activities).toContain('Sampling');
    // Five standard deviations of a chance of 1/30.
    for (const row of toMatrix(odds, 30)) expect(Math.abs(row[0].valueOf() - 1 / 30)).toBeLessThan(0.0164);
  });
});

test('it refuses an order for each object in a dictatorship, and a senseless number of draws', () => {
  const problem = toProblem(marketOf(['a', 'a']));
  expect(() => compute(problem, randomPlan(plan('sd'), { ties: 'multiple' }))).toThrow(/pick in one order/);
  expect(() => compute(problem, randomPlan(plan('sd'), { draws: 0 }))).toThrow(/at least 1/);
  expect(() => compute(problem, randomPlan(plan('sd'), { draws: 2 ** 31 }))).toThrow(/at most 1,000,000,000/);
});
