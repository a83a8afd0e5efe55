import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { forAll, runs } from '../../testing/seeded.js';
import { compute } from '../compute.js';
import { generateMarket } from '../generate.js';
import { sharesOf } from '../model/allocation.js';
import { judge } from '../properties/judge.js';
import { ONE, permutations, range, sum } from '../testing/arithmetic.js';
import { exactly, markets, show, toMatrix, toProblem } from '../testing/markets.js';
import { call, randomized } from '../testing/plans.js';
import { splitGroups } from './groups.js';

const drawOf = (of, seed) => ({ kind: 'draw', of, seed: `${seed}` });
const oddsOf = (market, plan) => toMatrix(compute(toProblem(market), plan), market.capacity.length);

/** The largest gap between the odds and the frequencies in so many draws, in standard errors. */
function largestGap(problem, plan, draws) {
  const context = { cache: new WeakMap() };
  const odds = toMatrix(compute(problem, plan, context), problem.objects.length);
  const counts = odds.map((row) => row.map(() => 0));
  for (let seed = 0; seed < draws; seed++) {
    const drawn = compute(problem, drawOf(plan, seed), context);
    counts.forEach((row, agent) => sharesOf(drawn, agent).forEach(({ object }) => row[object]++));
  }
  const gaps = odds.flatMap((row, i) =>
    row
      .map(Number)
      .map((p, a) => Math.abs(counts[i][a] - p * draws) / Math.sqrt(p * (1 - p) * draws || 1e-9)),
  );
  return Math.max(...gaps);
}

describe('under random', () => {
  const withGroups = markets({ agents: 5, objects: 3, classes: 2 }).chain((market) => {
    const each = (item) => exactly(market.preferences.length, item);
    return fc.tuple(each(fc.nat(3)), each(fc.constantFrom(1, 1, 3))).map(([label, weight]) => {
      const parties = range(4).map((value) => range(label.length).filter((i) => label[i] === value));
      return { ...market, weight, parties: parties.filter((party) => party.length > 0) };
    });
  });

  /** Each order with its chance: a party is drawn by its best tickets, and then put in any order. */
  function ordersOf(parties, weight) {
    if (parties.length === 0) return [{ order: [], chance: ONE }];
    const tickets = (party) => Math.max(...party.map((i) => weight[i]));
    const inHat = parties.reduce((total, party) => total + tickets(party), 0);
    return parties.flatMap((party) =>
      permutations(party).flatMap((first, _, ways) =>
        ordersOf(
          parties.filter((other) => other !== party),
          weight,
        ).map(({ order, chance }) => ({
          order: [...first, ...order],
          chance: chance.mul(tickets(party)).div(inHat * ways.length),
        })),
      ),
    );
  }

  test.each(['sd', 'da', 'ttc'])(
    'the odds of %s are its mean over the orders that keep groups together',
    (name) => {
      forAll(withGroups, 60, ({ parties, weight, ...market }) => {
        const runs = ordersOf(parties, weight).map(({ order, chance }) => {
          const plan = call(name, { order: Int32Array.from(order, (_, i) => order.indexOf(i)) });
          return oddsOf(market, plan).map((row) => row.map((share) => share.mul(chance)));
        });
        const mean = runs[0].map((row, i) => row.map((_, a) => sum(runs.map((run) => run[i][a]))));
        const together = parties.filter((party) => party.length > 1);
        expect(show(oddsOf({ ...market, weight, together }, randomized(name)))).toEqual(show(mean));
      });
    },
  );

  const list = [[0], [1]];
  const problem = toProblem({
    preferences: range(5).map(() => list),
    classes: list.map(() => [0, 0, 0, 0, 0]),
    capacity: [2, 1],
    weight: [1, 3, 1, 2, 1],
    together: [[0, 1]],
  });

  test('members have consecutive lottery numbers', () => {
    for (const seed of range(20)) {
      const { numbers } = compute(problem, drawOf(randomized('da'), seed)).draw.order;
      expect(Math.abs(numbers[0] - numbers[1])).toBe(1);
    }
  });

  test.each(['single', 'multiple'])('draws with %s tie-breaking have the exact odds', (ties) => {
    expect(largestGap(problem, { ...randomized('da'), ties }, runs(3000))).toBeLessThan(4);
  });
});

