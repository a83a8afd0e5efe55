import { amountAt } from '../../model/allocation.js';
import type { Allocation } from '../../model/allocation.js';

/** How large a share is: below 0, between 0 and 1, just 1, or above 1. */
export const NEGATIVE = 0;
export const FRACTION = 1;
export const WHOLE = 2;
const EXCESSIVE = 3;

/** For each entry, how large its share is. A share within the unit interval needs no subtraction. */
export function shareSizes(allocation: Allocation): Uint8Array {
  const { levels, from, until, denominator } = allocation;
  const sizeOf = (amount: bigint): number =>
    amount < 0n ? NEGATIVE : amount < denominator ? FRACTION : amount === denominator ? WHOLE : EXCESSIVE;
  const sizeOfLevel = Uint8Array.from(levels, sizeOf);
  const sizes = new Uint8Array(until.length);
  for (let entry = 0; entry < sizes.length; entry++) {
    const [start, end] = [from[entry], until[entry]];
    if (start === 0) sizes[entry] = sizeOfLevel[end];
    else if (levels[start] > 0n && sizeOfLevel[end] <= WHOLE && levels[end] > levels[start])
      sizes[entry] = FRACTION;
    else sizes[entry] = sizeOf(amountAt(allocation, entry));
  }
  return sizes;
}
