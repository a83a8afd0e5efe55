import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { compute } from '../../compute.js';
import { markets, toProblem } from '../../testing/markets.js';
import { Budget } from '../../algorithms/budget.js';
import { is, lotteryCases, richMarkets, table, textbook } from '../testing/cases.js';
import { agentsOf, eligible, isExAnteStable, rankOf, welfare } from '../testing/definitions.js';
import { isMeanOf } from '../testing/programs.js';
import { separate } from '../../algorithms/linear/simplex.js';
import { inFull, seeded } from '../../../testing/seeded.js';
import { sum } from '../../testing/arithmetic.js';
import { randomized, written } from '../../testing/plans.js';

const profiles = new WeakMap();
function profile(market, matrix) {
  if (!profiles.has(matrix))
    profiles.set(
      matrix,
      agentsOf(market).flatMap((i) => welfare(market, i, matrix[i]).map(Number)),
    );
  return profiles.get(matrix);
}

/** No assignment that gives nobody a new barred object is better. */
function isEfficient(market, matrix, all) {
  const own = profile(market, matrix);
  const allowed = (other) =>
    other.every((row, i) =>
      row.every(
        (unit, a) => unit.lte(matrix[i][a]) || (eligible(market, i, a) && rankOf(market, i, a) < Infinity),
      ),
    );
  return !all.some((other) => {
    const theirs = profile(market, other);
    return (
      theirs.every((value, k) => value >= own[k]) &&
      theirs.some((value, k) => value > own[k]) &&
      allowed(other)
    );
  });
}

describe('ex-post properties', () => {
  const full = markets({
    agents: 4,
    objects: 4,
    classes: 2,
    capacity: 1,
    shortLists: false,
    ineligibility: false,
  });
  const square = full.filter((market) => market.capacity.length > 2 && market.preferences.length > 2);

  it.each([
    ['ex-post-stable', 'every feature', isExAnteStable, richMarkets({ objects: 3, ineligibility: false })],
    ['ex-post-stable', 'full lists', isExAnteStable, square],
    ['ex-post-efficient', 'every feature', isEfficient, richMarkets({ objects: 3, ineligibility: false })],
    ['ex-post-efficient', 'full lists', isEfficient, square],
  ])('%s agrees with a program over all assignments, on markets with %s', (name, _, isIdeal, from) => {
    const seen = new Set();
    fc.assert(
      fc.property(lotteryCases(from, isIdeal, 5), ({ market, matrix, likely }) => {
        const { truth } = is(toProblem(market), written(matrix), name);
        expect(truth).toBe(`${isMeanOf(matrix, likely)}`);
        seen.add(truth);
      }),
      seeded(80, 5),
    );
    expect(seen.size).toBe(2);
  });

  it("finds the lottery behind Bogomolnaia and Moulin's inefficient odds", () => {
    const problem = textbook(['a b c d', 'a b c d', 'b a d c', 'b a d c']);
    const [first, second] = ['5/12 1/12 5/12 1/12', '1/12 5/12 1/12 5/12'];
    const plan = written(table(first, first, second, second));
    expect(is(problem, plan, 'sd-efficient').truth).toBe('false');
    expect(is(problem, plan, 'ex-post-efficient').truth).toBe('true');
    // Agents 1 and 3 would often have to hold each other's favourite.
    expect(is(problem, written(table(second, second, first, first)), 'ex-post-efficient').truth).toBe(
      'false',
    );
  });

  it('bears out the theorems that it trusts, given only the odds', () => {
    fc.assert(
      fc.property(markets({ agents: 5, objects: 4 }), (market) => {
        const problem = toProblem(market);
        for (const [name, property] of [
          ['da', 'ex-post-stable'],
          ['sd', 'ex-post-efficient'],
          ['ttc', 'ex-post-efficient'],
        ]) {
          expect(
            is(problem, { kind: 'written', allocation: compute(problem, randomized(name)) }, property).truth,
          ).toBe('true');
        }
      }),
      seeded(100, 6),
    );
  });

  it.runIf(inFull)('is undecided where too many assignments fit', () => {
    const lists = [...Array(10).keys()].map((agent) =>
      agent % 2 ? 'a b c d e f g h i j' : 'b a c d e f g h i j',
    );
    const problem = textbook(lists);
    const matrix = table(...lists.map(() => '1/10 '.repeat(10).trim()));
    expect(is(problem, written(matrix), 'ex-post-efficient')).toMatchObject({
      truth: 'undecided',
      witness: { kind: 'budget' },
    });
  });
});

describe('separate', () => {
  it('agrees with a textbook simplex method, and its weights separate', () => {
    const axes = [0, 1, 2, 3];
    const point = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 4, maxLength: 4 });
    const seen = new Set();
    fc.assert(
      fc.property(point, fc.array(fc.subarray(axes), { minLength: 4, maxLength: 12 }), (sixths, corners) => {
        const weights = separate(sixths.map(BigInt), 6n, corners, new Budget(1e6));
        const shares = sixths.map((amount) => new Fraction(amount, 6));
        const rows = corners.map((corner) => [
          axes.map((axis) => new Fraction(Number(corner.includes(axis)))),
        ]);
        expect(weights === 'inside').toBe(isMeanOf([shares], rows));
        seen.add(typeof weights);
        if (weights === 'inside') return;
        const score = (row) => sum(row.map((share, axis) => share.mul(weights[axis])));
        for (const [row] of rows) expect(score(row).lt(score(shares))).toBe(true);
      }),
      seeded(400, 7),
    );
    expect(seen.size).toBe(2);
  });
});
