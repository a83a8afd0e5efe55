import { amountAt } from '../../model/allocation.js';
import type { Standings } from './standings.js';
import type { Witness } from '../verdict.js';

/** The first share that is neither 0 nor 1. A deterministic allocation (Han, section 2) has none. */
export function fractionalShare(standings: Standings): Witness | undefined {
  const { allocation, agentOfEntry } = standings;
  const entry = agentOfEntry.findIndex((_, at) => !standings.isWhole(at));
  if (entry < 0) return undefined;
  return {
    kind: 'fractional',
    ...standings.cellOf(entry),
    share: standings.ratio(amountAt(allocation, entry)),
  };
}
