import fc from 'fast-check';
import Fraction from 'fraction.js';
import { markets, show, toMatrix, toProblem } from '../../../testing/markets.js';
import type { Market } from '../../../testing/markets.js';
import { EATING } from '../index.js';

export const ZERO = new Fraction(0);
export const ONE = new Fraction(1);
export const sum = (terms: Fraction[]) => terms.reduce((total, term) => total.add(term), ZERO);
export const least = (terms: Fraction[]) => terms.reduce((low, term) => (term.lt(low) ? term : low));
export const range = (length: number) => [...Array(length).keys()];
export const zeros = (market: Market) => market.preferences.map(() => market.capacity.map(() => ZERO));
export const subsets = <T>(items: T[]): T[][] =>
  range(2 ** items.length).map((mask) => items.filter((_, bit) => mask & (1 << bit)));

/** An agent's acceptable objects for which she is eligible, best first. */
export const listOf = (market: Market, agent: number) =>
  market.preferences[agent].flat().filter((object) => market.classes[object][agent] < Infinity);

export const mechanism = (name: string) => EATING.find((entry) => entry.name === name);

export function odds(name: string, market: Market): Fraction[][] {
  return toMatrix(mechanism(name).run(toProblem(market), {}, {}), market.capacity.length);
}

export const shown = (name: string, market: Market) => show(odds(name, market));

/** A market without priorities from strict lists such as `'abc'`; the objects are a, b, c, … */
export function house(lists: string[], capacity: number[], more: Partial<Market> = {}): Market {
  return {
    preferences: lists.map((list) => [...list].map((letter) => [letter.charCodeAt(0) - 97])),
    classes: capacity.map(() => lists.map(() => 0)),
    capacity,
    ...more,
  };
}

const picks = (length: number, most: number) =>
  fc.noBias(fc.array(fc.nat(most), { minLength: length, maxLength: length }));

export const withDemands = (base: fc.Arbitrary<Market>): fc.Arbitrary<Market> =>
  base.chain((market) =>
    picks(market.preferences.length, 2).map((extra) => ({
      ...market,
      demand: extra.map((more) => more + 1),
    })),
  );

export const withQuotas = (base: fc.Arbitrary<Market>): fc.Arbitrary<Market> =>
  base.chain((market) =>
    fc.tuple(picks(market.capacity.length, 2), picks(2, 3)).map(([quotaOf, seats]) => ({
      ...market,
      quotas: seats.map((seats, quota) => ({
        objects: range(quotaOf.length).filter((object) => quotaOf[object] === quota),
        seats,
      })),
    })),
  );

/** Markets without priorities in which some agents own a seat, and list it. */
export const tenancies = (options = {}): fc.Arbitrary<Market> =>
  markets({ ...options, classes: 1 }).chain((market) =>
    picks(market.preferences.length, market.capacity.length).map((homes) => {
      const owners = [];
      const next: Market = { ...structuredClone(market), owners };
      homes.forEach((object, agent) => {
        if (!(owners.filter((owner) => owner.object === object).length < market.capacity[object])) return;
        owners.push({ agent, object });
        next.classes[object][agent] = 0;
        if (!next.preferences[agent].flat().includes(object)) next.preferences[agent].push([object]);
      });
      return next;
    }),
  );
