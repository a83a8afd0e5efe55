import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { traceOf } from '../compute.js';
import { certify } from '../cutoffs/certificates.js';
import { marketOf } from '../cutoffs/market.js';
import { Path } from '../mechanisms/dc/path.js';
import { Sweep, extremeBound } from '../cutoffs/sweep.js';
import { house } from '../mechanisms/eating/testing/harness.js';
import { markets, show, toMatrix, toProblem } from '../testing/markets.js';
import type { Market } from '../testing/markets.js';
import { has, permutations, result, square } from './testing/claims.js';
import {
  agentsPrefer,
  distance,
  fairOnGrid,
  isExAnteFair,
  opposed,
  richMarkets,
} from './testing/definitions.js';
import { slowProcedure } from './testing/slow-procedure.js';
import { forAll, inFull, runs, uncut } from '../../testing/seeded.js';
import { range } from '../testing/arithmetic.js';
import { call, written } from '../testing/plans.js';

/** Two or three classes and few spare seats, so that cutoff times meet and rejections go round in circles. */
const tieHeavy = fc.oneof(
  markets({ agents: 9, objects: 6, classes: 3 }),
  markets({ agents: 12, objects: 5, classes: 2, capacity: 3, shortLists: false }),
  square(4, { classes: 2 }),
  square(5, { classes: 3 }).map(opposed),
  square(6, { classes: 2 }),
  square(7, { classes: 3 }),
);

const NEGLIGIBLE = new Fraction(1n, 2n ** 40n);

/** The procedure's last step or, where it does not stop, the first that rejects next to nothing. */
function farStep(market: Market) {
  for (const step of slowProcedure(market)) if (step.rejected.lt(NEGLIGIBLE)) return step;
}

describe("DC and section 4's procedure", () => {
  test('DC is ex-ante fair, and is where the procedure stops or what it falls towards', () => {
    const count = { stopped: 0, endless: 0 };
    forAll(tieHeavy, 200, (market) => {
      const [odds, { proposed, rejected }] = [result(market, call('dc')), farStep(market)];
      expect(isExAnteFair(market, odds)).toBe(true);
      if (rejected.equals(0)) {
        count.stopped++;
        expect(show(odds)).toEqual(show(proposed));
      } else {
        count.endless++;
        expect(agentsPrefer(market, proposed, odds)).toBe(true);
        expect(distance(proposed, odds)).toBeLessThan(1e-9);
      }
    });
    expect(Math.min(count.stopped, count.endless)).toBeGreaterThan(runs(20));
    if (inFull) console.log(count);
  });

  test('the steps that are shown are those of the procedure', () => {
    forAll(tieHeavy, 60, (market) => {
      const slow = slowProcedure(market);
      for (const { holdings } of traceOf(toProblem(market), call('dc'), 8).steps) {
        const { value, done } = slow.next();
        // After the last rejection by an object, a step may still turn to the outside option.
        if (!done) expect(show(toMatrix(holdings, market.capacity.length))).toEqual(show(value.held));
      }
    });
  });

  test("the slow procedure gives Example 3's tentative assignments", () => {
    const classes = [
      [0, 1, 1],
      [1, 1, 0],
      [1, 0, 2],
    ];
    const steps = slowProcedure(house(['bca', 'bac', 'abc'], [1, 1, 1], { classes }));
    const [, second, third, fourth] = range(4).map(() => show(steps.next().value.proposed));
    expect(second).toEqual(['0 1/2 1/2', '1/2 1/2 0', '1 0 0']);
    expect(third).toEqual(['0 1/2 1/2', '1/4 1/2 1/4', '3/4 1/4 0']);
    expect(fourth).toEqual(['0 3/8 5/8', '3/8 3/8 1/4', '3/4 1/4 0']);
  });
});

describe.each(['agents', 'objects'] as const)('the optimum for the %s', (optimal) => {
  const plan = call('dc', { optimal });

  test('does not depend on the order of agents or objects', () => {
    const shuffled = tieHeavy.chain((market) =>
      fc.tuple(
        fc.constant(market),
        permutations(market.preferences.length),
        permutations(market.capacity.length),
      ),
    );
    forAll(shuffled, 60, ([market, agents, objects]) => {
      const other = {
        preferences: agents.map((i) =>
          market.preferences[i].map((tie) => tie.map((a) => objects.indexOf(a))),
        ),
        classes: objects.map((a) => agents.map((i) => market.classes[a][i])),
        capacity: objects.map((a) => market.capacity[a]),
      };
      const odds = result(market, plan);
      expect(show(result(other, plan))).toEqual(show(agents.map((i) => objects.map((a) => odds[i][a]))));
    });
  });

  test('is reached by the exact path alone, with no guess', () => {
    forAll(tieHeavy, 100, (market) => {
      const reduced = marketOf(toProblem(market));
      const start = new Sweep(reduced, optimal, extremeBound(reduced, optimal));
      const cutoffs = new Path(reduced, optimal, start, 'jitter').follow(10_000);
      const odds = toMatrix(certify(reduced, cutoffs, optimal), market.capacity.length);
      expect(show(odds)).toEqual(show(result(market, plan)));
    });
  });

  test('is the one fair allocation that its certificate accepts', () => {
    let rejected = 0;
    forAll(richMarkets, uncut(80), (market) => {
      const optimum = result(market, plan);
      for (const fair of fairOnGrid(market, market.capacity.length > 3 ? 2 : 4)) {
        const isOptimum = distance(fair, optimum) === 0;
        rejected += Number(!isOptimum);
        expect(has(market, written(fair), `${optimal.slice(0, -1)}-optimal`)).toBe(isOptimum);
      }
    });
    expect(rejected).toBeGreaterThan(20);
  });
});

test('copies of a market, with as many times the seats, have the odds of one', () => {
  forAll(tieHeavy, 30, (market) => {
    const copies = <Item>(items: Item[]) => range(100).flatMap(() => items);
    const crowd = {
      preferences: copies(market.preferences),
      classes: market.classes.map(copies),
      capacity: market.capacity.map((seats) => 100 * seats),
    };
    for (const plan of [call('dc'), call('dc', { optimal: 'objects' })])
      expect(show(result(crowd, plan))).toEqual(copies(show(result(market, plan))));
  });
});
