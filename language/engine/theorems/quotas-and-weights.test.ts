/** DC where the paper stops: held to the definitions, to PS, and to DA under strict priorities. */
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { forAll } from '../../testing/seeded.js';
import { compute } from '../compute.js';
import { decide } from '../decide.js';
import { SLOW } from '../mechanisms/deterministic/testing/slow.js';
import { slowSerial } from '../mechanisms/eating/testing/slow-serial.js';
import { ONE, least, range } from '../testing/arithmetic.js';
import {
  exactly,
  markets,
  show,
  toMatrix,
  toProblem,
  withRankedQuotas,
  withWeights,
} from '../testing/markets.js';
import type { Market } from '../testing/markets.js';
import { call, written } from '../testing/plans.js';
import { brokenParts, reachOf } from '../testing/queues.js';

const dc = (market: Market) => toMatrix(compute(toProblem(market), call('dc')), market.capacity.length);
const isOptimal = (market, matrix) =>
  decide(toProblem(market), {
    kind: 'is',
    subject: written(matrix),
    property: 'agent-optimal',
    negated: false,
  }).truth;
const reaches = (market, matrix) =>
  market.preferences.map((list, i) => list.map(([a]) => reachOf(market, matrix, i, a)));

const extended = (shape) =>
  fc.oneof(
    withRankedQuotas(markets(shape)),
    withWeights(markets(shape)),
    withWeights(withRankedQuotas(markets(shape))),
  );

test('it is fair by the definitions, with or without ties', () => {
  forAll(fc.oneof(extended({}), extended({ tiedPreferences: true })), 400, (market) =>
    expect(brokenParts(market, dc(market))).toEqual([]),
  );
});

test('without priorities it is PS', () => {
  forAll(extended({ classes: 1, ineligibility: false }), 200, (market) =>
    expect(show(dc(market))).toEqual(show(slowSerial(market))),
  );
});

test('with strict priorities it is DA, whatever the weights', () => {
  const strict = markets().chain((market) => {
    const agents = range(market.preferences.length);
    const ranking = fc.shuffledSubarray(agents, { minLength: agents.length });
    return exactly(market.capacity.length, ranking).map((classes) => ({ ...market, classes }));
  });
  forAll(withWeights(withRankedQuotas(strict)), 200, (market) => {
    const orders = market.capacity.map(() => range(market.preferences.length));
    expect(show(dc(market))).toEqual(show(SLOW.da(market, { orders })));
  });
});

test('a twin of double weight has double the chance of each choice or better, up to 1', () => {
  forAll(extended({ tiedPreferences: true }), 200, (single) => {
    const weight = single.weight ?? single.preferences.map(() => 1);
    const market = {
      ...single,
      preferences: [...single.preferences, single.preferences[0]],
      classes: single.classes.map((row) => [...row, row[0]]),
      weight: [...weight, 2 * weight[0]],
    };
    const all = reaches(market, dc(market));
    expect(show([all.at(-1)])).toEqual(show([all[0].map((reach) => least([ONE, reach.mul(2)]))]));
  });
});

test('the order and the names of the agents change nothing', () => {
  forAll(extended({ tiedPreferences: true }), 200, (market) => {
    const turned = {
      ...market,
      preferences: market.preferences.toReversed(),
      classes: market.classes.map((row) => row.toReversed()),
      weight: market.weight?.toReversed(),
    };
    expect(show(dc(turned)).reverse()).toEqual(show(dc(market)));
  });
});

/** Every allocation in which each object is cut off at a class and a time on a grid of halves. */
function* cutOffOnGrid(market: Market, classes: number) {
  const { preferences, capacity, weight } = market;
  const points = 2 * classes + 1;
  for (const code of range(points ** capacity.length)) {
    const cutoff = (a) => new Fraction(Math.floor(code / points ** a) % points, 2);
    yield preferences.map((list, i) => {
      const row = capacity.map(() => new Fraction(0));
      let reached = new Fraction(0);
      for (const a of list.flat()) {
        const until = least([
          ONE,
          cutoff(a)
            .sub(market.classes[a][i])
            .mul(weight?.[i] ?? 1),
        ]);
        if (until.gt(reached)) [row[a], reached] = [until.sub(reached), until];
      }
      return row;
    });
  }
}

test('with strict lists it dominates every other fair allocation, and agent-optimal tells them apart', () => {
  // Each agent comes last where she most wants to be, which leaves room for several fair allocations.
  const opposed = markets({
    agents: 4,
    objects: 3,
    classes: 2,
    capacity: 1,
    shortLists: false,
    ineligibility: false,
  }).map((market) => ({
    ...market,
    classes: market.capacity.map((_, a) => market.preferences.map((list) => Number(list[0][0] === a))),
  }));
  let lesser = 0;
  forAll(fc.oneof(withRankedQuotas(opposed), withWeights(opposed)), 300, (market) => {
    const best = dc(market);
    expect(isOptimal(market, best)).toBe('true');
    for (const other of cutOffOnGrid(market, 2)) {
      if (brokenParts(market, other).length > 0 || `${show(other)}` === `${show(best)}`) continue;
      const upper = reaches(market, best).flat();
      expect(
        reaches(market, other)
          .flat()
          .every((reach, at) => reach.lte(upper[at])),
      ).toBe(true);
      expect(isOptimal(market, other)).toBe('false');
      lesser++;
    }
  });
  expect(lesser).toBeGreaterThan(0);
});

/** Every table in which each agent has two halves of what she lists, or of nothing. */
function inHalves({ preferences, capacity }: Market) {
  const rowsOf = (list) =>
    [...list.flat(), -1].flatMap((a, at, all) =>
      all.slice(at).map((b) => capacity.map((_, c) => new Fraction(Number(c === a) + Number(c === b), 2))),
    );
  return preferences.reduce(
    (tables, list) => tables.flatMap((table) => rowsOf(list).map((row) => [...table, row])),
    [[]],
  );
}

test('with ties, no fair allocation in halves dominates a result that is proved best', () => {
  forAll(extended({ agents: 3, objects: 3, tiedPreferences: true }), 150, (market) => {
    const odds = compute(toProblem(market), call('dc'));
    const own = reaches(market, toMatrix(odds, market.capacity.length)).flat();
    const dominates = (other) => {
      const gains = reaches(market, other)
        .flat()
        .map((reach, at) => reach.compare(own[at]));
      return gains.includes(1) && !gains.includes(-1) && brokenParts(market, other).length === 0;
    };
    if (!odds.unproved) expect(inHalves(market).filter(dominates).map(show)).toEqual([]);
  });
});
