import { expect, test } from 'vitest';
import { forAll, runs } from '../../../../testing/seeded.js';
import { generateMarket } from '../../../generate.js';
import { buildProblem } from '../../../model/build-problem.js';
import { show, toMatrix, toProblem } from '../../../testing/markets.js';
import { tenantsOf } from '../../tenants.js';
import { runToEnd } from '../stepper.js';
import { tenancies } from '../testing/harness.js';
import { foreseenEating } from './foreseen.js';
import { SoleTrading } from './sole-trading.js';
import { GuardedEating } from './stable.js';
import { TradingEating } from './trading.js';

const SHAPES = [
  { agents: 8, objects: 6 },
  { agents: 30, objects: 30, capacity: 1 },
  { agents: 40, objects: 12, capacity: 5 },
];

const ended = (stepper) => runToEnd(stepper, '', {});

function expectSame(market, quick, plain) {
  const objects = market.capacity.length;
  expect(show(toMatrix(quick, objects))).toEqual(show(toMatrix(plain, objects)));
  // No entry is for a share of 0.
  expect(quick.object.length).toBe(plain.object.length);
}

test.each(SHAPES)('foreseeing the tight sets gives what a flow for each step gives: %j', (shape) => {
  forAll(tenancies(shape), 100, (market) => {
    const problem = toProblem(market);
    expectSame(market, foreseenEating(problem), ended(new GuardedEating(problem)));
  });
});

test.each([1, 3])(
  'it also does where everybody is a tenant, %i to a room, and much happens at once',
  (seats) => {
    for (let seed = 0; seed < runs(20); seed++) {
      const shape = {
        agents: 60,
        objects: 60 / seats,
        choices: 10,
        classes: 1,
        popularity: 'even',
        spare: 0,
      } as const;
      const { agents, objects, preferences, capacity } = generateMarket({ ...shape, seed: `${seed}` });
      const owners = agents.map((_, agent) => ({ agent, object: agent % objects.length }));
      const problem = buildProblem({ agents, objects, preferences, capacity, owners });
      expectSame(problem, foreseenEating(problem), ended(new GuardedEating(problem)));
    }
  },
);

test.each(SHAPES)('following chains of sole tenants gives what solving each step gives: %j', (shape) => {
  forAll(tenancies(shape), 100, (market) => {
    const owners = [...new Map(market.owners.map((owner) => [owner.object, owner])).values()];
    const problem = toProblem({ ...market, owners });
    expectSame(
      market,
      ended(new SoleTrading(problem, tenantsOf(problem))),
      ended(new TradingEating(problem)),
    );
  });
});
