/**
 * What a letter says, as data: one statement for each sentence, so that a test can hold each against the draw.
 * Objects and quotas are numbers. No statement holds another agent.
 */
import type { Ratio } from '../../engine/ratio.js';
import type { Distance } from '../measures/pools.js';
import type { NamedGroup } from '../sentences/office-words.js';

export interface Place {
  readonly object: number;
  /** Which of her choices it is, from 1. Absent where she did not choose it. */
  readonly rank?: number;
  readonly tied: boolean;
}

/** The seats that a statement is about: an object's, in her grade, or a quota's. */
export interface Seats {
  readonly of: 'object' | 'open' | 'reserve' | 'quota';
  /** With `reserve`: its class. */
  readonly reserve?: string;
  readonly count: number;
  /** How many of them are fixed places. What is said of the holders leaves those out. */
  readonly fixed: number;
}

/** About her whole case. */
export type Statement =
  | { readonly kind: 'places'; readonly places: readonly Place[] }
  | {
      readonly kind: 'round';
      readonly number: number;
      readonly gained: number[];
      readonly left: number[];
      readonly keeps: boolean;
    }
  | { readonly kind: 'declined' | 'late' | 'no-choices' }
  | { readonly kind: 'unanswered'; readonly comesLast: boolean }
  | { readonly kind: 'fixed' | 'kept'; readonly object: number }
  /** Her place is one of this class's reserve, and she is in the class. */
  | { readonly kind: 'reserved'; readonly reserve: string }
  | { readonly kind: 'demand'; readonly demand: number; readonly expected?: Ratio }
  | { readonly kind: 'unplaced'; readonly chance: Ratio }
  | { readonly kind: 'unlisted'; readonly object: number; readonly chance: Ratio }
  | { readonly kind: 'weight'; readonly weight: number }
  | { readonly kind: 'number'; readonly number: number; readonly of: number }
  | { readonly kind: 'together'; readonly others: number; readonly outcome: 'same' | 'split' | 'unequal' }
  /** The priority groups of all her choices, best first. */
  | { readonly kind: 'policy'; readonly groups: readonly NamedGroup[] }
  | { readonly kind: 'list-order'; readonly byPriority: boolean; readonly hasReserves: boolean };

/** About one of her choices. */
export type ChoiceStatement =
  | { readonly kind: 'ineligible' | 'clash' | 'fixed-elsewhere' | 'sure' | 'no-seats' }
  /** Choices that she ranks at least as high meet her demand: without it, or with her share of it. */
  | { readonly kind: 'unneeded' | 'fallback' }
  | { readonly kind: 'closed'; readonly shortfall: string }
  /** It has a free seat. To take it she would leave one of `neededAt`, which would fall below its minimum. */
  | { readonly kind: 'room'; readonly neededAt: readonly number[] }
  /** It has room, and its quota has none. */
  | { readonly kind: 'limit'; readonly quota: number; readonly seats: number }
  | { readonly kind: 'reserve'; readonly name: string; readonly seats: number; readonly member: boolean }
  | { readonly kind: 'taken'; readonly seats: Seats }
  /**
   * They are all taken, by these groups, and nobody waits whose priority is above the last holder's. With `byLot`,
   * chance decided among the last holder's equals. There are no groups where the file does not name them.
   */
  | {
      readonly kind: 'went';
      readonly seats: Seats;
      readonly groups: readonly NamedGroup[];
      readonly byLot: boolean;
      /** Whether all who hold or wait have one priority. */
      readonly equals: boolean;
    }
  /** Her priority is the same as that of the last holder of those seats, or above it. */
  | { readonly kind: 'level' | 'passed-over'; readonly seats: Seats }
  /** Her priority is below every holder's. With `alone`, nothing else is said of who has the seats. */
  | { readonly kind: 'outranked'; readonly seats: Seats; readonly alone: boolean }
  /** The highest lottery number of a holder, or of a holder with her priority. Hers is higher. */
  | {
      readonly kind: 'last-number';
      readonly seats: Seats;
      readonly number: number;
      readonly amongEquals: boolean;
    }
  /** That of the last holder, who is in her group. */
  | { readonly kind: 'last-distance'; readonly seats: Seats; readonly distance: Distance }
  | { readonly kind: 'distance'; readonly distance: Distance }
  | { readonly kind: 'group'; readonly who: string }
  /** She is among the rest, behind these groups. */
  | { readonly kind: 'no-group'; readonly others: readonly string[] }
  /** Among the eligible agents of her grade who list it. */
  | { readonly kind: 'ahead'; readonly applicants: number; readonly ahead: number; readonly level: number }
  | { readonly kind: 'chance'; readonly chance: Ratio }
  /** Her chance of it or of a choice as good. Nobody of her priority with a share of its open seats has more, for her weight. */
  | {
      readonly kind: 'equal-chance';
      readonly orBetter: Ratio;
      readonly hasShare: boolean;
      readonly amongEquals: boolean;
    }
  /** In every draw in which she waits for it, its seats are taken, or one of the exceptions holds. */
  | {
      readonly kind: 'only-when';
      readonly seats: Seats;
      readonly takenBy: 'priority' | 'turn' | 'anybody';
      readonly quota?: number;
      readonly closes: boolean;
      readonly clashes: boolean;
    };

export interface LetterChoice extends Place {
  /** `unneeded`: she has none of it, and would not rather have it. */
  readonly result: 'held' | 'missed' | 'unneeded';
  /** In a letter about odds. */
  readonly chance?: Ratio;
  /** From 1, among those of her grade. */
  readonly waitingPlace?: number;
  readonly statements: readonly ChoiceStatement[];
}

export interface Letter {
  readonly agent: number;
  readonly opening: readonly Statement[];
  /** In the order of her list. */
  readonly choices: readonly LetterChoice[];
  readonly closing: readonly Statement[];
}
