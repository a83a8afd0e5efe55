import { expect, test } from 'vitest';
import { generateMarket } from '../../../generate.js';
import { markets, show, toMatrix, toProblem } from '../../../testing/markets.js';
import type { Market } from '../../../testing/markets.js';
import { house, listOf, mechanism, odds, shown } from '../testing/harness.js';
import { lowerOf, openCaps, walk } from './caps.js';
import { jump, tighten } from './jump.js';
import { fractionalLimit } from './limit.js';
import { boundByNewton } from './newton-bound.js';
import { forAll } from '../../../../testing/seeded.js';
import { range, sum } from '../../../testing/arithmetic.js';

/** Footnote 11's rounds in doubles, until the rejected fractions are negligible. */
function slowRounds(market: Market): number[][] {
  const held = market.preferences.map(() => market.capacity.map(() => 0));
  const lists = range(held.length).map((i) => listOf(market, i));
  const rejected = held.map(() => 1);
  while (rejected.some((amount) => amount > 1e-13)) {
    lists.forEach((list, i) => list.length > 0 && (held[i][list[0]] += rejected[i]));
    rejected.fill(0);
    market.capacity.forEach((seats, a) => {
      const queue = range(held.length).filter((i) => held[i][a] > 0);
      queue.sort((i, j) => market.classes[a][i] - market.classes[a][j] || held[i][a] - held[j][a]);
      queue.reduce((left, i, at) => {
        const part =
          left / queue.slice(at).filter((j) => market.classes[a][j] === market.classes[a][i]).length;
        if (held[i][a] <= part + 1e-14) return Math.max(0, left - held[i][a]);
        rejected[i] += held[i][a] - part;
        held[i][a] = part;
        lists[i] = lists[i].filter((b) => b !== a);
        return left - part;
      }, seats);
    });
  }
  return held;
}

const tieHeavy = markets({ agents: 9, objects: 7, classes: 2 });
const square = markets({ agents: 8, objects: 8, capacity: 1, shortLists: false, ineligibility: false });

test.each([
  ['short lists and capacities', tieHeavy],
  ['full lists', square],
])('it is the limit of the rounds, with %s', (_, cases) => {
  forAll(cases, 300, (market) => {
    const expected = slowRounds(market).flat();
    const gaps = odds('fda', market)
      .flat()
      .map((share, at) => Math.abs(share.valueOf() - expected[at]));
    expect(Math.max(...gaps)).toBeLessThan(1e-9);
  });
});

test('it meets footnote 10 exactly: one who waits has as much as any equal, and no inferior has any', () => {
  forAll(tieHeavy, 150, (market) => {
    const shares = odds('fda', market);
    shares.forEach((row, i) => {
      const list = listOf(market, i);
      for (const a of list.filter((_, at) => sum(list.slice(0, at + 1).map((b) => row[b])).lt(1))) {
        const lead = (j) => market.classes[a][j] - market.classes[a][i];
        expect(sum(shares.map((other) => other[a])).toFraction()).toBe(`${market.capacity[a]}`);
        expect(shares.every((other, j) => lead(j) < 0 || other[a].lte(lead(j) === 0 ? row[a] : 0))).toBe(
          true,
        );
      }
    });
  });
});

function byJumpsAlone(problem) {
  let { tight, excess } = tighten(problem, openCaps(problem));
  while (excess.some((amount) => amount > 0n)) {
    const caps = jump(problem, tight, excess);
    ({ tight, excess } = tighten(problem, lowerOf(caps, caps)));
  }
  return tight;
}

test('jumps alone reach the same limit', () => {
  forAll(square, 150, (market) => {
    const problem = toProblem(market);
    const tight = byJumpsAlone(problem);
    odds('fda', market).forEach((row, agent) =>
      walk(problem, tight, agent, (pair, share) =>
        expect(row[problem.preferences.object[pair]].mul(tight.denominator).toFraction()).toBe(`${share}`),
      ),
    );
  });
});

test('it is not ps without priorities', () => {
  // b holds equal fractions of 1 and 2, although 1 comes to it with half of a.
  expect(shown('fda', house(['ac', 'ab', 'bc'], [1, 1, 1]))).toEqual(['1/2 0 1/2', '1/2 1/2 0', '0 1/2 1/2']);
});

test('the told rounds end at the limit, or never fall below it', () => {
  forAll(tieHeavy, 100, (market) => {
    const { steps, finished } = mechanism('fda').trace(toProblem(market), {}, 30);
    if (steps.length === 0) return;
    const [last, limit] = [toMatrix(steps.at(-1).holdings, market.capacity.length), odds('fda', market)];
    if (finished) expect(show(last)).toEqual(show(limit));
    limit.forEach((row, i) =>
      listOf(market, i)
        .slice(0, 1)
        .forEach((a) => expect(last[i][a].gte(row[a])).toBe(true)),
    );
  });
});

test("in a crowded market, the bound from Newton's method leads to the limit of the jumps alone", () => {
  let bounds = 0;
  for (const [classes, spare] of [
    [1, 0],
    [2, 0],
    [3, 0],
    [3, -0.2],
    [2, 0.1],
  ]) {
    const problem = generateMarket({
      agents: 200,
      objects: 8,
      choices: 6,
      classes,
      popularity: 'even',
      spare,
      seed: '1',
    });
    bounds += Number(boundByNewton(problem) !== undefined);
    const caps = byJumpsAlone(problem);
    toMatrix(fractionalLimit(problem, {}), 8).forEach((row, agent) =>
      walk(problem, caps, agent, (pair, share) =>
        expect(row[problem.preferences.object[pair]].mul(caps.denominator).toFraction()).toBe(`${share}`),
      ),
    );
  }
  expect(bounds).toBeGreaterThanOrEqual(4);
});
