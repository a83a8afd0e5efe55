import { describe, expect, test } from 'vitest';
import { house } from '../mechanisms/eating/testing/harness.js';
import { markets, show } from '../testing/markets.js';
import { has, lacks, result, strictly } from './testing/claims.js';
import {
  agentPrefers,
  agentsPrefer,
  fairOnGrid,
  isExAnteFair,
  objectPrefers,
  richMarkets,
} from './testing/definitions.js';
import type { Matrix } from './testing/definitions.js';
import { forAll, uncut } from '../../testing/seeded.js';
import { column, range, sum } from '../testing/arithmetic.js';
import { call, written } from '../testing/plans.js';

/** Markets with their ex-ante fair allocations on a grid. */
const lattices = richMarkets.map((market) => ({
  market,
  fair: fairOnGrid(market, market.capacity.length > 3 ? 2 : 6),
}));

describe('Theorem 1', () => {
  test('DC is ex-ante fair', () => {
    forAll(markets({ agents: 8, objects: 6 }), 150, (market) =>
      expect(isExAnteFair(market, result(market, call('dc')))).toBe(true),
    );
  });

  test('every agent likes DC at least as much as any ex-ante fair allocation', () => {
    forAll(lattices, 60, ({ market, fair }) => {
      const best = result(market, call('dc'));
      expect(fair.filter((other) => !agentsPrefer(market, best, other))).toEqual([]);
    });
  });

  test('DC is PS without priorities, and the only ex-ante fair allocation', () => {
    forAll(markets({ agents: 10, objects: 6, classes: 1 }), 100, (market) => {
      const serial = show(result(market, call('ps')));
      expect(show(result(market, call('dc')))).toEqual(serial);
      expect(show(result(market, call('dc', { optimal: 'objects' })))).toEqual(serial);
    });
  });

  test('DC and FDA are DA with strict priorities', () => {
    forAll(markets({ agents: 10, objects: 6, classes: 5 }).map(strictly), 100, (market) => {
      const matching = show(result(market, call('da')));
      expect(show(result(market, call('dc')))).toEqual(matching);
      expect(show(result(market, call('fda')))).toEqual(matching);
    });
  });

  test("Example 1's fair allocations are M(x), one for each x from 0 to 1/2", () => {
    const market = house(['bca', 'bac', 'acb'], [1, 1, 1], {
      classes: [
        [0, 1, 1],
        [1, 1, 0],
        [1, 0, 2],
      ],
    });
    const expected = range(7).map((x) =>
      x <= 4
        ? [12 - 3 * x, x, 2 * x, x, x, 12 - 2 * x, 2 * x, 12 - 2 * x, 0]
        : [0, x, 12 - x, (12 - x) / 2, x, (12 - x) / 2, (12 + x) / 2, 12 - 2 * x, (3 * x - 12) / 2],
    );
    const found = fairOnGrid(market, 12).map((shares) =>
      shares.flat().map((share) => share.mul(12).valueOf()),
    );
    expect(found.sort((a, b) => a[1] - b[1])).toEqual(
      expected.filter((cells) => cells.every(Number.isInteger)),
    );
  });
});

describe('Theorem 2', () => {
  /** Checks pairs of different fair allocations, among them the two ends of the lattice. */
  function forPairs(check: (market, one: Matrix, other: Matrix) => void): void {
    let pairs = 0;
    forAll(lattices, uncut(60), ({ market, fair }) => {
      const ends = [call('dc'), call('dc', { optimal: 'objects' })].map((plan) => result(market, plan));
      const some = [...ends, ...fair.filter((_, at) => at % Math.ceil(fair.length / 4) === 0)];
      const distinct = [...new Map(some.map((shares) => [`${show(shares)}`, shares])).values()];
      distinct.forEach((one, at) =>
        distinct.slice(at + 1).forEach((other) => (pairs++, check(market, one, other))),
      );
    });
    expect(pairs).toBeGreaterThan(30);
  }

  test('(i) joins and meets are fair, and everyone can compare two fair allocations', () => {
    forPairs((market, one, other) => {
      const [join, meet] = (['join', 'meet'] as const).map((kind) =>
        result(market, { kind, of: [written(one), written(other)] }),
      );
      const better = one.map((_, i) => agentPrefers(market, i, one, other));
      expect(better.every((first, i) => first || agentPrefers(market, i, other, one))).toBe(true);
      expect(
        market.capacity.every(
          (_, a) => objectPrefers(market, a, one, other) || objectPrefers(market, a, other, one),
        ),
      ).toBe(true);
      expect(show(join)).toEqual(show(better.map((first, i) => (first ? one : other)[i])));
      expect(show(meet)).toEqual(show(better.map((first, i) => (first ? other : one)[i])));
      expect([isExAnteFair(market, join), isExAnteFair(market, meet)]).toEqual([true, true]);
    });
  });

  test('(i) the lattice has a least element', () => {
    forAll(lattices, 60, ({ market, fair }) => {
      const worst = result(market, call('dc', { optimal: 'objects' }));
      expect(isExAnteFair(market, worst)).toBe(true);
      expect(fair.filter((other) => !agentsPrefer(market, other, worst))).toEqual([]);
    });
  });

  test('(ii) totals are the same, and so is the whole lottery of whoever may go without', () => {
    forPairs((market, one, other) => {
      const same = (first, second, full) => {
        expect(sum(first).toFraction()).toBe(sum(second).toFraction());
        if (sum(first).lt(full)) expect(show([first])).toEqual(show([second]));
      };
      one.forEach((row, i) => same(row, other[i], 1));
      market.capacity.forEach((seats, a) => same(column(one, a), column(other, a), seats));
    });
  });

  test('(iii) every fair allocation is efficient for the two sides together', () => {
    forPairs((market, _, other) => expect(has(market, written(other), 'two-sided-efficient')).toBe(true));
  });

  test('(iv) all agents prefer one fair allocation just when all objects prefer the other', () => {
    forPairs((market, one, other) => {
      for (const [first, second] of [
        [one, other],
        [other, one],
      ]) {
        expect(agentsPrefer(market, first, second)).toBe(
          market.capacity.every((_, a) => objectPrefers(market, a, second, first)),
        );
      }
    });
  });
});

test('footnotes 10 and 11: FDA is strongly ex-ante stable', () => {
  forAll(markets({ agents: 8, objects: 6 }), 100, (market) =>
    expect(lacks(market, call('fda'), 'strongly-ex-ante-stable')).toEqual([]),
  );
});
