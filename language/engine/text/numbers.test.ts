import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { countText, exactNumber, ordinal, percentText, quantityText, readableNumber } from './numbers.js';

const HUGE = 7n ** 1200n;

test.each([
  [2n, 6n, undefined, '1/3'],
  [-4n, 2n, undefined, '-2'],
  [2n, 3n, 3, '0.667'],
  [1n, 8n, 2, '0.13'],
  [-1n, 8n, 2, '-0.13'],
  [-1n, 1000n, 2, '0.00'],
  [999n, 1000n, 2, '1.00'],
  [5n, 2n, 0, '3'],
])('%s/%s with %s digits is exactly %s', (n, d, digits, text) => {
  expect(exactNumber({ n, d }, digits)).toBe(text);
});

test.each(
  [
    [0n, HUGE, '0'],
    [HUGE, 3n * HUGE, '1/3'],
    [HUGE + 1n, 3n * HUGE, '≈0.3333'],
    [1n, 99_999n, '1/99999'],
    [1n, 3_000_000n, '≈0.0000003'],
    [2_999_999n, 3_000_000n, '≈0.9999997'],
    [1n, HUGE, 'just above 0'],
    [HUGE - 1n, HUGE, 'just below 1'],
  ].map(([n, d, text]) => ({ n, d, text })),
)('those who ask for fractions read $text', ({ n, d, text }) => {
  expect(readableNumber({ n, d }, 'fractions')).toBe(text);
});

test.each([
  [7n, 100n, '7/100', '7/100'],
  [361n, 859n, '42%', '≈0.4203'],
  [1753n, 10_000n, '17.5%', '0.1753'],
  [1n, 3000n, 'under 0.1%', '≈0.0003'],
])('unasked, %s/%s is the chance %s and the quantity %s', (n, d, chance, quantity) => {
  expect([readableNumber({ n, d }), quantityText({ n, d })]).toEqual([chance, quantity]);
});

test('a short fraction is found however it is stored', () => {
  const found = fc.property(
    fc.bigInt(-200_000n, 200_000n),
    fc.bigInt(1n, 99_999n),
    fc.bigInt(1n, HUGE),
    (n, d, factor) => {
      expect(readableNumber({ n: n * factor, d: d * factor }, 'fractions')).toBe(
        new Fraction(n, d).toFraction(),
      );
    },
  );
  fc.assert(found, { seed: 1 });
});

test('counts, percentages and places', () => {
  const counts = [
    [8000n, 2n],
    [3n, 2n],
    [7n, 4n],
    [10_000n, 3n],
  ].map(([n, d]) => countText({ n, d }));
  expect(counts).toEqual(['4,000', '1.5', '1.75', '≈3,333.33']);
  const percents = [0n, 1n, 2500n, 3333n, 9999n, 10_000n].map((n) => percentText({ n, d: 10_000n }));
  expect(percents).toEqual(['0%', 'under 0.1%', '25%', '33.3%', 'over 99.9%', '100%']);
  expect([1, 2, 3, 4, 11, 13, 21, 112].map(ordinal).join(' ')).toBe('1st 2nd 3rd 4th 11th 13th 21st 112th');
});
