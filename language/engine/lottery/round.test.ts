import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { sharesOf } from '../model/allocation.js';
import { fromMatrix, toMatrix } from '../testing/markets.js';
import { roundOdds } from './round.js';
import { anyOdds, isRoundingOf, problemFor } from './testing/odds.js';
import { slowDraw } from './testing/slow-draw.js';
import { forAll, seeded } from '../../testing/seeded.js';

const matrix = (...rows) => rows.map((row) => row.split(' ').map((share) => new Fraction(share)));
const objectsIn = (drawn) =>
  Array.from({ length: drawn.start.length - 1 }, (_, agent) =>
    sharesOf(drawn, agent)
      .map(({ object }) => object)
      .sort(),
  );
const draw = (odds, seed) => roundOdds(problemFor(odds), fromMatrix(odds.shares), seed);
const seeds = (count) => Array.from({ length: count }, (_, seed) => `${seed}`);

const COURSES = {
  agents: ['ana', 'Zoë', 'ben', '10'],
  objects: ['p1', 'p2', 'p3'],
  shares: matrix('1/3 1/7 0', '1 1/2 1/2', '1/1000 0 999/1000', '2/3 1/5 2/15'),
  quotas: [[1, 2]],
};
/** Seeds whose first eight coins after the shuffles are all 0. */
const restartingSeeds = (odds) => seeds(600).filter((seed) => slowDraw(odds, seed).restarts > 0);

