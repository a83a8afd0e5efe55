import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { markets, show } from '../../../testing/markets.js';
import { house, listOf, odds, shown, tenancies, zeros } from '../testing/harness.js';
import { forAll } from '../../../../testing/seeded.js';
import { ONE, ZERO, least, range, sum } from '../../../testing/arithmetic.js';

/** Appendix A.5.1 to the letter, for at most one owner to an object. */
function slowTrading(market): Fraction[][] {
  const shares = zeros(market);
  const left = (a) =>
    sum(shares.map((row) => row[a]))
      .neg()
      .add(market.capacity[a]);
  const wanted = (i) => ONE.sub(sum(shares[i]));
  for (;;) {
    const best = range(shares.length).map((i) =>
      wanted(i).gt(0) ? listOf(market, i).find((a) => left(a).gt(0)) : undefined,
    );
    const agents = range(shares.length).filter((i) => best[i] !== undefined);
    if (agents.length === 0) return shares;
    const pointsTo = (i) => market.owners.find(({ object }) => object === best[i])?.agent;
    const followed = (i, steps) => (steps === 0 ? [] : [pointsTo(i), ...followed(pointsTo(i), steps - 1)]);
    const cycle = agents
      .map((i) => followed(i, agents.length))
      .findLast((path, k) => path.includes(agents[k]));
    const rate = (i) => {
      if (cycle) return cycle.includes(i) ? ONE : ZERO;
      return ONE.add(sum(agents.filter((j) => pointsTo(j) === i).map(rate)));
    };
    const eaters = agents.filter((i) => rate(i).gt(0));
    const length = least([
      ...eaters.map((i) => wanted(i).div(rate(i))),
      ...eaters.map((i) => left(best[i]).div(sum(eaters.filter((j) => best[j] === best[i]).map(rate)))),
    ]);
    for (const i of eaters) shares[i][best[i]] = shares[i][best[i]].add(rate(i).mul(length));
  }
}

test('it agrees with the procedure of appendix A.5', () => {
  const soleOwners = tenancies({ agents: 8, objects: 7 }).map((market) => ({
    ...market,
    owners: [...new Map(market.owners.map((owner) => [owner.object, owner])).values()],
  }));
  forAll(soleOwners, 300, (market) => expect(shown('pst', market)).toEqual(show(slowTrading(market))));
});

test('it is ps where there are no tenants', () => {
  forAll(markets({ classes: 1 }), 50, (market) => expect(shown('pst', market)).toEqual(shown('ps', market)));
});

test('tenants who share an object are safe, and their order does not matter', () => {
  forAll(tenancies({ agents: 12, objects: 5, capacity: 4 }), 200, (market) => {
    const shares = odds('pst', market);
    for (const { agent, object } of market.owners) {
      const list = listOf(market, agent);
      expect(sum(list.slice(0, list.indexOf(object) + 1).map((a) => shares[agent][a])).toFraction()).toBe(
        '1',
      );
    }
    market.capacity.forEach((seats, a) => expect(sum(shares.map((row) => row[a])).lte(seats)).toBe(true));
    const reversed = {
      ...market,
      preferences: market.preferences.toReversed(),
      classes: market.classes.map((row) => row.toReversed()),
      owners: market.owners.map(({ agent, object }) => ({ agent: shares.length - 1 - agent, object })),
    };
    expect(shown('pst', reversed).reverse()).toEqual(show(shares));
  });
});

test('tenants who share an object share the rates of its eaters', () => {
  // 0 and 1 own a and eat b at 3/2 each, as 2 eats a. With 3, that is 4 in all, so b lasts until time 1/4.
  const owners = [0, 1].map((agent) => ({ agent, object: 0 }));
  expect(shown('pst', house(['ba', 'ba', 'a', 'b'], [2, 1], { owners }))).toEqual([
    '5/8 3/8',
    '5/8 3/8',
    '3/4 0',
    '0 1/4',
  ]);
});

test('a tenant by priority who wants nothing else leaves her home to the others', () => {
  expect(shown('pst', house(['', 'a', 'a'], [1], { classes: [[0, 1, 1]] }))).toEqual(['0', '1/2', '1/2']);
});
