import type { Ranking } from '../model/build-problem.js';
import type { Ratio } from '../ratio.js';
import type { Violation, Wait } from './violation.js';
import type { Viewpoint } from '../model/seats.js';

/** An agent's shares that are not 0, in her true order of preference. */
export type Odds = readonly { readonly object: number; readonly share: Ratio }[];

/**
 * Two lotteries compared for one agent: her total share of `object` and all that she likes as much. Where
 * `object` is `NOTHING`, the numbers are her shares of unacceptable objects instead.
 */
export interface Gap {
  readonly object: number;
  readonly first: Ratio;
  readonly second: Ratio;
}

/** A little of one object for as much of another. Either may be `NOTHING`. */
export interface Move {
  readonly agent: number;
  readonly gives: number;
  readonly gets: number;
}

export interface Trade {
  readonly kind: 'trade';
  readonly twoSided: boolean;
  readonly moves: readonly Move[];
  /** Someone who is strictly better off. */
  readonly gainer: { readonly agent: number } | { readonly object: number };
}

export interface Lie {
  readonly kind: 'lie';
  readonly agent: number;
  readonly report: Ranking;
  readonly truthful: Odds;
  readonly lying: Odds;
  /** Where the lie (second) does better than the truth (first). */
  readonly gap: Gap;
  /** Whether the lie is nowhere worse. */
  readonly dominates: boolean;
}

export type Ideal = 'stable' | 'efficient';

/** No lottery over the stable, or efficient, assignments has these odds. */
export type NoLottery = { readonly ideal: Ideal } & (
  | {
      /** She goes without the object more often than those who may keep her from it can fill it. */
      readonly kind: 'unfilled';
      readonly wait: Wait;
      readonly rivalShares: Ratio;
    }
  | {
      /** No such assignment agrees with the odds on what is certain, or none that does has this pair. */
      readonly kind: 'no-assignment';
      readonly pair?: { readonly agent: number; readonly object: number; readonly share: Ratio };
    }
  | {
      /** Each such assignment scores at most `most` of these points, and the odds score more on average. */
      readonly kind: 'no-lottery';
      readonly assignments: number;
      readonly points: readonly {
        readonly agent: number;
        readonly object: number;
        readonly points: bigint;
      }[];
      readonly most: bigint;
      readonly average: Ratio;
    }
);

/** Why a claim about two allocations is false, or a claim of dominance true. */
export type Difference =
  | {
      readonly kind: 'different-share';
      readonly agent: number;
      readonly object: number;
      readonly first: Ratio;
      readonly second: Ratio;
    }
  | { readonly kind: 'different-welfare'; readonly agent: number; readonly gap: Gap }
  | { readonly kind: 'no-gain' };

/** Why a claim is undecided. */
export type Doubt =
  | { readonly kind: 'sampled'; readonly draws: number; readonly suggests?: Witness }
  | {
      readonly kind: 'budget';
      readonly of: 'lies' | 'assignments' | 'comparisons' | 'cycles';
      readonly tried?: number;
    };

/** What a person needs to verify a verdict by hand, as plain data. */
export type Witness =
  | { readonly kind: 'violation'; readonly violation: Violation }
  | { readonly kind: 'fractional'; readonly agent: number; readonly object: number; readonly share: Ratio }
  | {
      /** The other agent has equal priority and a greater share. */
      readonly kind: 'discrimination';
      readonly wait: Wait;
      readonly share: Ratio;
      readonly other: number;
      readonly otherShare: Ratio;
    }
  | {
      /** A place counts the objects that are at least as good; the other agent's is absent if unacceptable. */
      readonly kind: 'rank';
      readonly wait: Wait;
      readonly place: number;
      readonly other: number;
      readonly otherPlace?: number;
    }
  | {
      /** The object has free seats, and its quota is full. The other agent, perhaps herself, holds one of its objects. */
      readonly kind: 'quota';
      readonly wait: Wait;
      readonly other: number;
      readonly held: number;
      /** Absent where the other agent has lower priority. */
      readonly otherReach?: Ratio;
    }
  /** By the agent's preferences, her own odds (first) fall short of the other's (second). */
  | { readonly kind: 'envy'; readonly agent: number; readonly other: number; readonly gap: Gap }
  | {
      readonly kind: 'unequal';
      readonly agent: number;
      readonly other: number;
      readonly odds: Odds;
      readonly otherOdds: Odds;
    }
  | { readonly kind: 'fairer'; readonly side: 'agents' | 'objects'; readonly moves: readonly Move[] }
  /** The odds of `dc` (first) dominate these (second), and are better for this agent. */
  | { readonly kind: 'below-dc'; readonly agent: number; readonly gap: Gap }
  | Trade
  | Lie
  | NoLottery
  | Difference
  | Doubt;

export interface Verdict {
  readonly truth: 'true' | 'false' | 'undecided';
  readonly witness?: Witness;
  /** Set where the witness's objects are those of `problemAt` this viewpoint. */
  readonly viewpoint?: Viewpoint;
}

export const TRUE: Verdict = { truth: 'true' };

/** False if there is a witness against the claim, else true. */
export function unless(witness: Witness | undefined): Verdict {
  return witness ? { truth: 'false', witness } : TRUE;
}

export function undecided(witness: Doubt): Verdict {
  return { truth: 'undecided', witness };
}
