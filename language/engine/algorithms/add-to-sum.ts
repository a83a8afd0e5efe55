/** Adds to the sum that is kept under a key, which starts at 0. */
export function addToSum(sums: Map<number, bigint>, key: number, amount: bigint): void {
  sums.set(key, (sums.get(key) ?? 0n) + amount);
}
