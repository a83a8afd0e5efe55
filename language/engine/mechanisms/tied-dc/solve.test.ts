import { expect, test } from 'vitest';
import { forAll } from '../../../testing/seeded.js';
import { compute } from '../../compute.js';
import { decide } from '../../decide.js';
import { markets, show, toMatrix, toProblem } from '../../testing/markets.js';
import { call, written } from '../../testing/plans.js';
import { named, slowLeakRows } from '../dc/testing/hard-markets.js';
import { toAllocation } from './holdings.js';
import { byDescent } from './cutoffs/greatest.js';
import { tiedMarketOf } from './market.js';
import { shareOut } from './shares.js';
import { tieHeavyMarket } from './testing/markets.js';

const rowsOf = (problem, odds) => show(toMatrix(odds, problem.objects.length));

function firstStage(problem) {
  const market = tiedMarketOf(problem);
  return toAllocation(market, shareOut(byDescent(market, {}), {}));
}

test('on strict lists, stage 1 gives the odds of the engine for strict lists', () => {
  forAll(markets({ agents: 8, objects: 6 }), 300, (market) => {
    const problem = toProblem(market);
    expect(rowsOf(problem, firstStage(problem))).toEqual(rowsOf(problem, compute(problem, call('dc'))));
  });
});

test.each([false, true])('a slow leak, closed: %s, is crossed in a market with a tie', (closed) => {
  const { preferences, priorities, capacity } = slowLeakRows(16, closed);
  const strict = named({ ...preferences, tied: ['left', 'right'] }, priorities, capacity);
  const rank = strict.preferences.rank.with(-1, 0);
  const odds = compute({ ...strict, preferences: { ...strict.preferences, rank } }, call('dc'));
  expect(odds).toMatchObject({ rule: 'tied-dc 1' });
  expect(odds.unproved).toBeUndefined();
  expect(rowsOf(strict, odds)).toEqual(rowsOf(strict, compute(strict, call('dc'))));
});

test.each([
  [340, 1, 'true'],
  [870, 2, 'true'],
  [1125, 2, 'undecided'],
])(
  'on market %s, agent-optimal finds a cycle after stage 1, and agrees with the mark on the result',
  (seed, size, truth) => {
    const problem = toProblem(tieHeavyMarket(seed, { size }));
    const verdictOn = (odds) =>
      decide(problem, {
        kind: 'is',
        subject: written(toMatrix(odds, problem.objects.length)),
        property: 'agent-optimal',
        negated: false,
      });
    const odds = compute(problem, call('dc'));
    expect(verdictOn(odds).truth).toBe(truth);
    expect(Boolean(odds.unproved)).toBe(truth === 'undecided');
    if (truth === 'true')
      expect(verdictOn(firstStage(problem))).toMatchObject({ truth: 'false', witness: { kind: 'fairer' } });
  },
);

test('progress moves at every flow, and never goes back', () => {
  const told = [];
  const progress = (activity, done) => activity === 'Narrowing down the cutoffs' && told.push(done);
  compute(toProblem(tieHeavyMarket(870, { size: 2 })), call('dc'), { progress });
  expect(told.length).toBeGreaterThan(10);
  expect(told.every((done, at) => done < 1 && done > (told[at - 1] ?? 0))).toBe(true);
});
