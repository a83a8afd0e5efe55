import fc from 'fast-check';
import { expect, test } from 'vitest';
import { approximate, fractionText, gcd } from './ratio.js';
import { seeded } from '../testing/seeded.js';

const euclid = (a, b) => {
  while (b) [a, b] = [b, a % b];
  return a;
};

test('gcd agrees with Euclid on long numbers of unequal lengths', () => {
  const long = fc.nat(1500).chain((bits) => fc.bigInt(0n, 1n << BigInt(bits)));
  fc.assert(
    fc.property(long, long, long, (a, b, c) => gcd(a * c, -b * c) === euclid(a * c, b * c)),
    seeded(500, 1),
  );
});

test('a fraction is printed in lowest terms', () => {
  expect([fractionText({ n: -2n, d: 6n }), fractionText({ n: 0n, d: 6n })]).toEqual(['-1/3', '0']);
});

test('a ratio of numbers past 1e308 has an approximation', () => {
  expect(approximate({ n: 10n ** 400n, d: 4n * 10n ** 400n })).toBe(0.25);
});
