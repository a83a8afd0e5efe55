import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { fromAssignment } from '../../engine/model/allocation.js';
import { markets, toMatrix, toProblem } from '../../engine/testing/markets.js';
import { exampleOne, oneSeat, orderDraw, run } from '../testing/reports.js';
import { explain, explanationJson, explanationMarkdown, explanationText } from './explain.js';
import { seeded } from '../../testing/seeded.js';
import { compute } from '../../engine/compute.js';
import { randomized } from '../../engine/testing/plans.js';

const about = (problem, agent, allocation = run(problem, 'dc'), drawn = undefined) =>
  explain({ problem, name: 'dc', allocation, drawn, agent });
const reasons = (explanation) => explanation.choices.map(({ reason }) => reason);

test('Example 1: each choice has a group, a cutoff and a chance', () => {
  const explanation = about(exampleOne(), 1);
  expect(JSON.parse(explanationJson(explanation)).choices).toMatchObject([
    {
      object: 'b',
      chance: '1/2',
      group: { number: 2, ahead: 1, size: 2 },
      groups: 2,
      cutoff: { group: 2, time: '1/2' },
      reason: 'shared',
    },
    { object: 'a', chance: '1/4', orBetter: '3/4', cutoff: { group: 2, time: '3/4' }, reason: 'shared' },
    { object: 'c', chance: '1/4', group: { number: 1 }, groups: 3, reason: 'satisfied' },
  ]);
  expect(explanationText(explanation)).toMatch(
    /2nd choice, a: chance 1\/4 \(25%\)\n.*too few seats.*\n.*\n.*priority group 2 of 2.*\n.*cutoff is group 2.* chance above 75%/,
  );
});

test('an unfair allocation is not explained as fair', () => {
  const problem = exampleOne();
  expect(reasons(about(problem, 1, run(problem, 'ttc')))).toEqual(['tie-lost', 'tie-lost', 'sure']);
  expect(reasons(about(problem, 2, fromAssignment([1, -1, -1])))).toEqual(['room', 'room', 'passed-over']);
});

test('a closed object and a full quota are named as the cause', () => {
  const problem = toProblem({
    preferences: [[[0]], [[2], [1]]],
    classes: [
      [0, 0],
      [0, 0],
      [0, 0],
    ],
    capacity: [1, 1, 0],
    quotas: [{ objects: [0, 1], seats: 1 }],
  });
  expect(reasons(about(problem, 1, run(problem, 'sd')))).toEqual(['no-seats', 'quota-full']);
});

test('a full quota says who has its seats', () => {
  const market = {
    preferences: [[[0]], [[1]], [[1]]],
    capacity: [1, 1],
    quotas: [{ objects: [0, 1], seats: 1 }],
  };
  const problem = toProblem({
    ...market,
    classes: [
      [0, 0, 1],
      [0, 0, 1],
    ],
  });
  const odds = compute(problem, randomized('da'));
  expect(explanationText(about(problem, 2, odds))).toContain('all taken by applicants with higher priority');
  expect(explanationText(about(problem, 1, odds))).toMatch(
    /is 1\/2 \(50%\), and nobody with your priority .* has more/,
  );
});

test('chances are compared for each unit of weight', () => {
  const problem = toProblem({
    preferences: [[[0]], [[0]]],
    capacity: [1],
    classes: [[0, 0]],
    weight: [3, 1],
  });
  const light = about(problem, 1, run(problem, 'ps'));
  expect(JSON.parse(explanationJson(light))).toMatchObject({
    weight: 1,
    choices: [{ chance: '1/4', reason: 'shared', cutoff: { time: '1/4' } }],
  });
  expect(explanationText(light)).toMatch(/Your weight is 1[^]*has more for each unit of weight/);
});

test('odds that are not proved best say so', () => {
  const problem = exampleOne();
  expect(explanationText(about(problem, 0, { ...run(problem, 'dc'), unproved: true }))).toContain(
    'not proved best',
  );
});

test('a draw adds the outcome, the lottery number and the place in line', () => {
  const problem = oneSeat(['x', 'y', 'z']);
  const drawn = orderDraw(problem, '1');
  const text = explanationText(
    about(problem, drawn.draw.order.numbers.indexOf(3), run(problem, 'ps'), drawn),
  );
  expect(text).toMatch(
    /gave you no place[^]*lottery number was 3 of 3[^]*chance 1\/3[^]*the draw did not give it to you[^]*2nd on its waiting list/,
  );
});

test('sampled odds are called estimates, and never sure', () => {
  const problem = exampleOne();
  const text = explanationText(
    about(problem, 1, { ...run(problem, 'dc'), sample: { draws: 100, seed: '0' } }),
  );
  expect(text).toMatch(/about 25%[^]*estimates from 100 draws/);
  expect(text).not.toMatch(/sure|has more/);
});

test('Markdown escapes names, and can be cut short', () => {
  const markdown = explanationMarkdown(about(exampleOne(['<b>', '2', '3'], ['a', '*b*', 'c']), 0), 1);
  expect(markdown).toMatch(/\\<b\\>[^]*\\\*b\\\*[^]*2 more choices are not shown/);
});

test('every reason is true of the shares, and no other agent is named', () => {
  const truthful = fc.property(
    markets(),
    fc.constantFrom('dc', 'ps', 'ttc', 'boston'),
    (market, mechanism) => {
      const problem = toProblem(market);
      const allocation = run(problem, mechanism);
      const shares = toMatrix(allocation, market.capacity.length);
      const lists = market.preferences.map((ranking) => ranking.flat());
      const reach = (i, o) =>
        lists[i].slice(0, lists[i].indexOf(o) + 1).reduce((sum, p) => sum.add(shares[i][p]), new Fraction(0));
      lists.forEach((list, i) => {
        const explanation = about(problem, i, allocation);
        const words = explanationText(explanation) + explanationJson(explanation);
        expect(new Set(words.match(/\bi\d+\b/g))).toEqual(new Set([`i${i}`]));
        list.forEach((o, at) => {
          const classes = market.classes[o];
          const holders = [...shares.keys()].filter((j) => shares[j][o].gt(0));
          const lower = holders.some((j) => classes[j] > classes[i]);
          const equals = holders.filter((j) => classes[j] === classes[i]);
          const hasMore = (j) => reach(j, o).gt(reach(i, o));
          const holds = {
            ineligible: classes[i] === Infinity,
            'no-seats': market.capacity[o] === 0,
            sure: shares[i][o].equals(1),
            satisfied: reach(i, o).equals(1),
            room: shares.reduce((sum, row) => sum.add(row[o]), new Fraction(0)).lt(market.capacity[o]),
            outranked: holders.every((j) => classes[j] < classes[i]),
            shared: !lower && equals.length > 0 && !equals.some(hasMore),
            'tie-lost': !lower && equals.some(hasMore),
            'shared-by-all': lower && !holders.some(hasMore),
            'passed-over': lower && holders.some(hasMore),
          };
          const { reason, group } = explanation.choices[at];
          expect(holds[reason], reason).toBe(true);
          const better = new Set(classes.filter((level, j) => lists[j].includes(o) && level < classes[i]));
          expect(group?.number).toBe(holds.ineligible ? undefined : better.size + 1);
          if (mechanism === 'dc')
            expect(['room', 'tie-lost', 'shared-by-all', 'passed-over']).not.toContain(reason);
        });
      });
    },
  );
  fc.assert(truthful, seeded(200, 1));
});
