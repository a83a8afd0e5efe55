import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { fromAssignment } from '../../engine/model/allocation.js';
import { markets, toMatrix, toProblem } from '../../engine/testing/markets.js';
import { exampleOne, oneSeat, orderDraw, run } from '../testing/reports.js';
import { explain } from './explain.js';
import { explanationJson } from './json.js';
import { seeded } from '../../testing/seeded.js';
import { compute } from '../../engine/compute.js';
import { randomized } from '../../engine/testing/plans.js';

const about = (problem, agent, allocation = run(problem, 'dc'), drawn = undefined) =>
  explain({ problem, name: 'dc', allocation, drawn, agent });
const jsonOf = (explanation) => {
  const choices = explanation.choices.map(() => ({ heading: '', sentences: [] }));
  return JSON.parse(explanationJson(explanation, { title: '', opening: [], choices, closing: [] }));
};
const reasons = (explanation) => explanation.choices.map(({ reason }) => reason);

test('Example 1: each choice has a group, a cutoff and a chance', () => {
  const explanation = about(exampleOne(), 1);
  expect(jsonOf(explanation).choices).toMatchObject([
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
  expect([2, 1].map((agent) => about(problem, agent, odds).choices[0].quotaReason)).toEqual([
    'outranked',
    'shared',
  ]);
});

test('chances are compared for each unit of weight', () => {
  const problem = toProblem({
    preferences: [[[0]], [[0]]],
    capacity: [1],
    classes: [[0, 0]],
    weight: [3, 1],
  });
  const light = about(problem, 1, run(problem, 'ps'));
  expect(jsonOf(light)).toMatchObject({
    weight: 1,
    choices: [{ chance: '1/4', reason: 'shared', cutoff: { time: '1/4' } }],
  });
});

test('a draw adds the outcome, the lottery number and the place in line', () => {
  const problem = oneSeat(['x', 'y', 'z']);
  const drawn = orderDraw(problem, '1');
  expect(
    jsonOf(about(problem, drawn.draw.order.numbers.indexOf(3), run(problem, 'ps'), drawn)),
  ).toMatchObject({
    outcome: { seed: '1', objects: [], lotteryNumber: 3 },
    choices: [{ chance: '1/3', waitingPlace: 2 }],
  });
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
        const words = JSON.stringify(jsonOf(explanation));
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
