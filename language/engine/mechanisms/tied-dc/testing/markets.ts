import { seededUniform } from '../../../seeded-uniform.js';
import { range } from '../../../testing/arithmetic.js';
import type { Market } from '../../../testing/markets.js';

/**
 * A market with many ties on both sides and about as many seats as agents, where stage 1 is most often not enough.
 * It has at most `7 * size` objects. Pinned results depend on these markets, so do not change them.
 */
export function tieHeavyMarket(seed: number, { size = 1, quotas = false, weights = false } = {}): Market {
  const uniform = seededUniform(`${seed}`);
  const between = (least: number, most: number) => least + Math.floor(uniform() * (most - least + 1));
  const oneOf = (...choices: number[]) => choices[between(0, choices.length - 1)];
  const objects = range(between(2, 7 * size));
  const seats = oneOf(1, 1, 1, 2, 3);
  const agents = range(Math.round((objects.length * (seats + 1)) / 2) + between(0, 3 * size));
  const tiers = oneOf(2, 2, 3, 4, agents.length, 3 * agents.length);
  const tied = oneOf(0.25, 0.4, 0.55);
  const preferences = agents.map(() => {
    const score = objects.map((object) => uniform() + object / objects.length / 2);
    const list = objects
      .toSorted((a, b) => score[a] - score[b])
      .slice(0, between(1, Math.min(objects.length, 8)));
    const ties: number[][] = [];
    list.forEach((object, at) =>
      at > 0 && uniform() < tied ? ties.at(-1).push(object) : ties.push([object]),
    );
    return ties;
  });
  const classes = objects.map(() => agents.map(() => between(0, tiers - 1)));
  const market: Market = {
    preferences,
    classes,
    capacity: objects.map(() => (uniform() < 0.02 ? 0 : between(1, seats))),
  };
  if (quotas) market.quotas = [];
  for (const left = [...objects]; quotas && left.length > 0;) {
    const group = left.splice(0, between(1, 3));
    for (const object of group) classes[object] = classes[group[0]];
    market.quotas.push({ objects: group, seats: between(1, group.length * seats) });
  }
  if (weights) market.weight = agents.map(() => between(1, 3));
  return market;
}

/** Three agents to an object, each with three ties of two. About one in four of these markets needs a cycle. */
export function pairedMarket(seed: number): Market {
  const uniform = seededUniform(`l${seed}`);
  const below = (bound: number) => Math.floor(uniform() * bound);
  const objects = range(6 + (seed % 6));
  const agents = range(3 * objects.length + (seed % 7));
  const tiers = [2, 3, agents.length][seed % 3];
  return {
    preferences: agents.map(() => {
      const score = objects.map((object) => uniform() + (0.4 * object) / objects.length);
      const list = objects.toSorted((a, b) => score[a] - score[b]);
      return [0, 2, 4].map((first) => list.slice(first, first + 2));
    }),
    classes: objects.map(() => agents.map(() => below(tiers))),
    capacity: objects.map(() => 2 + below(3)),
    weight: seed % 2 === 1 ? agents.map(() => 1 + below(3)) : undefined,
  };
}
