import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forAll } from '../../testing/seeded.js';
import { metresBetween, pointAt } from './great-circle.js';

const between = ([a, b], [x, y]) => metresBetween(pointAt(a, b), pointAt(x, y));

test.each([
  ['one place', [38.9, -77.03], [38.9, -77.03], 0],
  ['a degree of the equator, across the date line', [0, 179.5], [0, -179.5], 111_195],
  ['the poles', [90, 0], [-90, 77], 20_015_087],
  // Rosetta Code, "Haversine formula": 2886.44444283798 km at this radius.
  ['the airports of Nashville and Los Angeles', [36.12, -86.67], [33.94, -118.4], 2_886_444],
])('%s', (_, from, to, metres) => expect(between(from, to)).toBe(metres));

test('a distance is that of the haversine formula, rounded, near and far', () => {
  const degrees = (most) => fc.integer({ min: -most * 1e6, max: most * 1e6 }).map((each) => each / 1e6);
  const place = fc.tuple(degrees(80), degrees(170));
  forAll(fc.tuple(place, place, fc.constantFrom(1, 1e-2, 1e-4)), 2000, ([from, far, part]) => {
    const to = from.map((start, axis) => start + (far[axis] - start) * part);
    const [a, b, x, y] = [...from, ...to].map((each) => (each * Math.PI) / 180);
    const half = Math.sin((x - a) / 2) ** 2 + Math.cos(a) * Math.cos(x) * Math.sin((y - b) / 2) ** 2;
    expect(Math.abs(between(from, to) - 2 * 6_371_000 * Math.asin(Math.sqrt(half)))).toBeLessThan(0.5001);
  });
});
