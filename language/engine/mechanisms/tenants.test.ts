import { expect, test } from 'vitest';
import { EMPTY_TABLE, buildProblem, classTable, preferencesFrom } from '../model/build-problem.js';
import { toProblem } from '../testing/markets.js';
import { house, tenancies } from './eating/testing/harness.js';
import { tenantsOf } from './tenants.js';
import { forAll } from '../../testing/seeded.js';

const homes = (problem) => new Map(tenantsOf(problem).map(({ agent, object }) => [agent, object]));
const ranked = (classes, capacity, more = {}) =>
  toProblem(house(['a', 'a', 'a'], capacity, { classes, ...more }));

test('owners are tenants', () => {
  forAll(tenancies(), 100, (market) =>
    expect(homes(toProblem(market))).toEqual(
      new Map(market.owners.map(({ agent, object }) => [agent, object])),
    ),
  );
});

test('those who come first, within the capacity, are tenants', () => {
  expect(tenantsOf(ranked([[1, 0, Infinity]], [1]))).toEqual([{ agent: 1, object: 0 }]);
  expect([...homes(ranked([[0, 1, 0]], [2])).keys()]).toEqual([0, 2]);
});

test('ineligibility makes no tenants, and nor does a closed object', () => {
  expect(tenantsOf(ranked([[0, Infinity, Infinity]], [1]))).toEqual([]);
  expect(tenantsOf(ranked([[0, 1, 2]], [0]))).toEqual([]);
});

test('shared tables and the class of the rest count too', () => {
  const problem = buildProblem({
    agents: ['1', '2', '3'],
    objects: ['a', 'b'],
    preferences: preferencesFrom([[], [], []]),
    priorities: [
      {
        own: classTable(new Map([[0, 2]])),
        shared: classTable(
          new Map([
            [0, 1],
            [1, 1],
          ]),
        ),
        otherwise: 2,
      },
      {
        own: EMPTY_TABLE,
        shared: classTable(
          new Map([
            [0, 2],
            [1, 2],
          ]),
        ),
        otherwise: 1,
      },
    ],
  });
  expect(tenantsOf(problem)).toEqual([
    { agent: 1, object: 0 },
    { agent: 2, object: 1 },
  ]);
});

test('other priorities are refused with the reason', () => {
  expect(() => tenantsOf(ranked([[0, 1, 2]], [1]))).toThrow('o0 ranks its agents in 3 classes');
  expect(() => tenantsOf(ranked([[0, 0, 1]], [1]))).toThrow('o0 puts 2 agents first, and its capacity is 1');
  expect(() => tenantsOf(ranked([[0, 0, 1]], [1], { owners: [{ agent: 0, object: 0 }] }))).toThrow(
    '3 classes',
  );
  const first = [0, 1, 1];
  expect(() => tenantsOf(ranked([first, first], [1, 1]))).toThrow('i0 comes first at both o0 and o1');
});
