import { amountAt } from '../engine/model/allocation.js';
import type { Allocation } from '../engine/model/allocation.js';
import type { Ratio } from '../engine/ratio.js';
import { notationOf } from '../engine/text/numbers.js';
import type { Notation } from '../engine/text/numbers.js';

const usual = new WeakMap<Allocation, Notation>();

/**
 * One notation for all that is said of an allocation. Unless the reader has asked for another, that is
 * fractions where all of them are small and exact, and else percentages.
 */
export function notationFor(allocation: Allocation, asked?: Notation): Notation {
  if (asked !== undefined) return asked;
  if (!usual.has(allocation))
    usual.set(allocation, allocation.sample ? 'percentages' : notationOf(sharesIn(allocation)));
  return usual.get(allocation)!;
}

function* sharesIn(allocation: Allocation): Iterable<Ratio> {
  const d = allocation.denominator;
  for (let entry = 0; entry < allocation.object.length; entry++) {
    const n = amountAt(allocation, entry);
    if (n !== d) yield { n, d };
  }
}
