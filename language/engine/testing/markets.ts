import fc from 'fast-check';
import Fraction from 'fraction.js';
import { fromRatios, sharesOf } from '../model/allocation.js';
import { buildProblem, preferencesFrom, priorityFrom } from '../model/build-problem.js';

/** A small market in the plainest form, for the slow reference implementations. */
export interface Market {
  /** For each agent, her tie classes of objects, best first. */
  preferences: number[][][];
  /** `classes[object][agent]`: 0 is best, `Infinity` is ineligible. */
  classes: number[][];
  capacity: number[];
  demand?: number[];
  weight?: number[];
  quotas?: { objects: number[]; seats: number }[];
  owners?: { agent: number; object: number }[];
}

export function toProblem(market: Market) {
  return buildProblem({
    ...market,
    agents: market.preferences.map((_, agent) => `i${agent}`),
    objects: market.capacity.map((_, object) => `o${object}`),
    preferences: preferencesFrom(market.preferences),
    priorities: market.classes.map((classes) => {
      const used = [...new Set(classes.filter(Number.isFinite))].sort((a, b) => a - b);
      const ranking = used.map((level) => [...classes.keys()].filter((agent) => classes[agent] === level));
      return priorityFrom(ranking, 'ineligible');
    }),
  });
}

/** `matrix[agent][object]` */
export function toMatrix(allocation, objects: number): Fraction[][] {
  return Array.from({ length: allocation.start.length - 1 }, (_, agent) => {
    const row = Array.from({ length: objects }, () => new Fraction(0));
    for (const { object, amount } of sharesOf(allocation, agent)) {
      row[object] = new Fraction(amount, allocation.denominator);
    }
    return row;
  });
}

export function fromMatrix(matrix: Fraction[][]) {
  return fromRatios(
    matrix.map((row) => new Map(row.map(({ s, n, d }, object) => [object, { n: s * n, d }]))),
  );
}

/** A matrix as text, so that a failed comparison can be read. */
export function show(matrix: Fraction[][]): string[] {
  return matrix.map((row) => row.map((share) => share.toFraction()).join(' '));
}

export const exactly = (length, item) => fc.noBias(fc.array(item, { minLength: length, maxLength: length }));

/** Markets with few priority classes, where cutoff times often meet. `classes: 1` means no priorities. */
export function markets({
  agents = 6,
  objects = 5,
  classes = 3,
  capacity = 2,
  shortLists = true,
  ineligibility = true,
  tiedPreferences = false,
} = {}): fc.Arbitrary<Market> {
  const level = fc.nat(classes - 1);
  const priorityClass = ineligibility
    ? fc.oneof({ weight: 9, arbitrary: level }, fc.constant(Infinity))
    : level;
  const seats = fc.oneof({ weight: 12, arbitrary: fc.integer({ min: 1, max: capacity }) }, fc.constant(0));
  const sizes = fc.tuple(fc.integer({ min: 1, max: agents }), fc.integer({ min: 1, max: objects }));
  return fc.noBias(
    sizes.chain(([n, m]) => {
      const all = [...Array(m).keys()];
      const full = fc.shuffledSubarray(all, { minLength: m });
      const list = shortLists ? fc.oneof(full, fc.shuffledSubarray(all)) : full;
      const ties = exactly(m, tiedPreferences ? fc.boolean() : fc.constant(false));
      const ranking = fc.tuple(list, ties).map(([order, tied]) => {
        const tiers: number[][] = [];
        order.forEach((object, at) =>
          at > 0 && tied[at] ? tiers.at(-1).push(object) : tiers.push([object]),
        );
        return tiers;
      });
      return fc.record({
        preferences: exactly(n, ranking),
        classes: exactly(m, exactly(n, priorityClass)),
        capacity: exactly(m, shortLists ? seats : fc.integer({ min: 1, max: capacity })),
      });
    }),
  );
}

export const withDemands = (base: fc.Arbitrary<Market>): fc.Arbitrary<Market> =>
  base.chain((market) =>
    exactly(market.preferences.length, fc.constantFrom(1, 1, 2, 3)).map((demand) => ({ ...market, demand })),
  );

export const withWeights = (base: fc.Arbitrary<Market>): fc.Arbitrary<Market> =>
  base.chain((market) =>
    exactly(market.preferences.length, fc.constantFrom(1, 1, 2, 3)).map((weight) => ({ ...market, weight })),
  );

export const withQuotas = (base: fc.Arbitrary<Market>): fc.Arbitrary<Market> =>
  base.chain((market) =>
    fc.tuple(exactly(market.capacity.length, fc.nat(2)), exactly(2, fc.nat(3))).map(([quotaOf, seats]) => ({
      ...market,
      quotas: seats.map((count, quota) => ({
        seats: count,
        objects: [...quotaOf.keys()].filter((object) => quotaOf[object] === quota),
      })),
    })),
  );

/** Quotas whose objects share the priorities of the first of them. */
export const withRankedQuotas = (base: fc.Arbitrary<Market>): fc.Arbitrary<Market> =>
  withQuotas(base).map((market) => ({
    ...market,
    classes: market.classes.map(
      (own, object) =>
        market.classes[market.quotas.find(({ objects }) => objects.includes(object))?.objects[0]] ?? own,
    ),
  }));
