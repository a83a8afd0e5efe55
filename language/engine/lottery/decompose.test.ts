import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { Refusal } from '../refusal.js';
import { fromMatrix, show, toMatrix } from '../testing/markets.js';
import { decompose } from './decompose.js';
import { anyOdds, isRoundingOf, problemFor } from './testing/odds.js';
import { seeded } from '../../testing/seeded.js';
import { sum } from '../testing/arithmetic.js';

const lotteryOf = (odds) =>
  Array.from(decompose(problemFor(odds), fromMatrix(odds.shares)), ({ weight, assignment }) => ({
    weight: new Fraction(weight.n, weight.d),
    matrix: toMatrix(assignment, odds.objects.length),
  }));

test('a lottery sums back to the odds, in few terms that each keep every limit', () => {
  const sumsBack = fc.property(anyOdds, (odds) => {
    const terms = lotteryOf(odds);
    const mean = odds.shares.map((row, i) =>
      row.map((_, o) => sum(terms.map(({ weight, matrix }) => weight.mul(matrix[i][o])))),
    );
    expect(show(mean)).toEqual(show(odds.shares));
    expect(sum(terms.map(({ weight }) => weight)).toFraction()).toBe('1');
    expect(terms.every(({ weight, matrix }) => weight.gt(0) && isRoundingOf(odds, matrix))).toBe(true);
    expect(terms.length).toBeLessThanOrEqual(odds.shares.flat().filter(({ d }) => d > 1n).length + 1);
  });
  fc.assert(sumsBack, seeded(500, 1));
});

test('a lottery does not depend on the order of the agents', () => {
  const same = fc.property(anyOdds, (odds) => {
    const mirrored = lotteryOf({
      ...odds,
      agents: odds.agents.toReversed(),
      shares: odds.shares.toReversed(),
    });
    expect(mirrored.map(({ weight, matrix }) => ({ weight, matrix: matrix.toReversed() }))).toEqual(
      lotteryOf(odds),
    );
  });
  fc.assert(same, seeded(50, 2));
});

test('infeasible odds are refused before any term is asked for', () => {
  const odds = { agents: ['1'], objects: ['a'], shares: [[new Fraction(1)]] };
  expect(() => decompose(problemFor(odds), fromMatrix([[new Fraction(3, 2)]]))).toThrow(Refusal);
});
