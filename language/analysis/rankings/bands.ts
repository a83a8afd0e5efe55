/** A ranking of priorities as its author wrote it: by the classes' names. It holds no agent's name. */
import type { Priority } from '../../engine/model/problem.js';
import type { Order } from './attributes.js';
import { NONE } from './tiers.js';
import type { ClassNames, Tier } from './tiers.js';

/** Neighbouring tiers that one phrase describes. */
export interface Band {
  /** Its first priority class. */
  readonly from: number;
  /** Absent for agents who are written one by one. */
  readonly who?: ClassNames | 'rest';
  readonly by: readonly Order[];
  /** Whether it is several tiers, in an order that was written out. */
  readonly ranked: boolean;
}

export interface BandedPriority {
  /** Before distances, owners and missing answers renumber its classes. */
  readonly priority: Priority;
  /** Best first, down to the `none` line. The objects of one row share them. */
  readonly bands: readonly Band[];
}

/** `first` has each tier's first class. */
export function bandsOf(tiers: readonly Tier[], first: readonly number[]): Band[] {
  const bands: Band[] = [];
  const rest = tiers.findIndex(({ terms }) => terms.includes('rest'));
  for (const [at, tier] of tiers.entries()) {
    if (tier === NONE) break;
    if (at !== rest && tier.terms.every((term) => term === 'rest')) continue;
    const band: Band = {
      from: first[at],
      who: at === rest ? 'rest' : tier.names,
      by: tier.by?.orders ?? [],
      ranked: false,
    };
    const last = bands.at(-1);
    if (last && JSON.stringify(last.who) === JSON.stringify(band.who))
      bands[bands.length - 1] = { ...last, by: [], ranked: true };
    else bands.push(band);
  }
  return bands;
}
