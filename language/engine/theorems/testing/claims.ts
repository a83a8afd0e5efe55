import fc from 'fast-check';
import { compute } from '../../compute.js';
import { decide } from '../../decide.js';
import type { Plan } from '../../model/plan.js';
import { toMatrix, toProblem } from '../../testing/markets.js';
import type { Market } from '../../testing/markets.js';
import { range } from '../../testing/arithmetic.js';
import { call } from '../../testing/plans.js';

export const divided = (name: string, parts: number, order?: number[]): Plan => ({
  kind: 'divide',
  of: call(name, order ? { order: Int32Array.from(order) } : {}),
  parts,
});

export const result = (market: Market, plan: Plan) =>
  toMatrix(compute(toProblem(market), plan), market.capacity.length);

/** A number of parts into which every moment of the mechanism's run falls evenly. */
export const partsFor = (market: Market, name: string) =>
  Number(compute(toProblem(market), call(name)).denominator);

/** Those of the properties that the engine does not prove. */
export function lacks(market: Market, subject: Plan, ...properties: string[]): string[] {
  const problem = toProblem(market);
  return properties.filter(
    (property) => decide(problem, { kind: 'is', subject, property, negated: false }).truth !== 'true',
  );
}

export const has = (market: Market, subject: Plan, property: string) =>
  lacks(market, subject, property).length === 0;

/** Whether the engine proves that the property fails. */
export const fails = (market: Market, subject: Plan, property: string) =>
  decide(toProblem(market), { kind: 'is', subject, property, negated: true }).truth === 'true';

export const permutations = (length: number) =>
  fc.noBias(fc.shuffledSubarray(range(length), { minLength: length }));

/** Section 7's markets: n agents, n single objects, full lists. */
export function square(n: number, { classes = 1, ties = false } = {}): fc.Arbitrary<Market> {
  const times = (item) => fc.array(item, { minLength: n, maxLength: n });
  const ranking = fc
    .tuple(permutations(n), times(ties ? fc.boolean() : fc.constant(false)))
    .map(([order, tied]) =>
      order.reduce<number[][]>(
        (tiers, a, at) =>
          at > 0 && tied[at] ? [...tiers.slice(0, -1), [...tiers.at(-1), a]] : [...tiers, [a]],
        [],
      ),
    );
  return fc.noBias(
    fc.record({
      preferences: times(ranking),
      classes: times(times(fc.nat(classes - 1))),
      capacity: times(fc.constant(1)),
    }),
  ) as fc.Arbitrary<Market>;
}

/** Square markets in which the first few agents each own the object of their number. */
export const squareWithTenants = (
  n: number,
  tenants = fc.integer({ min: 1, max: n }),
): fc.Arbitrary<Market> =>
  fc.tuple(square(n), fc.noBias(tenants)).map(([market, count]) => ({
    ...market,
    owners: range(count).map((agent) => ({ agent, object: agent })),
  }));

/** Priorities made strict, by the agents' numbers. */
export const strictly = (market: Market): Market => ({
  ...market,
  classes: market.classes.map((row) => row.map((level, agent) => level * row.length + agent)),
});
