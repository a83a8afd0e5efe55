import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sharesOf } from '../model/allocation.js';
import { compute } from '../compute.js';
import { marketOf, marketsFor, plan, randomPlan, shown } from '../mechanisms/deterministic/testing/cases.js';
import { SLOW } from '../mechanisms/deterministic/testing/slow.js';
import { fromMatrix, markets, show, toMatrix, toProblem } from '../testing/markets.js';
import { tallyAll } from './random/sampling.js';
import { forAll } from '../../testing/seeded.js';
import { range } from '../testing/arithmetic.js';

const drawPlan = (of, seed = '2027') => ({ kind: 'draw', of, seed }) as const;

/** The same market with its agents, its objects and each tie written backwards. */
function backwards(market) {
  const [agent, object] = [(i) => market.preferences.length - 1 - i, (a) => market.capacity.length - 1 - a];
  const problem = toProblem({
    preferences: market.preferences.toReversed().map((list) => list.map((tie) => tie.map(object).reverse())),
    classes: market.classes.toReversed().map((row) => row.toReversed()),
    capacity: market.capacity.toReversed(),
    demand: market.demand?.toReversed(),
    quotas: market.quotas?.map((quota) => ({ ...quota, objects: quota.objects.map(object) })),
    owners: market.owners?.map((owner) => ({ agent: agent(owner.agent), object: object(owner.object) })),
  });
  return { ...problem, agents: problem.agents.toReversed(), objects: problem.objects.toReversed() };
}

describe('a draw from random(m)', () => {
  test.each(['da', 'boston', 'ttc'])(
    'is %s in the order of its lottery numbers, with waiting lists',
    (name) => {
      forAll(fc.tuple(markets({ agents: 8 }), fc.string()), 40, ([market, seed]) => {
        const drawn = compute(toProblem(market), drawPlan(randomPlan(plan(name)), seed));
        const { numbers, waitingLists } = drawn.draw.order;
        const order = range(numbers.length).map((place) => numbers.indexOf(place + 1));
        const expected = SLOW[name](market, { orders: market.capacity.map(() => order) });
        expect(show(toMatrix(drawn, market.capacity.length))).toEqual(show(expected));
        const wants = (i, a) =>
          market.preferences[i].flat().find((b) => b === a || expected[i][b].equals(1)) === a;
        market.classes.forEach((classes, a) => {
          const waiting = order.filter(
            (i) => classes[i] < Infinity && wants(i, a) && expected[i][a].equals(0),
          );
          expect([...waitingLists[a]]).toEqual(waiting.sort((i, j) => classes[i] - classes[j]));
        });
      });
    },
  );

  test('is sample 0 of its own seed', () => {
    const problem = toProblem(marketOf(Array(9).fill('a')));
    for (const seed of ['1', '2', '3']) {
      const tally = tallyAll(
        { problem, mechanism: 'sd', options: {}, ties: 'single', draws: 1, seed },
        () => {},
      );
      expect(
        compute(problem, drawPlan(randomPlan(plan('sd')), seed)).draw.order.numbers[tally.indexOf(1)],
      ).toBe(1);
    }
  });

  test('keeps to the tie classes of order:, and to reports', () => {
    const order = Int32Array.of(1, 1, 0);
    const reported = {
      kind: 'with',
      of: randomPlan(plan('sd', { order })),
      reports: [{ agent: 2, ranking: [[1]] }],
    };
    const drawn = compute(toProblem(marketOf(['a b', 'a b', 'a b'])), drawPlan(reported));
    expect(drawn.draw.order.numbers[2]).toBe(1);
    expect(sharesOf(drawn, 2)).toEqual([{ object: 1, amount: 1n }]);
  });

  test('has no lottery numbers where each object draws its own order', () => {
    const drawn = compute(
      toProblem(marketOf(['a', 'a'])),
      drawPlan(randomPlan(plan('da'), { ties: 'multiple' })),
    );
    expect(drawn.draw.order.numbers).toBeUndefined();
    expect(drawn.draw.order.waitingLists).toEqual([Int32Array.of(drawn.start[1])]);
  });

  test('does not make an agent wait for what is no better than her share', () => {
    const market = marketOf(['a', 'ab c', 'a c'], [], { demand: [1, 1, 2] });
    const { draw } = compute(
      toProblem(market),
      drawPlan(randomPlan(plan('sd', { order: Int32Array.of(0, 1, 2) }))),
    );
    expect(draw.order.waitingLists.map((list) => [...list])).toEqual([[2], [], []]);
  });
});

