import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forAll } from '../../../testing/seeded.js';
import { markets, toProblem, withQuotas } from '../../testing/markets.js';
import { countPlaceable, placeableIn } from './placeable.js';
import { feasibleAssignments, mostPlaced } from './testing/brute-force.js';
import { KINDS, rulesOf, tied } from './testing/markets.js';

test('the count is that of the largest of all assignments, and the bottlenecks account for the rest', () => {
  forAll(fc.oneof(...Object.values(KINDS)), 500, (market) => {
    const problem = toProblem(market);
    const placeable = countPlaceable(problem, rulesOf(market, problem));
    expect(placeable?.count).toBe(mostPlaced(market));
    if (!placeable || market.minimum) return;
    const lack = placeable.bottlenecks.reduce((sum, { wanted, seats }) => sum + wanted - seats, 0);
    expect(placeable.count + lack).toBe(problem.demand.reduce((sum, demand) => sum + demand));
  });
});

test('a bottleneck holds those whom some largest assignment leaves out, and all the seats that they can have', () => {
  forAll(fc.oneof(tied({ capacity: 1 }), withQuotas(tied())), 300, (market) => {
    const { count, bottlenecks } = placeableIn(toProblem(market));
    const all = feasibleAssignments(market);
    const largest = all.filter((assignment) => assignment.flat().length === count);
    const leftOut = [...market.preferences.keys()].filter((agent) =>
      largest.some((each) => each[agent].length === 0),
    );
    expect(bottlenecks.flatMap(({ agents }) => agents).sort()).toEqual(leftOut);
    for (const { agents, objects, seats } of bottlenecks) {
      const held = all.map((assignment) => agents.flatMap((agent) => assignment[agent]));
      expect(Math.max(...held.map((each) => each.length))).toBe(seats);
      expect(objects).toEqual(expect.arrayContaining(held.flat()));
    }
  });
});

test('the quick matching and the general flow agree on larger markets', () => {
  forAll(markets({ agents: 60, objects: 30 }), 100, (market) => {
    const preferences = market.preferences.map((list) => list.slice(0, 2));
    const problem = toProblem({ ...market, preferences });
    const noMinimums = { ...rulesOf(market, problem), minimum: new Int32Array(problem.objects.length) };
    expect(placeableIn(problem)).toEqual(countPlaceable(problem, noMinimums));
  });
});
