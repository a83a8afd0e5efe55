import { amountAt } from '../engine/model/allocation.js';
import type { Allocation } from '../engine/model/allocation.js';
import type { Ratio } from '../engine/ratio.js';
import { notationOf } from '../engine/text/numbers.js';
import type { Notation } from '../engine/text/numbers.js';

/** A problem with more agents is an office's, whose readers find 2/5 small and 21/55 not. */
const MOST_IN_AN_EXAMPLE = 20;
const EVERYDAY_DENOMINATOR = 10n;

const usual = new WeakMap<Allocation, Notation>();

/**
 * One notation for all that is said of an allocation. Unless the reader has asked for another, that is
 * fractions where all of them are small and exact, and else percentages.
 */
export function notationFor(allocation: Allocation, asked?: Notation): Notation {
  if (asked !== undefined) return asked;
  if (!usual.has(allocation)) {
    const most = allocation.start.length - 1 > MOST_IN_AN_EXAMPLE ? EVERYDAY_DENOMINATOR : undefined;
    usual.set(allocation, allocation.sample ? 'percentages' : notationOf(sharesIn(allocation), most));
  }
  return usual.get(allocation)!;
}

function* sharesIn(allocation: Allocation): Iterable<Ratio> {
  const d = allocation.denominator;
  for (let entry = 0; entry < allocation.object.length; entry++) {
    const n = amountAt(allocation, entry);
    if (n !== d) yield { n, d };
  }
}
