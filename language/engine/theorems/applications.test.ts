import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { house, tenancies } from '../mechanisms/eating/testing/harness.js';
import { markets, show, withDemands } from '../testing/markets.js';
import {
  divided,
  fails,
  has,
  lacks,
  partsFor,
  permutations,
  result,
  square,
  squareWithTenants,
  strictly,
} from './testing/claims.js';
import {
  bistochastic,
  cumulative,
  distance,
  dividedMarket,
  inParts,
  isExAnteFair,
  welfare,
} from './testing/definitions.js';
import { forAll, uncut } from '../../testing/seeded.js';
import { range } from '../testing/arithmetic.js';
import { call, randomized, written } from '../testing/plans.js';

const shown = (market, plan) => show(result(market, plan));
const shownWelfare = (market, plan) => show(welfare(market, result(market, plan)));

/** Dividing the deterministic mechanism finely enough gives just the random one. */
function expectDivision(market, deterministic: string, random: string): void {
  const q = partsFor(market, random);
  fc.pre(q <= 5000);
  expect(shownWelfare(market, divided(deterministic, q))).toEqual(shownWelfare(market, call(random)));
}

describe('section 7.1: tied preferences', () => {
  const tied = markets({ classes: 1, tiedPreferences: true });

  test('Proposition 1, with q = (3!)^3 and any order', () => {
    forAll(fc.tuple(square(3, { ties: true }), permutations(3)), 100, ([market, order]) =>
      expect(shownWelfare(market, divided('sd', 6 ** 3, order))).toEqual(shownWelfare(market, call('eps'))),
    );
  });

  test('Proposition 1 extends to capacities, short lists and unequal numbers', () => {
    forAll(tied, 80, (market) => expectDivision(market, 'sd', 'eps'));
  });

  test('EPS is ordinally fair, sd-efficient and, with equal eligibility, sd-envy-free', () => {
    forAll(tied, 80, (market) =>
      expect(lacks(market, call('eps'), 'ordinally-fair', 'sd-efficient')).toEqual([]),
    );
    forAll(square(5, { ties: true }), 40, (market) =>
      expect(lacks(market, call('eps'), 'sd-envy-free')).toEqual([]),
    );
  });

  test('the ordinally fair allocations are those that are welfare equivalent to EPS', () => {
    const grid = bistochastic(6);
    forAll(square(3, { ties: true }), 8, (market) => {
      const equivalent = `${shownWelfare(market, call('eps'))}`;
      expect(
        grid.filter(
          (shares) => isExAnteFair(market, shares) !== (`${show(welfare(market, shares))}` === equivalent),
        ),
      ).toEqual([]);
    });
  });

  test('a strongly stable assignment of the parts generates an sd-envy-free allocation', () => {
    let found = 0;
    forAll(square(3, { ties: true }), uncut(30), (market) => {
      for (const shares of bistochastic(2)) {
        if (!has(dividedMarket(market, 2), written(inParts(market, shares, 2)), 'strongly-stable')) continue;
        found++;
        expect(lacks(market, written(shares), 'sd-envy-free')).toEqual([]);
      }
    });
    expect(found).toBeGreaterThan(10);
  });

  test('serial dictatorship tends to PS as q grows, whether or not q divides evenly', () => {
    forAll(square(4), 30, (market) =>
      expect(distance(result(market, divided('sd', 1009)), result(market, call('ps')))).toBeLessThan(0.005),
    );
  });
});

