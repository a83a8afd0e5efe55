import fc from 'fast-check';

/** Whether the long tests run. CI sets `ALLOC_RUNS=1`, and a larger number multiplies every sweep. */
export const inFull = process.env.ALLOC_RUNS !== undefined;

/** How many cases to try of a sweep of this length: a tenth, unless the tests run in full. */
export const runs = (length: number) => Math.ceil(length * Number(process.env.ALLOC_RUNS ?? 0.1));

/** The parameters of a seeded `fc.assert`. */
export const seeded = (length: number, seed = 2024) => ({ seed, numRuns: runs(length) });

/** Runs `check`, which asserts, on seeded cases. */
export function forAll<T>(cases: fc.Arbitrary<T>, length: number, check: (each: T) => unknown) {
  fc.assert(
    fc.property(cases, (each) => void check(each)),
    seeded(length),
  );
}

/** The length of a sweep that counts the rare cases that it meets, and so is never cut short. */
export const uncut = (length: number) => (inFull ? length : 10 * length);
