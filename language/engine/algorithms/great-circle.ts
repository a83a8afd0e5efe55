/**
 * Distances over a sphere of the Earth's mean radius. Only + − × ÷ and the square root are used, which IEEE 754
 * fixes to the last bit, whereas `Math.sin` differs between platforms. Before it is rounded to a whole metre, a
 * result is within a micrometre of the true one. A receipt depends on these steps, so they must never change.
 */
const RADIUS_IN_METRES = 6_371_000;
const TERMS = 14;

/** A point on the sphere of radius 1. */
export type Point = readonly [number, number, number];

export function pointAt(latitude: number, longitude: number): Point {
  const across = sine(90 - Math.abs(latitude));
  return [across * sine(90 - Math.abs(longitude)), across * sine(longitude), sine(latitude)];
}

export function metresBetween([a, b, c]: Point, [x, y, z]: Point): number {
  const chord = Math.sqrt((a - x) * (a - x) + (b - y) * (b - y) + (c - z) * (c - z));
  const span = Math.sqrt((a + x) * (a + x) + (b + y) * (b + y) + (c + z) * (c + z));
  // The tangent of a quarter of the angle between them, and then of an eighth and a sixteenth.
  let tangent = chord / (span + 2);
  for (let halving = 0; halving < 2; halving++) tangent /= 1 + Math.sqrt(1 + tangent * tangent);
  return Math.round(16 * arctangent(tangent) * RADIUS_IN_METRES);
}

/** Of an angle from -180 to 180 degrees, by Taylor's series. */
function sine(degrees: number): number {
  const radians = (degrees * Math.PI) / 180;
  let sum = 1;
  for (let term = TERMS; term > 0; term--) sum = 1 - (sum * radians * radians) / (2 * term * (2 * term + 1));
  return radians * sum;
}

/** Of a tangent below 0.2, by Gregory's series. */
function arctangent(tangent: number): number {
  let sum = 0;
  for (let term = TERMS; term >= 0; term--) sum = 1 / (2 * term + 1) - tangent * tangent * sum;
  return tangent * sum;
}
