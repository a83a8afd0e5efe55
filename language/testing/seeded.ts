import fc from 'fast-check';

/** How many cases a seeded sweep tries. `ALLOC_RUNS=10` makes every sweep ten times as long. */
export const runs = (usual: number) => Math.ceil(usual * Number(process.env.ALLOC_RUNS ?? 1));

/** The parameters of a seeded `fc.assert`. */
export const seeded = (usual: number, seed = 2024) => ({ seed, numRuns: runs(usual) });

/** Runs `check`, which asserts, on seeded cases. */
export function forAll<T>(cases: fc.Arbitrary<T>, usual: number, check: (each: T) => unknown) {
  fc.assert(
    fc.property(cases, (each) => void check(each)),
    seeded(usual),
  );
}