test.each(Object.keys(SLOW))(
  'the odds and draws of random(%s) do not depend on the order of rows',
  (name) => {
    const tied = markets({
      agents: 5,
      objects: 4,
      classes: name === 'stable-sd' ? 1 : 2,
      tiedPreferences: true,
    });
    forAll(fc.oneof(marketsFor(name, { agents: 5, objects: 4 }), tied), 30, (market) => {
      const of = plan(name, { indifferences: 'random', seed: '5' });
      const ties = ['da', 'boston', 'ttc'].includes(name) ? 'multiple' : 'single';
      for (const expression of [
        randomPlan(of),
        drawPlan(randomPlan(of)),
        drawPlan(randomPlan(of, { ties })),
      ]) {
        const matrix = toMatrix(compute(backwards(market), expression), market.capacity.length);
        expect(show(matrix.reverse().map((row) => row.reverse()))).toEqual(shown(market, expression));
      }
    });
  },
);

describe('a draw from other odds', () => {
  const rivals = toProblem(marketOf(['a', 'a']));

  test('rounds them', () => {
    const winners = range(20).map((seed) => compute(rivals, drawPlan(plan('ps'), `${seed}`)).start.join());
    expect(new Set(winners)).toEqual(new Set(['0,1,1', '0,0,1']));
  });

  test('refuses infeasible odds', () => {
    const sure = toMatrix(compute(rivals, plan('sd')), 1)[0];
    expect(() =>
      compute(rivals, drawPlan({ kind: 'written', allocation: fromMatrix([sure, sure]) })),
    ).toThrow(/No lottery/);
  });

  test("refuses odds that depended on the order of a file's rows, and only those", () => {
    const fromFile = { ...rivals, rowOrder: { agents: true, ties: false } };
    expect(() => compute(fromFile, drawPlan(plan('da')))).toThrow(/order of the rows.*random\(…\).*order:/);
    expect(compute(rivals, drawPlan(plan('da'))).usedAgentOrder).toBe(true);
    for (const of of [plan('da', { order: Int32Array.of(1, 0) }), randomPlan(plan('da')), plan('ps')]) {
      expect(compute(fromFile, drawPlan(of)).draw.seed).toBe('2027');
    }
  });
});

describe('a draw with tied preferences', () => {
  const market = marketOf(['abcdef']);

  test("refuses ties that fell to a file's rows", () => {
    const fromFile = { ...toProblem(market), rowOrder: { agents: false, ties: true } };
    const listed = plan('da', { indifferences: 'listed' });
    for (const of of [listed, randomPlan(listed)]) {
      expect(() => compute(fromFile, drawPlan(of))).toThrow(/indifferences: random/);
    }
  });

  test('lends its seed to every mechanism that has none', () => {
    const unseeded = plan('da', { indifferences: 'random' });
    const whole = (of) => ({ kind: 'mix', terms: [{ weight: { n: 1n, d: 1n }, of }] });
    const inside = [
      unseeded,
      randomPlan(unseeded),
      whole({ kind: 'with', of: { kind: 'divide', of: unseeded, parts: 2 }, reports: [] }),
    ];
    for (const seed of ['1', '2', '3']) {
      const expected = shown(market, plan('da', { indifferences: 'random', seed }));
      for (const of of inside) expect(shown(market, drawPlan(of, seed))).toEqual(expected);
    }
    const own = plan('da', { indifferences: 'random', seed: 'own' });
    expect(compute(toProblem(market), drawPlan(own)).indifferenceSeed).toBe('own');
  });
});