describe('in a draw by rounding', () => {
  /** A synthetic district in which every fortieth pupil has a twin. */
  function district(agents, objects) {
    const base = generateMarket({
      agents,
      objects,
      choices: 4,
      classes: 3,
      popularity: 'uneven',
      spare: 0.05,
      seed: '1',
    });
    const ids = [...range(agents), ...range(agents / 40).map((twin) => 40 * twin)];
    const { start, object } = base.preferences;
    const pairs = (i) => range(start[i + 1] - start[i]).map((at) => start[i] + at);
    return toProblem({
      preferences: ids.map((i) => pairs(i).map((pair) => [object[pair]])),
      classes: range(objects).map((a) =>
        ids.map((i) => base.pairClass[pairs(i).find((pair) => object[pair] === a)] ?? 0),
      ),
      capacity: [...base.capacity],
      together: range(agents / 40).map((twin) => [40 * twin, agents + twin]),
    });
  }

  test('with 5% twins, fewer than 1 in 100 are split, and every draw is stable', () => {
    const [problem, context] = [district(1200, 12), { cache: new WeakMap() }];
    const draws = range(runs(100)).map((seed) => compute(problem, drawOf(call('dc'), seed), context));
    expect(draws.flatMap((drawn) => judge(problem, drawn).violations)).toEqual([]);
    expect(draws[0].unequalGroups).toEqual([]);
    const odds = compute(problem, call('dc'), context);
    const open = problem.together.filter(([twin]) =>
      sharesOf(odds, twin).some(({ amount }) => amount < odds.denominator),
    );
    expect(open.length).toBeGreaterThan(5);
    const split = draws.flatMap((drawn) => splitGroups(problem, drawn));
    expect(split.length).toBeLessThan((open.length * draws.length) / 100);
  });

  const lists = (...texts) => texts.map((text) => [...text].map((letter) => [letter.charCodeAt(0) - 97]));
  const market = (preferences, capacity, more) =>
    toProblem({ preferences, classes: capacity.map(() => preferences.map(() => 0)), capacity, ...more });

  test.each([
    [
      'twins and triplets',
      market(lists('ab', 'ab', 'bc', 'bc', 'bc', 'ac', 'ab', 'ba', 'a'), [3, 3, 2], {
        together: [
          [0, 1],
          [2, 3, 4],
        ],
      }),
      'dc',
    ],
    ['one seat for twins', market(lists('a', 'a', 'a'), [1], { together: [[0, 1]] }), 'dc'],
    [
      'demands and a clash',
      market(lists('abc', 'abc', 'acb', 'bac', 'cab'), [3, 3, 2], {
        together: [[0, 1]],
        demand: [2, 2, 2, 2, 1],
        clashes: [[0, 1]],
      }),
      'ps-kojima',
    ],
  ])('frequencies match the odds with %s', (_, problem, name) => {
    expect(largestGap(problem, call(name), runs(3000))).toBeLessThan(4);
  });

  test('twins whose second choice has room are not split, though nobody else wants it', () => {
    const problem = market(lists('ab', 'ab', 'ac', 'ac'), [2, 5, 5], { together: [[0, 1]] });
    const draws = range(30).map((seed) => compute(problem, drawOf(call('dc'), seed)));
    expect(draws.flatMap((drawn) => splitGroups(problem, drawn))).toEqual([]);
    expect(new Set(draws.map((drawn) => drawn.object[0]))).toEqual(new Set([0, 1]));
  });

  test('a draw names the groups that it split, and those whose odds differ', () => {
    const problem = market(lists('a', 'a', 'b', 'c'), [1, 1, 1], {
      together: [
        [0, 1],
        [2, 3],
      ],
    });
    const drawn = compute(problem, drawOf(call('dc'), 1));
    expect([splitGroups(problem, drawn), drawn.unequalGroups]).toEqual([[0], [1]]);
  });
});

test('a lot breaks the ties of a group alike', () => {
  const preferences = range(2).map(() => [range(6)]);
  const market = { preferences, classes: range(6).map(() => [0, 0]), capacity: Array(6).fill(2) };
  const problem = toProblem({ ...market, together: [[0, 1]] });
  const outcomes = range(10).map(
    (seed) => compute(problem, call('sd', { indifferences: 'random', seed: `${seed}` })).object,
  );
  expect(outcomes.filter(([one, other]) => one !== other)).toEqual([]);
  expect(new Set(outcomes.map(([one]) => one)).size).toBeGreaterThan(1);
});
