import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compute } from '../compute.js';
import {
  marketOf,
  marketsFor,
  plan,
  shown,
  withTiers,
  withinTiers,
} from '../mechanisms/deterministic/testing/cases.js';
import { SLOW } from '../mechanisms/deterministic/testing/slow.js';
import { tenantsOf } from '../mechanisms/tenants.js';
import { show, toProblem } from '../testing/markets.js';
import { forAll } from '../../testing/seeded.js';
import { permutations, range } from '../testing/arithmetic.js';

const divided = (of, parts) => ({ kind: 'divide', of, parts }) as const;

/** The slow TTC knows only declared owners, so tenants by priority are declared. */
function withTenantsDeclared(market) {
  const problem = toProblem(market);
  const preferences = market.preferences;
  try {
    const owners = tenantsOf(problem);
    fc.pre(owners.every(({ agent, object }) => preferences[agent].flat().includes(object)));
    return { ...market, owners };
  } catch (error) {
    if (error.name !== 'Refusal') throw error;
    return market;
  }
}

test.each(Object.keys(SLOW))('divide(%s) agrees with the divided problem written out', (name) => {
  const listed = ['sd', 'stable-sd', 'round-robin'].includes(name);
  const cases = withTiers(marketsFor(name, listed ? { agents: 3, objects: 3 } : { agents: 5, objects: 4 }));
  forAll(
    fc.tuple(cases, fc.integer({ min: 2, max: listed ? 2 : 5 })),
    listed ? 60 : 120,
    ([[market, order], parts]) => {
      const orders = market.capacity.map(() => withinTiers(range(market.preferences.length), order));
      const expected = SLOW[name](name === 'ttc' ? withTenantsDeclared(market) : market, { orders, parts });
      expect(shown(market, divided(plan(name, { order }), parts))).toEqual(show(expected));
    },
  );
});

test.each(Object.keys(SLOW))('divide(%s) says exactly when it used the declared order', (name) => {
  forAll(
    fc.tuple(marketsFor(name, { agents: 4, objects: 4 }), fc.constantFrom(2, 3, 6)),
    50,
    ([market, parts]) => {
      const outcomes = permutations(range(market.preferences.length)).map((order) =>
        shown(market, divided(plan(name, { order: Int32Array.from(order) }), parts)).join(),
      );
      const { usedAgentOrder = false } = compute(toProblem(market), divided(plan(name), parts));
      expect(usedAgentOrder).toBe(new Set(outcomes).size > 1);
    },
  );
});

test("Han's Example 4, at Proposition 1's q", () => {
  const market = marketOf(['ab c d', 'a c b d', 'd b c a', 'd c a b']);
  expect(shown(market, divided(plan('sd'), 24 ** 4))).toEqual([
    '1/6 2/3 1/6 0',
    '5/6 0 1/6 0',
    '0 1/3 1/6 1/2',
    '0 0 1/2 1/2',
  ]);
  expect(compute(toProblem(market), divided(plan('sd'), 24 ** 3)).usedAgentOrder).toBeUndefined();
});

test('a tenant keeps her rate in ttc, whether she is declared or only comes first', () => {
  const lists = ['b a c', 'a b c', 'b a c'];
  for (const market of [
    marketOf(lists, ['1 23']),
    marketOf(lists, [], { owners: [{ agent: 0, object: 0 }] }),
  ]) {
    expect(shown(market, divided(plan('ttc'), 6 ** 4))).toEqual(['1/3 2/3 0', '1/2 0 1/2', '1/6 1/3 1/2']);
    expect(shown(market, divided(plan('stable-sd'), 6 ** 4))).toEqual([
      '1/2 1/2 0',
      '1/2 0 1/2',
      '0 1/2 1/2',
    ]);
  }
});

test('it refuses too many parts, a broken number of them, and a mechanism that is not deterministic', () => {
  const problem = toProblem(marketOf(['a', 'a']));
  expect(() => compute(problem, divided(plan('sd'), 25_000_001))).toThrow(
    /50,000,000 parts.*25,000,000 for each/,
  );
  expect(() => compute(problem, divided(plan('sd'), Infinity))).toThrow(/50,000,000 parts/);
  for (const parts of [0, 1.5])
    expect(() => compute(problem, divided(plan('sd'), parts))).toThrow(/whole number/);
  expect(() => compute(problem, divided(plan('ps'), 2))).toThrow(/ps is not one. Use da, eadam, boston/);
});
