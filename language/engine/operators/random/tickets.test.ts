import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { forAll } from '../../../testing/seeded.js';
import { compute } from '../../compute.js';
import {
  marketOf,
  marketsFor,
  plan,
  randomPlan,
  shown,
  withTiers,
  withinTiers,
} from '../../mechanisms/deterministic/testing/cases.js';
import { SLOW } from '../../mechanisms/deterministic/testing/slow.js';
import { ONE, permutations, range, sum } from '../../testing/arithmetic.js';
import { markets, show, toMatrix, toProblem, withWeights } from '../../testing/markets.js';

/** The chance that the agents' first tickets come out of the hat in this order. */
const chanceOf = (order, weight) =>
  order.reduce(
    (chance, i, at) => chance.mul(weight[i]).div(order.slice(at).reduce((all, j) => all + weight[j], 0)),
    ONE,
  );

const expectation = (outcomes) =>
  show(
    outcomes[0].matrix.map((row, i) =>
      row.map((_, a) => sum(outcomes.map(({ matrix, chance }) => matrix[i][a].mul(chance)))),
    ),
  );

test.each(['da', 'boston', 'ttc', 'sd', 'round-robin'])(
  'random(%s) counts each order by its chance',
  (name) => {
    const size = ['sd', 'round-robin'].includes(name) ? { agents: 3, objects: 3 } : { agents: 4, objects: 3 };
    forAll(withTiers(withWeights(marketsFor(name, size))), 40, ([market, tiers]) => {
      const outcomes = permutations(range(market.weight.length)).map((drawn) => {
        const seniority = withinTiers(drawn, tiers);
        const matrix = SLOW[name](market, { orders: market.capacity.map(() => seniority), seniority });
        return { matrix, chance: chanceOf(drawn, market.weight) };
      });
      expect(shown(market, randomPlan(plan(name, { order: tiers })))).toEqual(expectation(outcomes));
    });
  },
);

test('with ties: multiple, each object has a hat of its own', () => {
  forAll(withWeights(markets({ agents: 3, objects: 2, classes: 1, capacity: 1 })), 60, (market) => {
    const all = permutations(range(market.weight.length));
    const outcomes = all.flatMap((first) =>
      all.map((second) => ({
        matrix: SLOW.da(market, { orders: [first, second] }),
        chance: chanceOf(first, market.weight).mul(chanceOf(second, market.weight)),
      })),
    );
    expect(shown(market, randomPlan(plan('da'), { ties: 'multiple' }))).toEqual(expectation(outcomes));
  });
});

test.each(['sd', 'boston'])(
  'under random(%s), one seat goes to each in proportion to her tickets',
  (name) => {
    const weight = [...Array(5).fill(1), ...Array(4).fill(3), 1000];
    const market = marketOf(
      weight.map(() => 'a'),
      [],
      { weight },
    );
    expect(shown(market, randomPlan(plan(name)))).toEqual(
      weight.map((tickets) => `${tickets}/1017`.replace('3/1017', '1/339')),
    );
  },
);

test('a sample agrees with the tickets', () => {
  const weight = range(40).map((i) => i + 1);
  const odds = compute(
    toProblem(
      marketOf(
        weight.map(() => 'a'),
        [],
        { weight },
      ),
    ),
    randomPlan(plan('sd'), { draws: 4000 }),
  );
  expect(odds.sample).toBeDefined();
  const upperHalf = sum(toMatrix(odds, 1).slice(20).flat());
  expect(upperHalf.sub(new Fraction(610, 820)).abs().valueOf()).toBeLessThan(0.03);
});

test('outside a lottery, a deterministic mechanism refuses weights and says how to use them', () => {
  const market = marketOf(['a', 'a'], [], { weight: [2, 1] });
  expect(() => shown(market, plan('da'))).toThrow(
    /da does not handle weights, and i0 has a weight of 2\. Write random\(da\)/,
  );
  expect(() => shown(market, { kind: 'divide', of: plan('sd'), parts: 2 })).toThrow(
    'does not handle weights',
  );
});
