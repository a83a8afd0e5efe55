import { expect, test } from 'vitest';
import { runs } from '../../../../testing/seeded.js';
import { generateMarket } from '../../../generate.js';
import { buildProblem, priorityFrom } from '../../../model/build-problem.js';
import { toAllocation } from '../holdings.js';
import { tiedMarketOf } from '../market.js';
import { shareOut } from '../shares.js';
import { byDescent, byEstimate } from './greatest.js';

const weight = Array.from({ length: 300 }, (_, agent) => [1, 1, 2, 5][agent % 4]);
const quotas = [
  { objects: [0, 1, 9], seats: 60 },
  { objects: [2, 3], seats: 45 },
  { objects: [4, 10, 11], seats: 70 },
];

test.each([
  ['weights', { weight }],
  ['quotas', { quotas }],
  ['both', { weight, quotas }],
])("with %s, Newton's estimate is certified, and gives the odds that the descent gives", (_, tables) => {
  for (let seed = 0; seed < runs(10); seed++) {
    const shape = {
      agents: 300,
      objects: 12,
      choices: 5,
      classes: 1,
      popularity: 'uneven',
      spare: 0.1,
      seed: `${seed}`,
    } as const;
    const { agents, objects, preferences, capacity } = generateMarket(shape);
    const priorities = objects.map(() =>
      priorityFrom([[...agents.keys()].filter((agent) => agent % 3 === 0)]),
    );
    const market = tiedMarketOf(
      buildProblem({ agents, objects, preferences, capacity, priorities, ...tables }),
    );
    const [quick, plain] = [byEstimate, byDescent].map((find) =>
      toAllocation(market, shareOut(find(market, {}), {})),
    );
    expect(quick).toEqual(plain);
  }
});
