import fc from 'fast-check';
import Fraction from 'fraction.js';
import { markets, show, toMatrix, toProblem } from '../../../testing/markets.js';
import type { Market } from '../../../testing/markets.js';
import { EATING } from '../index.js';
import { ZERO } from '../../../testing/arithmetic.js';

export const zeros = (market: Market) => market.preferences.map(() => market.capacity.map(() => ZERO));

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
