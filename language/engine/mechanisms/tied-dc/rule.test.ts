/** The rule tied-dc 1. A failure here changes the result of a released seed. */
import { createHash } from 'node:crypto';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { inFull, runs } from '../../../testing/seeded.js';
import { compute } from '../../compute.js';
import { range } from '../../testing/arithmetic.js';
import { show, toMatrix, toProblem } from '../../testing/markets.js';
import type { Market } from '../../testing/markets.js';
import { call } from '../../testing/plans.js';
import { brokenParts } from '../../testing/queues.js';
import { greatestCutoffs } from './cutoffs/greatest.js';
import { tiedMarketOf } from './market.js';
import { shareOut } from './shares.js';
import { pairedMarket, tieHeavyMarket } from './testing/markets.js';
import { slowCycles } from './testing/slow-cycles.js';
import { oddsOf, slowMarket, slowShares } from './testing/slow-rule.js';

const marketOf = (seed, size) =>
  tieHeavyMarket(seed, { size, quotas: seed % 4 === 3, weights: seed % 3 === 2 });

/** Markets that take several moves, a gathering or a move at the end of a lap, or that end with a suspect. */
const WITH_CYCLES = [
  ...[231, 340, 439, 769, 931, 1285, 2100, 2404, 2489].map((seed) => marketOf(seed, 1)),
  ...[65, 206, 542, 611, 800, 870, 1125, 1166, 1226, 1322, 1484].map((seed) => marketOf(seed, 2)),
  ...[98, 235, 1052].map(pairedMarket),
];

function dc(market: Market, problem = toProblem(market)) {
  const odds = compute(problem, call('dc'));
  return { rows: show(toMatrix(odds, market.capacity.length)), proved: !odds.unproved };
}

test('the shares and the cycles are those of the page, at cutoffs that clear', () => {
  for (const market of range(runs(100)).map((seed) => marketOf(seed, 1))) {
    const tied = tiedMarketOf(toProblem(market));
    const { value, denominator } = greatestCutoffs(tied, {}).cutoffs;
    const cutoffs = market.capacity.map(
      (_, id) => new Fraction(value[tied.objectId.indexOf(id)], denominator),
    );
    const slow = slowMarket(market);
    expect(slowShares(slow, cutoffs)).toBe(true);
    slowCycles(slow);
    expect(dc(market).rows).toEqual(show(oddsOf(slow)));
  }
});

test('where cycles are needed, they are those of the page, and end fair by the definitions', () => {
  for (const market of WITH_CYCLES.filter(({ preferences }) => inFull || preferences.length <= 13)) {
    const { amount, denominator } = shareOut(greatestCutoffs(tiedMarketOf(toProblem(market)), {}), {});
    const slow = slowMarket(market);
    slow.pairs.forEach((pair, at) => (pair.amount = new Fraction(amount[at], denominator)));
    const proved = slowCycles(slow);
    expect(dc(market)).toEqual({ rows: show(oddsOf(slow)), proved });
    expect(brokenParts(market, oddsOf(slow))).toEqual([]);
  }
});

test.runIf(inFull)(
  'of 10,000 tie-heavy markets, all are fair by the definitions, and few are not proved best',
  () => {
    let unproved = 0;
    for (const market of range(10_000).map((seed) => marketOf(seed, 1 + ((seed >> 2) % 2)))) {
      const odds = compute(toProblem(market), call('dc'));
      expect(brokenParts(market, toMatrix(odds, market.capacity.length))).toEqual([]);
      if (odds.unproved) unproved++;
    }
    expect(unproved).toBeLessThanOrEqual(46);
  },
  300_000,
);

test('the odds of 223 markets are as they were released', () => {
  const markets = [...range(200).map((seed) => marketOf(seed, 2)), ...WITH_CYCLES];
  const text = JSON.stringify(markets.map((market) => dc(market).rows));
  expect(createHash('sha256').update(text).digest('hex')).toBe(
    '1cc9cb780d1e53e80051c0ab146145cf053edc3ab3e3620d79700d4d22a0ab33',
  );
});

test('the order of agents, objects, ties and quotas, and the names of agents, change no cycle', () => {
  for (const market of WITH_CYCLES) {
    const turn = (object) => market.capacity.length - 1 - object;
    const turned = {
      preferences: market.preferences.map((list) => list.map((tie) => tie.map(turn).reverse())).reverse(),
      classes: market.classes.map((row) => row.toReversed()).reverse(),
      capacity: market.capacity.toReversed(),
      weight: market.weight?.toReversed(),
      quotas: market.quotas?.map(({ objects, seats }) => ({ objects: objects.map(turn), seats })).reverse(),
    };
    const { rows, proved } = dc(turned, {
      ...toProblem(turned),
      objects: toProblem(market).objects.toReversed(),
    });
    expect({ rows: rows.map((row) => row.split(' ').reverse().join(' ')).reverse(), proved }).toEqual(
      dc(market),
    );
  }
});
