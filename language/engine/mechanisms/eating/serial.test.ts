import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { fractionText } from '../../ratio.js';
import { markets, show, toMatrix, toProblem, withDemands, withQuotas } from '../../testing/markets.js';
import { Stocks } from './stocks.js';
import { house, mechanism, shown } from './testing/harness.js';
import { slowSerial } from './testing/slow-serial.js';
import { forAll } from '../../../testing/seeded.js';

const small = markets({ agents: 8, objects: 6, capacity: 3 });

describe('ps', () => {
  test('agrees with plain eating, quotas and all', () => {
    forAll(withQuotas(small), 300, (market) => expect(shown('ps', market)).toEqual(show(slowSerial(market))));
  });

  test('agrees with plain eating where denominators grow long', () => {
    forAll(markets({ agents: 60, objects: 20, capacity: 2 }), 6, (market) =>
      expect(shown('ps', market)).toEqual(show(slowSerial(market))),
    );
  });

  test('gives the times at which objects run out as cutoffs', () => {
    const { cutoffs, denominator } = mechanism('ps').run(toProblem(house(['ab', 'ab'], [1, 1, 0])), {}, {});
    const times = cutoffs.map((cutoff) => cutoff && new Fraction(cutoff.time, denominator).toFraction());
    expect(times).toEqual(['1/2', undefined, '0']);
  });

  test('gives no cutoffs where it overrode priorities, or quotas matter', () => {
    for (const more of [{ classes: [[0, 1]] }, { quotas: [{ objects: [0], seats: 1 }] }]) {
      expect(mechanism('ps').run(toProblem(house(['a', 'a'], [1], more)), {}, {}).cutoffs).toBeUndefined();
    }
  });

  test('tells who eats what until an object runs out', () => {
    const { steps, finished } = mechanism('ps').trace(toProblem(house(['ab', 'ab', 'ba'], [1, 1])), {}, 1);
    const told = steps[0].events.map((event) =>
      event.kind === 'exhaust'
        ? `${event.object} gone at ${fractionText(event.at)}`
        : `${event.agent} eats ${event.object} until ${fractionText(event.span.until)}`,
    );
    expect(told).toEqual(['0 eats 0 until 1/2', '1 eats 0 until 1/2', '2 eats 1 until 1/2', '0 gone at 1/2']);
    expect(show(toMatrix(steps[0].holdings, 2))).toEqual(['1/2 0', '1/2 0', '0 1/2']);
    expect(finished).toBe(false);
  });
});

describe('several objects each', () => {
  test.each([
    ['ps-heo', 'faster'],
    ['ps-kojima', 'longer'],
  ] as const)('%s agrees with plain eating', (name, appetite) => {
    forAll(withDemands(small), 200, (market) =>
      expect(shown(name, market)).toEqual(show(slowSerial(market, appetite))),
    );
  });

  test.each(['ps-heo', 'ps-kojima'])(
    '%s gives at most one unit of an object, however large the demand',
    (name) => {
      expect(shown(name, house(['ab'], [5, 5], { demand: [2 ** 31 - 1] }))).toEqual(['1 1']);
    },
  );
});

test('stocks are told apart where doubles cannot tell their times apart', () => {
  const stocks = new Stocks();
  const big = 2 ** 31 - 1;
  for (const seats of [big, big - 1, big - 2, big - 1]) stocks.drain(stocks.add(seats), seats + 1);
  expect([stocks.advance(), stocks.advance().sort(), stocks.advance()]).toEqual([[2], [1, 3], [0]]);
  expect(fractionText(stocks.now)).toBe(`${big}/${big + 1}`);
});
