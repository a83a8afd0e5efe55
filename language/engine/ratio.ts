/** An exact number as plain data, so that it survives `postMessage`. `d` is positive; it may be unreduced. */
export interface Ratio {
  readonly n: bigint;
  readonly d: bigint;
}

const LEHMER_FROM = 1n << 128n;

export function gcd(left: bigint, right: bigint): bigint {
  let a = left < 0n ? -left : left;
  let b = right < 0n ? -right : right;
  if (a < b) [a, b] = [b, a];
  if (b >= LEHMER_FROM) [a, b] = lehmerSteps(a, b, LEHMER_FROM);
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/**
 * Euclid's algorithm on `a ≥ b`, many steps at a time (Lehmer 1938), until `b` is below `floor`, which is at least 2^128.
 * A city's denominators have thousands of bits, where single steps are far slower. `onSteps` hears of each
 * replacement of `a` by `pa + qb`, and of `b` by `ra + sb`.
 */
export function lehmerSteps(
  a: bigint,
  b: bigint,
  floor: bigint,
  onSteps?: (p: bigint, q: bigint, r: bigint, s: bigint) => void,
): [bigint, bigint] {
  for (let shift = b >= floor ? bitsOf(a) - 48 : 0; b >= floor;) {
    let x = Number(a >> BigInt(shift));
    while (x < 2 ** 44) {
      shift -= x === 0 ? 48 : 47 - Math.floor(Math.log2(x));
      x = Number(a >> BigInt(shift));
    }
    const [p, q, r, s] = leadingSteps(x, Number(b >> BigInt(shift))) ?? [0n, 1n, 1n, -(a / b)];
    [a, b] = [p * a + q * b, r * a + s * b];
    onSteps?.(p, q, r, s);
  }
  return [a, b];
}

/** The steps that two numbers' leading bits decide, if any. */
function leadingSteps(x: number, y: number): bigint[] | undefined {
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y + r !== 0 && y + s !== 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
    [x, y] = [y, x - quotient * y];
  }
  return q === 0 ? undefined : [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
}

/** The length of a positive number, rounded up to a multiple of 4. */
export function bitsOf(value: bigint): number {
  return 4 * value.toString(16).length;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / gcd(a, b)) * b;
}

/** `n/d` in lowest terms. */
export function ratio(n: bigint, d: bigint = 1n): Ratio {
  const divisor = d < 0n ? -gcd(n, d) : gcd(n, d);
  return { n: n / divisor, d: d / divisor };
}

/** Negative, zero or positive, as `a` is less than, equal to or greater than `b`. */
export function compareRatios(a: Ratio, b: Ratio): number {
  const gap = a.d === b.d ? a.n - b.n : a.n * b.d - b.n * a.d;
  return gap < 0n ? -1 : gap > 0n ? 1 : 0;
}

/** `a - b`, unreduced. */
export function difference(a: Ratio, b: Ratio): Ratio {
  return a.d === b.d ? { n: a.n - b.n, d: a.d } : { n: a.n * b.d - b.n * a.d, d: a.d * b.d };
}

/** A nearby double, for charts and guesses only. Unlike `Number(n) / Number(d)`, it never overflows. */
export function approximate({ n, d }: Ratio): number {
  return Number((n << 64n) / d) / 2 ** 64;
}

/** `1/3`, `2` or `0`, in lowest terms. */
export function fractionText(value: Ratio): string {
  const { n, d } = ratio(value.n, value.d);
  return d === 1n ? `${n}` : `${n}/${d}`;
}
