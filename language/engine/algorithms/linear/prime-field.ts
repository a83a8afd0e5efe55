/**
 * Arithmetic modulo a prime, in doubles. Residues lie around 0, and the prime is small enough that a whole
 * row of products can be summed exactly before it is reduced.
 */
export class PrimeField {
  private readonly reciprocal: number;

  constructor(readonly prime: number) {
    this.reciprocal = 1 / prime;
  }

  reduce(value: number): number {
    return value - this.prime * Math.floor(value * this.reciprocal + 0.5);
  }

  /** The inverse of a residue that is not 0. */
  invert(residue: number): number {
    let [a, b, x, y] = [this.prime, residue < 0 ? residue + this.prime : residue, 0, 1];
    while (b !== 0) {
      const quotient = Math.floor(a / b);
      [a, b, x, y] = [b, a - quotient * b, y, x - quotient * y];
    }
    return this.reduce(x);
  }
}

const LARGEST = 2 ** 24;
const primesBelow = new Map<number, number>();

/** The fields in which `terms` products can be summed, largest first. */
export function* fieldsFor(terms: number): Generator<PrimeField> {
  // A residue is at most about half the prime, so the sum stays below 0.9 × 2^53.
  let prime = Math.min(LARGEST, Math.floor(Math.sqrt((3.6 * 2 ** 53) / (terms + 1))));
  while (prime > 3) yield new PrimeField((prime = primeBelow(prime)));
}

function primeBelow(bound: number): number {
  let candidate = primesBelow.get(bound) ?? 0;
  if (candidate === 0) {
    candidate = bound - 1;
    while (!isPrime(candidate)) candidate--;
    primesBelow.set(bound, candidate);
  }
  return candidate;
}

function isPrime(candidate: number): boolean {
  for (let divisor = 2; divisor * divisor <= candidate; divisor++)
    if (candidate % divisor === 0) return false;
  return true;
}
