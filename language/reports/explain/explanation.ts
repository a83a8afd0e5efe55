import type { Ratio } from '../../engine/ratio.js';
import type { PriorityGroup } from '../../engine/model/applicants.js';
import type { Distance } from '../measures/pools.js';

/** Why her chance of an object is what it is. */
export type Reason =
  | 'ineligible'
  | 'no-seats'
  /** Her share is 1. */
  | 'sure'
  /** It and what she likes at least as much meet her demand. In the other cases below she waits for it. */
  | 'satisfied'
  /** Her fixed places meet her demand. */
  | 'fixed-elsewhere'
  /** Too few have it for it to run. */
  | 'closed'
  /** She has something else of one of its clashes. */
  | 'clash'
  /** It has room. */
  | 'room'
  | 'quota-full'
  /** Every holder has higher priority. */
  | 'outranked'
  /** The seats run out in her group, and no holder in it has more of this or better than she has. */
  | 'shared'
  /** The seats run out in her group, and some holder in it has more. */
  | 'tie-lost'
  /** Some holder has lower priority, but no holder has more of this or better than she has. */
  | 'shared-by-all'
  /** Some holder has lower priority, and some holder has more. */
  | 'passed-over';

/** One reserve of an object, as it bears on her. */
export interface ReserveShare {
  readonly name: string;
  readonly seats: number;
  /** Whether she is in its class. */
  readonly member: boolean;
  /** Her chance of one of its seats. */
  readonly chance: Ratio;
}

export interface Choice {
  readonly object: string;
  /** From 1. Tied objects have the same rank, and so have the pools of seats behind one choice. */
  readonly rank: number;
  readonly tied: boolean;
  readonly chance: Ratio;
  /** Her total share of it and of all that she likes at least as much. */
  readonly orBetter: Ratio;
  /** Those of her grade, where there are grades. */
  readonly seats: number;
  /** Where some of those are reserved. The groups, the cutoff and the reason are then about the open seats. */
  readonly reserves?: readonly ReserveShare[];
  /** Hers, where that is what ranks her. */
  readonly distance?: Distance;
  /** The eligible agents who list it, and the priority groups that they form. */
  readonly applicants: number;
  readonly groups: number;
  /** Hers, unless she is ineligible. */
  readonly group?: PriorityGroup;
  readonly owner: boolean;
  readonly full: boolean;
  /** Where it is full: the last group with a share, and the most that a holder there has of it or better, for each unit of weight. */
  readonly cutoff?: { readonly group: number; readonly time: Ratio; readonly distance?: Distance };
  readonly reason: Reason;
  /** Where it does not run, in the odds or in the draw: `4 of the 6 needed`. */
  readonly shortfall?: string;
  /** Where its quota is full, and one of these reasons holds of all the quota's seats. */
  readonly quotaReason?: 'outranked' | 'shared';
  /** Her place, from 1, where the draw made waiting lists and she is on this one. */
  readonly waitingPlace?: number;
}

/** What a later round did for her. */
export interface RoundChange {
  readonly number: number;
  readonly declined: boolean;
  readonly gained: readonly string[];
  readonly left: readonly string[];
}

export interface DrawnPlaces {
  readonly round?: RoundChange;
  readonly seed: string | undefined;
  readonly objects: readonly string[];
  /** The class for which her place was reserved. */
  readonly reserve?: string;
  readonly lotteryNumber?: number;
}

/** One agent's odds and the reasons for them. It holds no other agent's name. */
export interface Explanation {
  readonly agent: string;
  /** The name of the allocation. */
  readonly name: string;
  readonly demand: number;
  /** `Grade K`, where the seats are by grade. */
  readonly grade?: string;
  /** Absent where nobody has a weight. */
  readonly weight?: number;
  readonly exact: boolean;
  readonly choices: readonly Choice[];
  /** Her shares of objects that she did not list. */
  readonly unlisted: readonly { readonly object: string; readonly chance: Ratio }[];
  /** The part of her demand that is not met: with a demand of 1, her chance of no place. */
  readonly unplaced: Ratio;
  readonly outcome?: DrawnPlaces;
  readonly notes: readonly string[];
}
