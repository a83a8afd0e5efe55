/** Plain fractions and lists, for the slow reference implementations. */
import Fraction from 'fraction.js';

export const ZERO = new Fraction(0);
export const ONE = new Fraction(1);
export const sum = (terms: Fraction[]) => terms.reduce((total, term) => total.add(term), ZERO);
export const least = (terms: Fraction[]) => terms.reduce((low, term) => (term.lt(low) ? term : low));
export const column = (matrix: Fraction[][], object: number) => matrix.map((row) => row[object]);
export const range = (length: number) => [...Array(length).keys()];

export const subsets = <T>(items: T[]): T[][] =>
  range(2 ** items.length).map((mask) => items.filter((_, bit) => mask & (1 << bit)));

export function permutations(items: number[]): number[][] {
  if (items.length < 2) return [items];
  return items.flatMap((item) =>
    permutations(items.filter((x) => x !== item)).map((rest) => [item, ...rest]),
  );
}
