import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compute } from '../compute.js';
import { markets, toMatrix, toProblem } from '../testing/markets.js';
import { decompose } from './decompose.js';
import { roundOdds } from './round.js';
import { seeded } from '../../testing/seeded.js';

/** Whether everyone holds at most one object that she may have, and nobody could claim a better one. */
function isStable({ preferences, classes, capacity }, assignment) {
  const matrix = toMatrix(assignment, capacity.length);
  const holders = capacity.map((_, object) =>
    [...matrix.keys()].filter((agent) => matrix[agent][object].equals(1)),
  );
  const content = (agent) => {
    const list = preferences[agent].flat().filter((object) => classes[object][agent] < Infinity);
    const held = [...capacity.keys()].filter((object) => holders[object].includes(agent));
    if (held.length > 1 || held.some((object) => !list.includes(object))) return false;
    return list
      .slice(0, held.length > 0 ? list.indexOf(held[0]) : undefined)
      .every(
        (o) =>
          holders[o].length === capacity[o] &&
          holders[o].every((other) => classes[o][other] <= classes[o][agent]),
      );
  };
  return (
    holders.every((held, object) => held.length <= capacity[object]) && [...matrix.keys()].every(content)
  );
}

test('every draw from DC, and every assignment in its lottery, is stable', () => {
  const stable = fc.property(markets({ agents: 8, classes: 2 }), fc.string(), (market, seed) => {
    const problem = toProblem(market);
    const odds = compute(problem, { kind: 'mechanism', name: 'dc', options: {} });
    expect(isStable(market, roundOdds(problem, odds, seed))).toBe(true);
    for (const { assignment } of decompose(problem, odds)) expect(isStable(market, assignment)).toBe(true);
  });
  fc.assert(stable, seeded(400, 1));
});
