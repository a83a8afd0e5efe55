import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { analyzeText, errorsIn } from '../../../analysis/testing/files.js';
import { forAll } from '../../../testing/seeded.js';
import { compute } from '../../compute.js';
import { generateMarket } from '../../generate.js';
import { buildProblem, preferencesFrom } from '../../model/build-problem.js';
import { rankingOf } from '../../model/problem.js';
import { idsByName } from '../../names.js';
import { permutations, range } from '../../testing/arithmetic.js';
import { show, toMatrix, toProblem, withDemands, withQuotas } from '../../testing/markets.js';
import { call, randomized } from '../../testing/plans.js';
import { NO_LOG } from '../deterministic/matcher.js';
import { marketOf, shown, withOwners } from '../deterministic/testing/cases.js';
import { tieBreakOf } from '../deterministic/tie-break.js';
import { LIMITS, optimumOf } from './optimum.js';
import { placingRules } from './rules.js';
import { chosen, optima, runningByName } from './testing/brute-force.js';
import type { PlacingMarket } from './testing/brute-force.js';
import { KINDS, rulesOf, tied } from './testing/markets.js';

function solve(market: PlacingMarket, limits = {}) {
  const problem = toProblem(market);
  const { runner, proved } = optimumOf(problem, rulesOf(market, problem), {}, { ...LIMITS, ...limits });
  const run = (order: number[], drawn: boolean) => {
    const bundles = market.preferences.map((): number[] => []);
    runner()(
      tieBreakOf(Int32Array.from(order), drawn),
      (agent, pair) => bundles[agent].push(problem.preferences.object[pair]),
      NO_LOG,
    );
    return bundles.map((bundle) => bundle.sort());
  };
  return { run, proved };
}

describe('min-rank is the choice in order among the optima of all assignments', () => {
  test.each(Object.keys(KINDS))('with %s', (kind) => {
    forAll(KINDS[kind], 250, (market: PlacingMarket) => {
      const best = optima(market);
      if (best.length === 0) return expect(() => solve(market)).toThrow(/quotas have no room/);
      const { run, proved } = solve(market);
      const agents = range(market.preferences.length);
      const backwards = agents.toReversed();
      expect(proved).toBe(true);
      expect(run(backwards, true)).toEqual(chosen(market, best, backwards, backwards));
      expect(run(backwards, false)).toEqual(chosen(market, best, backwards, agents));
      expect(run(agents, true)).toEqual(chosen(market, best, agents, agents));
    });
  });
});

test('of too many ways to close, it keeps the one in which the objects run by name', () => {
  forAll(fc.oneof(KINDS.minimums, KINDS['agents who did not answer'], KINDS.slots), 400, (market) => {
    const agents = range(market.preferences.length);
    const best = runningByName(market, optima(market));
    expect(solve(market, { ways: 1 }).run(agents, true)).toEqual(chosen(market, best, agents, agents));
  });
});

test('random(min-rank) is the mean of that choice over all orders', () => {
  const small = tied({ agents: 4, capacity: 2 });
  forAll(fc.oneof(withOwners(small), withQuotas(withDemands(small))), 150, (market) => {
    const [best, orders] = [optima(market), permutations(range(market.preferences.length))];
    const runs = orders.map((order) => chosen(market, best, order, order));
    const mean = market.preferences.map((_, agent) =>
      market.capacity.map(
        (_, a) => new Fraction(runs.filter((run) => run[agent].includes(a)).length, runs.length),
      ),
    );
    expect(
      show(toMatrix(compute(toProblem(market), randomized('min-rank')), market.capacity.length)),
    ).toEqual(show(mean));
  });
});

test('it says that it used the declared order only where another order gives something else', () => {
  const used = (lists) => compute(toProblem(marketOf(lists)), call('min-rank')).usedAgentOrder;
  expect(used(['a b', 'a b'])).toBe(true);
  expect(used(['a b', 'a'])).toBeUndefined();
  expect(used(['ab', 'ab'])).toBeUndefined();
});

test('a short list is rewarded', () => {
  expect(shown(marketOf(['a b', 'a b']), call('min-rank'))).toEqual(['1 0', '0 1']);
  expect(shown(marketOf(['a b', 'a']), call('min-rank'))).toEqual(['0 1', '1 0']);
});

test('past its budget, it keeps the minimums and does not claim to be best', () => {
  const market = marketOf(['a b c', 'b c a', 'c a b'], [], { capacity: [3, 3, 3], minimum: [2, 2, 2] });
  const { run, proved } = solve(market, { steps: 0 });
  expect(proved).toBe(false);
  expect(new Set(run([0, 1, 2], true).flat()).size).toBe(1);
  expect(solve(market).proved).toBe(true);
});

test('a fixed place leaves the ranks of her other choices as they were', async () => {
  // With a for ana the ranks add up to 1 + 2, and with a for ben to 3 + 1.
  const analysis = await analyzeText(`
    preferences { ben: a > c; ana: a > b > d }
    demands { ana: 2 }
    fixed { ana: b }
    check min-rank = { ana: a = 1, b = 1; ben: c }`);
  expect(errorsIn(analysis)).toEqual([]);
});

test('it refuses an owner whose guarantee a clash cuts across', async () => {
  const { problem } = await analyzeText(
    'preferences { ana: a > b > c }\ndemands { ana: 2 }\nowners { ana: c }\nclashes { a, c }',
  );
  expect(() => compute(problem, call('min-rank'))).toThrow(/owner who may get several objects.*ana/);
});

test('long lists, which are solved from coarse costs to fine ones', () => {
  // All rank alike, but the last, who has the last object first. So only she need not take her turn.
  const size = 70;
  const lists = range(size).map((agent) => (agent < size - 1 ? range(size) : range(size).reverse()));
  const market = {
    preferences: lists.map((list) => list.map((a) => [a])),
    classes: range(size).map(() => Array(size).fill(0)),
    capacity: Array(size).fill(1),
  };
  const order = range(size).reverse();
  expect(solve(market).run(order, true).flat()).toEqual([...range(size - 1).reverse(), size - 1]);
});

test('the order of the rows changes nothing, even past the budget', () => {
  const shape = {
    agents: 60,
    objects: 30,
    choices: 4,
    classes: 1,
    popularity: 'even',
    spare: 2,
    seed: '1',
  } as const;
  const market = generateMarket(shape);
  const outcome = (agents: number[]) => {
    const problem = buildProblem({
      agents: agents.map((agent) => market.agents[agent]),
      objects: market.objects,
      capacity: market.capacity,
      preferences: preferencesFrom(agents.map((agent) => rankingOf(market, agent))),
      minimum: market.capacity.map(() => 4),
    });
    const { runner, proved } = optimumOf(problem, placingRules(problem), {}, { ...LIMITS, steps: 100_000 });
    const places = {};
    const award = (agent, pair) => (places[problem.agents[agent]] = problem.preferences.object[pair]);
    runner()(tieBreakOf(idsByName(problem.agents), true), award, NO_LOG);
    return { proved, places };
  };
  expect(outcome(range(60).reverse())).toEqual({ ...outcome(range(60)), proved: false });
});
