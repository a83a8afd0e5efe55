import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { markets, show } from '../../../testing/markets.js';
import { house, listOf, shown, tenancies, zeros } from '../testing/harness.js';
import { forAll } from '../../../../testing/seeded.js';
import { ONE, ZERO, least, range, subsets, sum } from '../../../testing/arithmetic.js';

/** Section 7.2's description, watching every set of tenants. */
function slowStable(market): Fraction[][] {
  const shares = zeros(market);
  const agents = range(shares.length);
  const left = (a) =>
    sum(shares.map((row) => row[a]))
      .neg()
      .add(market.capacity[a]);
  const asGood = ({ agent, object }) =>
    listOf(market, agent).slice(0, listOf(market, agent).indexOf(object) + 1);
  const sets = subsets<{ agent: number; object: number }>(market.owners).map((owners) => ({
    members: owners.map(({ agent }) => agent),
    objects: [...new Set(owners.flatMap(asGood))],
  }));
  for (let time = ZERO; time.lt(1);) {
    const spare = sets.map(({ members, objects }) =>
      sum(objects.map(left)).sub(ONE.sub(time).mul(members.length)),
    );
    const barred = (i, a) =>
      sets.some((set, k) => spare[k].equals(0) && set.objects.includes(a) && !set.members.includes(i));
    const dish = agents.map((i) => listOf(market, i).find((a) => left(a).gt(0) && !barred(i, a)));
    const outsiders = ({ members, objects }) =>
      agents.filter((i) => objects.includes(dish[i]) && !members.includes(i)).length;
    const length = least([
      ONE.sub(time),
      ...dish.filter((a) => a !== undefined).map((a) => left(a).div(dish.filter((b) => b === a).length)),
      ...sets.flatMap((set, k) => (outsiders(set) > 0 ? [spare[k].div(outsiders(set))] : [])),
    ]);
    for (const i of agents) if (dish[i] !== undefined) shares[i][dish[i]] = shares[i][dish[i]].add(length);
    time = time.add(length);
  }
  return shares;
}

test('it agrees with watching every set of tenants', () => {
  forAll(tenancies({ agents: 8, objects: 6 }), 250, (market) =>
    expect(shown('stable-ps', market)).toEqual(show(slowStable(market))),
  );
});

test('it is ps where there are no tenants', () => {
  forAll(markets({ classes: 1 }), 50, (market) =>
    expect(shown('stable-ps', market)).toEqual(shown('ps', market)),
  );
});

test('a tenant by priority is protected only if she lists her home', () => {
  const classes = [
    [0, 1],
    [0, 0],
  ];
  expect(shown('stable-ps', house(['a', 'ab'], [1, 1], { classes }))).toEqual(['1 0', '0 1']);
  expect(shown('stable-ps', house(['b', 'ba'], [1, 1], { classes }))).toEqual(['0 1/2', '1/2 1/2']);
});