describe('section 7.2: existing tenants', () => {
  test('ex-ante stability says that no tenant risks anything worse than her home', () => {
    forAll(squareWithTenants(3), 20, (market) => {
      for (const shares of bistochastic(2)) {
        const safe = market.owners.every(({ agent, object }) =>
          cumulative(market, shares, agent)[market.preferences[agent].flat().indexOf(object)].equals(1),
        );
        expect(has(market, written(shares), 'ex-ante-stable')).toBe(safe);
      }
    });
  });

  test.each(['stable-ps', 'pst'])('%s is ex-ante stable and sd-efficient', (name) => {
    forAll(tenancies({ agents: 9, objects: 6, capacity: 3 }), 100, (market) =>
      expect(lacks(market, call(name), 'ex-ante-stable', 'sd-efficient')).toEqual([]),
    );
  });

  test('ex-ante stable PS is the division of stable serial dictatorship', () => {
    forAll(fc.oneof(squareWithTenants(3), squareWithTenants(5), tenancies()), 100, (market) =>
      expectDivision(market, 'stable-sd', 'stable-ps'),
    );
  });

  test('Proposition 2, with q = (3!)^(3 + tenants) and any order', () => {
    forAll(fc.tuple(squareWithTenants(3), permutations(3)), 40, ([market, order]) =>
      expect(shown(market, divided('ttc', 6 ** (3 + market.owners.length), order))).toEqual(
        shown(market, call('pst')),
      ),
    );
  });

  test('dividing TTC tends to PST with capacities, short lists and shared homes too', () => {
    // Ineligibility parts them: in TTC, an object does not point to someone who could only trade it away.
    forAll(tenancies({ ineligibility: false }), 60, (market) =>
      expect(distance(result(market, divided('ttc', 1000)), result(market, call('pst')))).toBeLessThan(0.01),
    );
  });

  test('PST is TTC in a housing market', () => {
    forAll(squareWithTenants(6, fc.constant(6)), 40, (market) =>
      expect(shown(market, call('pst'))).toEqual(shown(market, call('ttc'))),
    );
  });

  test('footnote 44: stable serial dictatorships give just the stable and efficient assignments', () => {
    const assignments = bistochastic(1);
    const orders = assignments.map((shares) =>
      Int32Array.from(shares, (row) => row.findIndex((share) => share.equals(1))),
    );
    forAll(squareWithTenants(3), 30, (market) => {
      const good = assignments.filter(
        (shares) => lacks(market, written(shares), 'stable', 'efficient').length === 0,
      );
      expect(new Set(orders.map((order) => `${shown(market, call('stable-sd', { order }))}`))).toEqual(
        new Set(good.map((shares) => `${show(shares)}`)),
      );
    });
  });

  test('DC is not sd-efficient, and neither stable PS nor PST is strategy-proof', () => {
    const owners = [{ agent: 0, object: 0 }];
    expect(fails(house(['bac', 'abc', 'acb'], [1, 1, 1], { owners }), call('dc'), 'sd-efficient')).toBe(true);
    const market = house(['d', 'abc', 'acb', 'bac'], [1, 1, 1, 1], { owners: [{ agent: 0, object: 3 }] });
    expect(['stable-ps', 'pst'].map((name) => fails(market, call(name), 'strategy-proof'))).toEqual([
      true,
      true,
    ]);
  });
});

describe('section 7.3: Boston', () => {
  test('probabilistic Boston respects rank and is sd-efficient', () => {
    forAll(markets({ agents: 8, objects: 6 }), 100, (market) =>
      expect(lacks(market, call('prob-boston'), 'rank-respecting', 'sd-efficient')).toEqual([]),
    );
  });

  test('it is the division of Boston, and Boston itself with strict priorities', () => {
    forAll(markets(), 80, (market) => {
      expectDivision(market, 'boston', 'prob-boston');
      expect(shown(strictly(market), call('prob-boston'))).toEqual(shown(strictly(market), call('boston')));
    });
  });

  test('respect for rank implies sd-efficiency', () => {
    const grid = bistochastic(2).map(written);
    forAll(square(3), 30, (market) => {
      const respectful = grid.filter((plan) => has(market, plan, 'rank-respecting'));
      expect(respectful.length).toBeGreaterThan(0);
      expect(respectful.flatMap((plan) => lacks(market, plan, 'sd-efficient'))).toEqual([]);
    });
  });

  test('randomized Boston is not sd-efficient', () => {
    const classes = [
      [1, 0, 1, 1],
      [0, 1, 0, 1],
      [1, 1, 0, 1],
      [1, 0, 1, 1],
    ];
    expect(
      fails(
        house(['dabc', 'bdca', 'dcab', 'bacd'], [1, 1, 1, 1], { classes }),
        randomized('boston'),
        'sd-efficient',
      ),
    ).toBe(true);
  });
});

describe('section 7.4: several objects each', () => {
  const hungry = withDemands(markets({ agents: 4, objects: 6, classes: 1 }));

  test.each([
    ['ps-heo', 'sd'],
    ['ps-kojima', 'round-robin'],
  ])('%s is the division of %s, and sd-efficient', (random, deterministic) => {
    forAll(hungry, 80, (market) => {
      expect(lacks(market, call(random), 'sd-efficient')).toEqual([]);
      expectDivision(market, deterministic, random);
    });
  });

  test('picking all at once is strategy-proof, and the other three are not', () => {
    forAll(withDemands(square(3)), 10, (market) =>
      expect(lacks(market, call('sd'), 'strategy-proof')).toEqual([]),
    );
    const market = house(
      ['abcd', 'bcda'],
      range(4).map(() => 1),
      { demand: [2, 2] },
    );
    expect(
      ['round-robin', 'ps-heo', 'ps-kojima'].map((name) => fails(market, call(name), 'strategy-proof')),
    ).toEqual([true, true, true]);
  });
});
