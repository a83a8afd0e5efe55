/** An exact number as plain data, so that it survives `postMessage`. `d` is positive; it may be unreduced. */
export interface Ratio {
  readonly n: bigint;
  readonly d: bigint;
}

const LEHMER_FROM = 1n << 128n;

/** Lehmer's algorithm: a city's denominators have thousands of bits, where Euclid's is far slower. */
export function gcd(left: bigint, right: bigint): bigint {
  let a = left < 0n ? -left : left;
  let b = right < 0n ? -right : right;
  if (a < b) [a, b] = [b, a];
  let shift = b >= LEHMER_FROM ? a.toString(16).length * 4 - 48 : 0;
  while (b >= LEHMER_FROM) {
    let x = Number(a >> BigInt(shift));
    while (x < 2 ** 44) {
      shift -= x === 0 ? 48 : 47 - Math.floor(Math.log2(x));
      x = Number(a >> BigInt(shift));
    }
    let y = Number(b >> BigInt(shift));
    let [p, q, r, s] = [1, 0, 0, 1];
    while (y + r !== 0 && y + s !== 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
      [x, y] = [y, x - quotient * y];
    }
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
  }
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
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
