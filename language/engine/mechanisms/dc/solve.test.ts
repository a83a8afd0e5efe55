import { describe, expect, test } from 'vitest';
import { generateMarket } from '../../generate.js';
import { buildProblem, preferencesFrom } from '../../model/build-problem.js';
import { rankingOf } from '../../model/problem.js';
import { certify } from '../../cutoffs/certificates.js';
import { guessRanking, solveRanking } from './guess.js';
import { Leaps } from './leaps.js';
import { marketOf } from '../../cutoffs/market.js';
import { isCrowded, listsAgree, newton } from '../../cutoffs/newton.js';
import { Path } from './path.js';
import { optimalFairAllocation } from './solve.js';
import { Sweep, extremeBound } from '../../cutoffs/sweep.js';
import { slowLeak } from './testing/hard-markets.js';

/** Seats and agents balance, which is where the sweeps crawl and the shortcuts matter. */
const towns = [
  { agents: 150, objects: 8, choices: 8, classes: 2, popularity: 'even', spare: 0 },
  { agents: 120, objects: 12, choices: 6, classes: 4, popularity: 'even', spare: 0 },
  { agents: 120, objects: 12, choices: 6, classes: 20, popularity: 'even', spare: 0 },
  { agents: 100, objects: 10, choices: 4, classes: 3, popularity: 'uneven', spare: -0.3 },
  { agents: 14, objects: 14, choices: 14, classes: 3, popularity: 'even', spare: 0 },
].flatMap((shape) => ['1', '2', '3'].map((seed) => generateMarket({ ...shape, seed } as never)));

describe.each(['agents', 'objects'] as const)('for the %s', (side) => {
  const pathFrom = (market, bound) =>
    certify(market, new Path(market, side, new Sweep(market, side, bound), 'jitter').follow(100_000), side);
  /** The exact path from the very start: no sweep, no double and no guess. */
  const plain = (market) => pathFrom(market, extremeBound(market, side));
  const cases = towns.map((problem) => ({
    problem,
    market: marketOf(problem),
    odds: plain(marketOf(problem)),
  }));

  test('the search gives what the exact path alone gives', () => {
    for (const { problem, odds } of cases) expect(optimalFairAllocation(problem, side)).toEqual(odds);
  });

  test("a certified guess from Newton's method is the same", () => {
    let certified = 0;
    for (const { market, odds } of cases) {
      const estimate = newton(market, extremeBound(market, side));
      const cutoffs = estimate && solveRanking(market, guessRanking(market, estimate, 1e-9));
      const guessed = cutoffs && certify(market, cutoffs, side);
      if (guessed) expect(guessed).toEqual(odds);
      certified += Number(guessed !== undefined);
    }
    expect(certified).toBeGreaterThanOrEqual(5);
  });

  test('where all lists begin alike, the search gives what the exact path alone gives', () => {
    for (const classes of [1, 3]) {
      const town = generateMarket({
        agents: 90,
        objects: 12,
        choices: 12,
        classes,
        popularity: 'even',
        spare: 0,
        seed: '1',
      });
      const lists = town.agents.map((_, agent) =>
        rankingOf(town, agent).sort(([a], [b]) => Math.min(a, 8) - Math.min(b, 8)),
      );
      const problem = buildProblem({
        agents: town.agents,
        objects: town.objects,
        capacity: town.capacity,
        priorities: town.priorities,
        preferences: preferencesFrom(lists),
      });
      const market = marketOf(problem);
      expect(isCrowded(market) && listsAgree(market)).toBe(true);
      expect(optimalFairAllocation(problem, side)).toEqual(plain(market));
    }
  });

  test('leaps end at a bound, even from the wrong side of the optimum', () => {
    let found = 0;
    for (const { market, odds } of cases) {
      for (const start of ['agents', 'objects'] as const) {
        const bound = new Leaps(market, side, extremeBound(market, start)).run(100);
        if (!bound) continue;
        found++;
        expect(pathFrom(market, bound)).toEqual(odds);
      }
    }
    expect(found).toBeGreaterThanOrEqual(20);
  });

  test.each([false, true])('a slow leak (closed: %s) is crossed at any size', (closed) => {
    for (const size of [3, 8, 14, 20, 45]) {
      const problem = slowLeak(size, closed);
      expect(optimalFairAllocation(problem, side)).toEqual(plain(marketOf(problem)));
    }
  });
});