describe('a draw', () => {
  test('keeps groups together as the specification says', () => {
    forAll(fc.tuple(anyOdds, fc.nat(), fc.nat(2)), 150, ([base, seed, spare]) => {
      // The first agent gets two with her odds, and the second one. The last is in a group with other odds.
      const copied = [0, 0, Math.min(1, base.agents.length - 1)];
      const count = base.agents.length;
      const agents = [...base.agents, 'x', 'y', 'z'];
      const odds = { ...base, agents, shares: [...base.shares, ...copied.map((i) => base.shares[i])] };
      const together =
        count > 2
          ? [
              [0, count, count + 1],
              [1, 2, count + 2],
            ]
          : [[0, count, count + 1]];
      const tight = problemFor(odds);
      const capacity = tight.capacity.map((seats, object) => seats + (object % 2) * spare);
      const problem = { ...tight, capacity, together };
      expect(objectsIn(roundOdds(problem, fromMatrix(odds.shares), `${seed}`))).toEqual(
        slowDraw({ ...odds, groups: problem }, `${seed}`).objectsOf,
      );
    });
  });

  test('is the one that the specification gives', () => {
    const agrees = fc.property(anyOdds, fc.string({ unit: 'grapheme' }), (odds, seed) => {
      expect(objectsIn(draw(odds, seed))).toEqual(slowDraw(odds, seed).objectsOf);
    });
    fc.assert(agrees, seeded(200, 1));
  });

  test('is the one that the specification gives when it starts over', () => {
    const found = restartingSeeds(COURSES);
    expect(found.length).toBeGreaterThan(0);
    for (const seed of found)
      expect(objectsIn(draw(COURSES, seed))).toEqual(slowDraw(COURSES, seed).objectsOf);
  });

  test('splits the odds into two parts that are both within every limit', () => {
    const splits = fc.property(anyOdds, (odds) => {
      slowDraw(odds, '', (arcs, k) => {
        const balance = new Map();
        for (const { tail, head, x, y } of arcs) {
          const near = y.div(2n ** BigInt(k));
          for (const part of [near, x.mul(256).sub(near.mul(255))])
            expect(part.gt(0) && part.lt(1)).toBe(true);
          balance.set(tail, near.sub(x).add(balance.get(tail) ?? 0));
          balance.set(head, x.sub(near).add(balance.get(head) ?? 0));
        }
        expect([...balance.values()].filter((change) => !change.equals(0))).toEqual([]);
      });
    });
    fc.assert(splits, seeded(60, 2));
  });

  test('keeps every demand, capacity and quota, and every total that is whole', () => {
    const rounds = fc.property(anyOdds, fc.string(), (odds, seed) =>
      isRoundingOf(odds, toMatrix(draw(odds, seed), odds.objects.length)),
    );
    fc.assert(rounds, seeded(400, 3));
  });

  test('gives each object as often as the odds say', () => {
    const [problem, allocation, draws] = [problemFor(COURSES), fromMatrix(COURSES.shares), 10_000];
    const counts = COURSES.shares.map((row) => row.map(() => 0));
    for (const seed of seeds(draws)) {
      objectsIn(roundOdds(problem, allocation, seed)).forEach((held, i) =>
        held.forEach((o) => counts[i][o]++),
      );
    }
    COURSES.shares.forEach((row, i) =>
      row.map(Number).forEach((p, o) => {
        expect(Math.abs(counts[i][o] - p * draws)).toBeLessThanOrEqual(4 * Math.sqrt(draws * p * (1 - p)));
      }),
    );
  });

  test('does not part agents for having neighbouring names', () => {
    const halves = { agents: [...'abcd'], objects: [...'xy'], shares: matrix(...Array(4).fill('1/2 1/2')) };
    const together = seeds(1500).filter(
      (seed) => new Set(objectsIn(draw(halves, seed)).slice(0, 2).flat()).size === 1,
    );
    expect(Math.abs(together.length - 500)).toBeLessThan(4 * Math.sqrt((1500 * 2) / 9));
  });

  test('does not depend on the order of rows, or on how the odds are stored', () => {
    const same = fc.property(anyOdds, fc.string(), (odds, seed) => {
      const last = odds.objects.length - 1;
      const mirrored = {
        agents: odds.agents.toReversed(),
        objects: odds.objects.toReversed(),
        shares: odds.shares.map((row) => row.toReversed()).toReversed(),
        quotas: odds.quotas.map((group) => group.map((object) => last - object)).toReversed(),
      };
      const plain = fromMatrix(mirrored.shares);
      const shifted = plain.levels.map((level) => 21n * level + 5n * plain.denominator - 1n);
      const stored = {
        ...plain,
        denominator: 21n * plain.denominator,
        levels: [0n, ...shifted],
        from: plain.from.map((level) => level + 1),
        until: plain.until.map((level) => level + 1),
      };
      const drawn = objectsIn(roundOdds(problemFor(mirrored), stored, seed));
      const restored = drawn.map((held) => held.map((object) => last - object).sort()).toReversed();
      expect(restored).toEqual(objectsIn(draw(odds, seed)));
    });
    fc.assert(same, seeded(200, 4));
  });

  test('says what it came from, and is not a sample', () => {
    const odds = { ...fromMatrix(COURSES.shares), usedAgentOrder: true, sample: { draws: 10, seed: '0' } };
    const drawn = roundOdds(problemFor(COURSES), odds, 'May');
    expect(drawn).toMatchObject({ usedAgentOrder: true, draw: { seed: 'May' } });
    expect(drawn.sample).toBeUndefined();
  });

  test.each([
    [['-1/2 0 0', '0 0 0', '0 0 0', '0 0 0'], "ana's share of p1 is below 0"],
    [['0 0 0', '3/2 0 0', '0 0 0', '0 0 0'], "Zoë's share of p1 is above 1"],
    [['1/2 2/3 0', '0 0 0', '0 0 0', '0 0 0'], "ana's shares add up to more than 1"],
    [['0 1 0', '0 1/9 0', '0 0 0', '0 0 0'], 'the shares of p2 add up to more than its capacity of 1'],
    [['0 1 0', '0 0 1', '0 0 1/2', '0 0 0'], 'the quota of 2'],
  ])('refuses %j', (rows, reason) => {
    const problem = { ...problemFor(COURSES), quotaSeats: Int32Array.of(2) };
    expect(() => roundOdds(problem, fromMatrix(matrix(...rows)), '1')).toThrow(reason);
  });
});
