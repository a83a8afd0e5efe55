import { amountAt } from '../allocation.js';
import type { Standings } from './standings.js';
import type { Witness } from './verdict.js';

/** The first share that is neither 0 nor 1. A deterministic allocation (Han, section 2) has none. */
export function fractionalShare(standings: Standings): Witness | undefined {
  const { allocation, agentOfEntry } = standings;
  for (let entry = 0; entry < agentOfEntry.length; entry++) {
    const amount = amountAt(allocation, entry);
    if (amount === allocation.denominator) continue;
    return { kind: 'fractional', ...standings.cellOf(entry), share: standings.ratio(amount) };
  }
  return undefined;
}
