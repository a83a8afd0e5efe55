import { describe, expect, test } from 'vitest';
import { fromRatios } from './model/allocation.js';
import { compute, traceOf } from './compute.js';
import { marketOf, plan, randomPlan, shown } from './mechanisms/deterministic/testing/cases.js';
import { toProblem } from './testing/markets.js';

const EXAMPLE_1 = marketOf(['b c a', 'b a c', 'a c b'], ['1 23', '3 12', '2 1 3']);

const fraction = (text) => ({ n: BigInt(text.split('/')[0]), d: BigInt(text.split('/')[1] ?? 1) });
const written = (rows, more = {}) => ({
  kind: 'written',
  allocation: { ...fromRatios(rows.map((row) => new Map(row.split(' ').map(fraction).entries()))), ...more },
});
const mix = (...terms) => ({
  kind: 'mix',
  terms: terms.map(([weight, of]) => ({ weight: fraction(weight), of })),
});

describe('domains', () => {
  const refusal = (market, of) => () => compute(toProblem(market), of);

  test('a refusal names the cause and what to use instead', () => {
    expect(refusal(marketOf(['a', 'a bc']), plan('ttc'))).toThrow(
      /ttc does not handle tied preferences, and agent i1 is indifferent between o1 and o2.*indifferences: listed.*indifferences: random, seed: 1.*eps, sd/,
    );
    expect(refusal(marketOf(['a', 'a'], [], { demand: [1, 3] }), randomPlan(plan('da')))).toThrow(
      /i1 may get 3 objects. Use ps-heo, ps-kojima, sd or round-robin\./,
    );
    const quotas = [{ objects: [0, 1], seats: 1 }];
    expect(refusal(marketOf(['a b'], [], { quotas }), plan('boston'))).toThrow(
      /one on o0 and o1. Use .*ps, da/,
    );
    expect(refusal(marketOf(['a b'], [], { quotas, demand: [2] }), plan('da'))).toThrow(
      /Use sd or min-rank\./,
    );
    expect(refusal(EXAMPLE_1, plan('stable-sd'))).toThrow(/tenants/);
  });

  test('no mechanism is recommended that would ignore the owners or the priorities', () => {
    const owners = [{ agent: 0, object: 0 }];
    expect(refusal(marketOf(['a b', 'ab'], [], { owners }), plan('ttc'))).toThrow(
      /Or use (dc(,| or) )?stable-sd\b/,
    );
    expect(refusal(marketOf(['a b', 'a'], [], { owners, demand: [1, 2] }), plan('dc'))).toThrow(
      /Use min-rank\.$/,
    );
    expect(refusal(marketOf(['a', 'a'], ['2 1'], { demand: [1, 2] }), plan('dc'))).toThrow(
      /No mechanism keeps to these priorities and demands above 1 together. ps-heo runs, but it ignores the priorities\.$/,
    );
  });

  test('a tie with an object for which she is ineligible is no tie', () => {
    const market = {
      ...marketOf(['ab', 'b']),
      classes: [
        [Infinity, 0],
        [0, 1],
      ],
    };
    expect(shown(market, plan('boston'))).toEqual(['0 1', '0 0']);
    expect(
      compute(toProblem(market), plan('da', { indifferences: 'listed' })).usedListedOrder,
    ).toBeUndefined();
  });

  test('ties are broken as asked, and the result says how', () => {
    const problem = toProblem(marketOf(['ba']));
    expect(compute(problem, plan('da', { indifferences: 'listed' }))).toMatchObject({
      object: Int32Array.of(1),
      usedListedOrder: true,
    });
    expect(compute(problem, plan('da', { indifferences: 'random', seed: '7' })).indifferenceSeed).toBe('7');
    expect(() => compute(problem, plan('da', { indifferences: 'random' }))).toThrow(/needs a seed/);
    expect(
      compute(toProblem(EXAMPLE_1), plan('da', { indifferences: 'random', seed: '7' })).indifferenceSeed,
    ).toBeUndefined();
  });
});

