/** The residue nearest to 0. */
export function nearestResidue(value: bigint, modulus: bigint): bigint {
  const residue = value % modulus;
  if (residue < 0n) return -residue * 2n > modulus ? residue + modulus : residue;
  return residue * 2n > modulus ? residue - modulus : residue;
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/**
 * Rational reconstruction (Wang 1981): the denominator of the simplest fraction that is congruent to
 * `residue` and whose numerator is at most `bound` in size. It is Euclid's algorithm, stopped at the bound.
 */
export function denominatorOf(residue: bigint, modulus: bigint, bound: bigint): bigint {
  let [a, b, x, y] = [modulus, magnitude(residue % modulus), 0n, 1n];
  while (b > bound) {
    const quotient = a / b;
    [a, b, x, y] = [b, a - quotient * b, y, x + quotient * y];
  }
  return y;
}
