import fc from 'fast-check';
import { compute } from '../../../compute.js';
import {
  exactly,
  markets,
  show,
  toMatrix,
  toProblem,
  withDemands,
  withQuotas,
} from '../../../testing/markets.js';
import type { Market } from '../../../testing/markets.js';
import { range } from '../../../testing/arithmetic.js';

/** `da-objects` stands for `da(optimal: objects)`. */
export function plan(name: string, options = {}) {
  if (name === 'da-objects') return plan('da', { ...options, optimal: 'objects' });
  return { kind: 'mechanism', name, options } as const;
}

export const randomPlan = (of, more = {}) => ({
  kind: 'random',
  of,
  ties: 'single',
  draws: 100,
  seed: '0',
  ...more,
});

export function shown(market: Market, of): string[] {
  return show(toMatrix(compute(toProblem(market), of), market.capacity.length));
}

/** A market from rankings such as `'ab c'`, where letters together are tied. Priorities rank agents from 1. */
export function marketOf(
  preferences: string[],
  priorities: string[] = [],
  more: Partial<Market> = {},
): Market {
  const parse = (text, zero) =>
    text.split(' ').map((tie) => [...tie].map((x) => x.charCodeAt(0) - zero.charCodeAt(0)));
  const lists = preferences.map((text) => parse(text, 'a'));
  const objects = range(Math.max(...lists.flat(2)) + 1);
  const level = (a, i) => (priorities[a] ? parse(priorities[a], '1').findIndex((tie) => tie.includes(i)) : 0);
  const classes = objects.map((a) => lists.map((_, i) => level(a, i)));
  return { preferences: lists, classes, capacity: objects.map(() => 1), ...more };
}

export const withOwners = (base: fc.Arbitrary<Market>) =>
  base.chain((market) =>
    exactly(market.preferences.length, fc.nat(market.capacity.length + 1)).map((homes) => {
      const free = [...market.capacity];
      const owners = homes.flatMap((object, agent) => (free[object]-- > 0 ? [{ agent, object }] : []));
      return { ...market, owners };
    }),
  );

/** Markets from all over the mechanism's domain. */
export function marketsFor(name: string, size: { agents: number; objects: number }): fc.Arbitrary<Market> {
  const tied = (more = {}) => markets({ ...size, tiedPreferences: true, ...more });
  if (name === 'sd') return fc.oneof(tied(), withQuotas(withDemands(fc.oneof(tied(), markets(size)))));
  if (name === 'stable-sd')
    return withOwners(fc.oneof(tied({ classes: 1 }), markets({ ...size, classes: 1 })));
  if (name === 'round-robin') return withDemands(markets(size));
  return fc.oneof(
    markets(size),
    markets({ ...size, classes: 1 }),
    withOwners(markets({ ...size, classes: 2 })),
  );
}

/** A market with the tie classes of an `order:`, or with none. */
export const withTiers = (base: fc.Arbitrary<Market>) =>
  base.chain((market) =>
    fc.tuple(
      fc.constant(market),
      fc.option(
        exactly(market.preferences.length, fc.nat(2)).map((tiers) => Int32Array.from(tiers)),
        { nil: undefined, freq: 2 },
      ),
    ),
  );

export const withinTiers = (order: number[], tiers?: Int32Array): number[] =>
  tiers ? [...order].sort((a, b) => tiers[a] - tiers[b]) : order;