describe('with', () => {
  const market = marketOf(['a b', 'a b']);
  const reporting = (of, object) => ({ kind: 'with', of, reports: [{ agent: 0, ranking: [[object]] }] });

  test('changes the reports of every mechanism inside, and the innermost wins', () => {
    expect(shown(market, reporting(mix(['1/2', plan('sd')], ['1/2', plan('ps')]), 1))).toEqual([
      '0 1',
      '1 0',
    ]);
    expect(shown(market, reporting(reporting(plan('sd'), 0), 1))).toEqual(['1 0', '0 1']);
    expect(traceOf(toProblem(market), reporting(plan('sd'), 1), 1).steps[0].events[0].object).toBe(1);
  });

  test('is not confused with the truth by the cache', () => {
    expect(shown(market, mix(['1/2', plan('sd')], ['1/2', reporting(plan('sd'), 1)]))).toEqual([
      '1/2 1/2',
      '1/2 1/2',
    ]);
  });
});

describe('join and meet', () => {
  const quarter = ['1/4 1/4 1/2', '1/4 1/4 1/2', '1/2 1/2 0'];
  const twoFifths = ['0 2/5 3/5', '3/10 2/5 3/10', '7/10 1/5 1/10'];

  test("move along Example 1's chain", () => {
    const of = [written(quarter), written(twoFifths)];
    expect(shown(EXAMPLE_1, { kind: 'join', of })).toEqual(twoFifths);
    expect(shown(EXAMPLE_1, { kind: 'meet', of })).toEqual(quarter);
  });

  test('go by the chance of each object or better, where neither argument is best', () => {
    const of = [written(['1/2 0 1/2']), written(['0 1 0'])];
    expect(shown(marketOf(['a b c']), { kind: 'join', of })).toEqual(['1/2 1/2 0']);
    expect(shown(marketOf(['a b c']), { kind: 'meet', of })).toEqual(['0 1/2 1/2']);
  });

  test('refuse ties, and a share that is not on her list', () => {
    expect(() => shown(marketOf(['ab']), { kind: 'join', of: [plan('sd')] })).toThrow(
      /i0 is indifferent between o0 and o1/,
    );
    expect(() => shown(marketOf(['b']), { kind: 'meet', of: [written(['1 0'])] })).toThrow(
      /i0 a share of o0/,
    );
  });
});

describe('mix', () => {
  const market = marketOf(['a b']);

  test('is the weighted mean', () => {
    expect(shown(market, mix(['1/3', written(['1/2 1/2'])], ['2/3', written(['1/5 0'])]))).toEqual([
      '3/10 1/6',
    ]);
  });

  test('refuses weights that are not chances', () => {
    expect(() => shown(market, mix(['1/2', plan('sd')], ['1/3', plan('da')]))).toThrow(/add up to 5\/6/);
    expect(() => shown(market, mix(['3/2', plan('sd')], ['-1/2', plan('da')]))).toThrow(/one is -1\/2/);
  });

  test('depends on what its parts with weight depend on, and is no draw', () => {
    const sample = { draws: 10, seed: '0' };
    const marked = written(['1 0'], {
      sample,
      usedAgentOrder: true,
      indifferenceSeed: '3',
      draw: { seed: '1' },
    });
    const result = compute(
      toProblem(market),
      mix(['1', marked], ['0', written(['1 0'], { usedListedOrder: true })]),
    );
    expect(result).toMatchObject({ sample, usedAgentOrder: true, indifferenceSeed: '3' });
    expect([result.draw, result.usedListedOrder]).toEqual([undefined, undefined]);
  });
});

describe('the cache', () => {
  test('knows a mechanism by its spelling', () => {
    const [problem, context] = [toProblem(EXAMPLE_1), { cache: new WeakMap() }];
    expect(compute(problem, plan('da'), context)).toBe(compute(problem, plan('da'), context));
    expect(compute(problem, plan('da'), context)).not.toEqual(compute(problem, plan('da-objects'), context));
  });

  test('computes a named part once, however often it is used', () => {
    let doubled = plan('sd');
    for (let level = 0; level < 60; level++) doubled = mix(['1/2', doubled], ['1/2', doubled]);
    expect(shown(marketOf(['a']), { kind: 'draw', of: doubled, seed: '1' })).toEqual(['1']);
  });
});
