import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { forAll } from '../../testing/seeded.js';
import { compute, traceOf } from '../compute.js';
import { decide } from '../decide.js';
import { permutations, range, sum } from '../testing/arithmetic.js';
import { markets, show, toMatrix, toProblem, withRankedQuotas, withWeights } from '../testing/markets.js';
import { call, randomized, written } from '../testing/plans.js';
import { brokenParts } from '../testing/queues.js';
import { marketOf, shown } from './deterministic/testing/cases.js';
import { SLOW } from './deterministic/testing/slow.js';
import { slowSerial } from './eating/testing/slow-serial.js';

const slowDa = (market, order, parts = 1) =>
  SLOW.da(market, { orders: market.capacity.map(() => order), parts });
const declared = (market) => range(market.preferences.length);
const is = (market, subject, property) =>
  decide(toProblem(market), { kind: 'is', subject, property, negated: false });

describe('da under quotas', () => {
  test('gives what the definition gives: whole, divided, and at the end of its steps', () => {
    forAll(withRankedQuotas(markets({ agents: 7 })), 300, (market) => {
      const expected = slowDa(market, declared(market));
      expect(shown(market, call('da'))).toEqual(show(expected));
      expect(is(market, call('da'), 'stable').truth).toBe('true');
      expect(shown(market, { kind: 'divide', of: call('da'), parts: 3 })).toEqual(
        show(slowDa(market, declared(market), 3)),
      );
      const last = traceOf(toProblem(market), call('da'), 1000).steps.at(-1);
      if (last) expect(show(toMatrix(last.holdings, market.capacity.length))).toEqual(show(expected));
    });
  });

  test('has as its odds the mean over all orders', () => {
    forAll(withRankedQuotas(markets({ agents: 4, objects: 4, classes: 2 })), 150, (market) => {
      const outcomes = permutations(declared(market)).map((order) => slowDa(market, order));
      const mean = outcomes[0].map((row, i) =>
        row.map((_, a) => sum(outcomes.map((each) => each[i][a])).div(outcomes.length)),
      );
      expect(shown(market, randomized('da'))).toEqual(show(mean));
    });
  });

  const quotas = [{ objects: [0, 1], seats: 1 }];

  test('refuses objects that rank differently, unless their quota cannot bind', () => {
    const market = marketOf(['a', 'b'], ['1 2', '2 1'], { quotas });
    expect(() => shown(market, call('da'))).toThrow('o0 and o1 rank i0 and i1 differently');
    expect(() => is(market, call('sd'), 'quota-fair')).toThrow('must share one priority ranking');
    expect(shown({ ...market, quotas: [{ objects: [0, 1], seats: 2 }] }, call('da'))).toEqual(['1 0', '0 1']);
  });

  test('takes a ranking from which an object leaves somebody out, but merges none', () => {
    const market = (classes) => ({ ...marketOf(['a', 'b', 'a']), quotas, classes });
    const [all, some] = [
      [2, 0, 1],
      [Infinity, 0, 1],
    ];
    expect(shown(market([some, all]), call('da'))).toEqual(['0 0', '0 1', '0 0']);
    expect(() =>
      shown(
        market([
          [0, Infinity, 1],
          [Infinity, 0, Infinity],
        ]),
        call('da'),
      ),
    ).toThrow('no one ranking');
  });

  test('refuses an order for each object, and proposals by the objects', () => {
    const problem = toProblem(marketOf(['a', 'b'], [], { quotas }));
    expect(() => compute(problem, { ...randomized('da'), ties: 'multiple' })).toThrow('Use da-stb');
    expect(() => compute(problem, call('da', { optimal: 'objects' }))).toThrow(
      /does not handle quotas.*Use .*da/,
    );
  });
});

test('ps eats at the speeds of the weights, within quotas', () => {
  forAll(withWeights(withRankedQuotas(markets())), 300, (market) =>
    expect(shown(market, call('ps'))).toEqual(show(slowSerial(market))),
  );
});

test('ordinal fairness and quota-fair are as defined, under weights and ties', () => {
  const cases = withWeights(
    withRankedQuotas(markets({ classes: 2, ineligibility: false, tiedPreferences: true })),
  );
  const met = new Set<string>();
  forAll(fc.tuple(cases, fc.boolean()), 400, ([market, blind]) => {
    // Eating that is blind to priorities, and perhaps to weights, is fair on some markets and not on others.
    const eaten = slowSerial({ ...market, weight: blind ? undefined : market.weight });
    for (const matrix of [eaten, slowDa(market, declared(market))]) {
      const faults = brokenParts(market, matrix);
      met.add(faults.join());
      expect(is(market, written(matrix), 'quota-fair').truth).toBe(String(faults.length === 0));
      expect(is(market, written(matrix), 'ordinally-fair').truth).toBe(
        String(!faults.includes('ordinal-unfairness')),
      );
    }
  });
  expect([...met]).toEqual(expect.arrayContaining(['', 'quota', 'ordinal-unfairness']));
});

test('a holder of a quota can be unfair to herself', () => {
  const market = marketOf(['a b'], [], { quotas: [{ objects: [0, 1], seats: 1 }] });
  const matrix = [[new Fraction(0), new Fraction(1)]];
  expect(is(market, written(matrix), 'ex-ante-fair').truth).toBe('true');
  expect(is(market, written(matrix), 'quota-fair').witness).toMatchObject({
    kind: 'quota',
    other: 0,
    held: 1,
  });
});
