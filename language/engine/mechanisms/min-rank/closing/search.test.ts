import { expect, test } from 'vitest';
import { generateMarket } from '../../../generate.js';
import { idsByName } from '../../../names.js';
import { NO_LOG } from '../../deterministic/matcher.js';
import { tieBreakOf } from '../../deterministic/tie-break.js';
import { LIMITS, optimumOf } from '../optimum.js';
import { placingRules } from '../rules.js';

function solve(
  agents: number,
  objects: number,
  choices: number,
  least: number,
  seats: number,
  steps = LIMITS.steps,
) {
  const market = generateMarket({
    agents,
    objects,
    choices,
    classes: 1,
    popularity: 'uneven',
    spare: 1,
    seed: '1',
  });
  const problem = {
    ...market,
    capacity: market.capacity.map(() => seats),
    minimum: market.capacity.map(() => least),
  };
  const { runner, proved } = optimumOf(problem, placingRules(problem), {}, { ...LIMITS, steps });
  const pairs: number[] = [];
  runner()(tieBreakOf(idsByName(problem.agents), true), (_, pair) => pairs.push(pair), NO_LOG);
  const { rank, object } = problem.preferences;
  return {
    proved,
    placed: pairs.length,
    ranks: pairs.reduce((sum, pair) => sum + 1 + rank[pair], 0),
    running: [...new Set(pairs.map((pair) => object[pair]))].sort((a, b) => a - b).join(' '),
  };
}

/** The expected values are those of an integer program, solved by HiGHS. */
test.each([
  [300, 42, 5, 10, 26, 300, 427],
  [120, 40, 2, 7, 12, 113, 166],
  [90, 30, 5, 5, 5, 90, 158],
])(
  '%s agents and %s objects, with %s choices and from %s to %s in each: %s are placed, with ranks of %s',
  (agents, objects, choices, least, seats, placed, ranks) => {
    expect(solve(agents, objects, choices, least, seats)).toMatchObject({ proved: true, placed, ranks });
  },
);

test('what a search finds before its budget ends is part of the rule min-rank 1, and must not change', () => {
  expect(solve(92, 30, 5, 5, 5, 3_000_000)).toMatchInlineSnapshot(`
    {
      "placed": 90,
      "proved": false,
      "ranks": 165,
      "running": "0 1 2 3 4 5 6 7 8 9 10 13 15 18 20 22 27 28",
    }
  `);
});
