import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { compute } from '../../compute.js';
import { buildProblem, preferencesFrom } from '../../model/build-problem.js';
import { markets, show, toMatrix, toProblem } from '../../testing/markets.js';
import { call } from '../../testing/plans.js';
import { house, listOf, mechanism, odds, shown } from './testing/harness.js';
import { forAll } from '../../../testing/seeded.js';
import { ONE, ZERO, least, range, subsets, sum } from '../../testing/arithmetic.js';

/** Section 7.1 to the letter, over all subsets of agents. Returns each agent's chance of each tie class. */
function slowExtended(market): Fraction[][] {
  const agents = range(market.preferences.length);
  const chances = market.preferences.map((tiers) => tiers.map(() => ZERO));
  const owed = agents.map(() => ZERO);
  let available = range(market.capacity.length).filter((a) => market.capacity[a] > 0);
  for (let time = ZERO; time.lt(1);) {
    const usable = (i) => (a) => available.includes(a) && listOf(market, i).includes(a);
    const tier = agents.map((i) => market.preferences[i].findIndex((objects) => objects.some(usable(i))));
    const best = (set) => [
      ...new Set<number>(set.flatMap((i) => market.preferences[i][tier[i]].filter(usable(i)))),
    ];
    const seats = (set) => sum(best(set).map((a) => new Fraction(market.capacity[a])));
    const ratio = (set) =>
      seats(set)
        .sub(sum(set.map((i) => owed[i])))
        .div(set.length);
    const active = agents.filter((i) => tier[i] >= 0);
    const sets = subsets(active).slice(1);
    const ratios = sets.map(ratio);
    const length = least([ONE.sub(time), ...ratios]);
    time = time.add(length);
    const bottleneck = time.equals(1) ? active : sets.findLast((_, index) => ratios[index].equals(length));
    for (const i of active) owed[i] = owed[i].add(length);
    for (const i of bottleneck) [chances[i][tier[i]], owed[i]] = [owed[i], ZERO];
    const eaten = best(bottleneck);
    available = available.filter((a) => !eaten.includes(a));
  }
  return chances;
}

const tied = markets({ agents: 7, objects: 5, classes: 1, tiedPreferences: true });

test.each(['eps', 'dc'])(
  'without priorities, %s gives the chance of each tie class that the definition gives, within the seats',
  (name) => {
    forAll(tied, 200, (market) => {
      const shares = toMatrix(compute(toProblem(market), call(name)), market.capacity.length);
      const byTier = market.preferences.map((tiers, i) =>
        tiers.map((tier) => sum(tier.map((a) => shares[i][a]))),
      );
      expect(show(byTier)).toEqual(show(slowExtended(market)));
      market.capacity.forEach((seats, a) => expect(sum(shares.map((row) => row[a])).lte(seats)).toBe(true));
      const allowed = (share, i, a) => share.equals(0) || (share.gt(0) && listOf(market, i).includes(a));
      expect(shares.every((row, i) => row.every((share, a) => allowed(share, i, a)))).toBe(true);
    });
  },
);

test('it is ps where preferences are strict', () => {
  forAll(markets({ agents: 30, objects: 10 }), 40, (market) =>
    expect(shown('eps', market)).toEqual(shown('ps', market)),
  );
});

test('the order of agents, of objects and of ties changes nothing', () => {
  const shuffle = (length) => fc.shuffledSubarray(range(length), { minLength: length });
  const cases = markets({ agents: 12, objects: 6, tiedPreferences: true, ineligibility: false }).chain(
    (market) =>
      fc.tuple(fc.constant(market), shuffle(market.preferences.length), shuffle(market.capacity.length)),
  );
  forAll(cases, 150, ([market, agents, objects]) => {
    const moved = (tier) => tier.map((a) => objects.indexOf(a)).reverse();
    const problem = buildProblem({
      agents: agents.map((i) => `i${i}`),
      objects: objects.map((a) => `o${a}`),
      capacity: objects.map((a) => market.capacity[a]),
      preferences: preferencesFrom(agents.map((i) => market.preferences[i].map(moved))),
    });
    const shares = odds('eps', market);
    expect(show(toMatrix(mechanism('eps').run(problem, {}, {}), objects.length))).toEqual(
      show(agents.map((i) => objects.map((a) => shares[i][a]))),
    );
  });
});

test('agents with the same list get the same odds', () => {
  forAll(tied, 100, (market) => {
    const twice = {
      ...market,
      preferences: [...market.preferences, ...market.preferences],
      classes: market.classes.map((row) => [...row, ...row]),
    };
    const rows = shown('eps', twice);
    expect(rows.slice(0, rows.length / 2)).toEqual(rows.slice(rows.length / 2));
  });
});

test('where welfare leaves a choice, groups take objects in order of name', () => {
  const choose = (tiers, capacity) =>
    shown(
      'eps',
      house(
        tiers.map(() => ''),
        capacity,
        { preferences: tiers.map((tier) => [tier]) },
      ),
    );
  expect(choose([[1, 0]], [1, 1])).toEqual(['1 0']);
  expect(
    choose(
      [
        [0, 2],
        [0, 1],
      ],
      [1, 1, 1],
    ),
  ).toEqual(['0 0 1', '1 0 0']);
  expect(choose([[0, 1], [0, 2], [2]], [1, 1, 1])).toEqual(['0 1 0', '1 0 0', '0 0 1']);
  expect(
    choose(
      [
        [0, 1],
        [0, 1],
        [0, 1],
      ],
      [1, 5],
    ),
  ).toEqual(['1/3 2/3', '1/3 2/3', '1/3 2/3']);
});
