import type { Allocation } from './allocation.js';
import type { ReportedList } from './build-problem.js';
import type { LaterRound } from './draw-record.js';
import type { Ratio } from '../ratio.js';
import type { SeatChange } from './seats.js';

export interface MechanismOptions {
  readonly optimal?: 'agents' | 'objects';
  /** Each agent's tie class in `order:`, smaller first. Ties left over fall to the declared order. */
  readonly order?: Int32Array;
  readonly indifferences?: 'listed' | 'random';
  /** The seed for `indifferences: random`. Inside a draw it may be left out. */
  readonly seed?: string;
}

export interface MechanismPlan {
  readonly kind: 'mechanism';
  /** The name in the catalogue. */
  readonly name: string;
  readonly options: MechanismOptions;
}

/** `draws` and `seed` matter only where the orders are too many to enumerate. */
export interface RandomPlan {
  readonly kind: 'random';
  readonly of: MechanismPlan;
  readonly ties: 'single' | 'multiple';
  readonly draws: number;
  readonly seed: string;
}

export interface DividePlan {
  readonly kind: 'divide';
  readonly of: MechanismPlan;
  readonly parts: number;
}

export interface DrawPlan {
  readonly kind: 'draw';
  readonly of: Plan;
  readonly seed: string;
}

/** A later round, which no expression stands for. Its seed orders the late applicants. */
export interface OffersPlan {
  readonly kind: 'offers';
  readonly after: LaterRound;
  readonly seed: string;
}

/** What a user's seed is given to. */
export type SeededPlan = DrawPlan | OffersPlan;

/** What if some agents reported other lists, or some objects had other seats? */
export interface WithPlan {
  readonly kind: 'with';
  readonly of: Plan;
  readonly reports: readonly ReportedList[];
  readonly seats?: readonly SeatChange[];
}

/** An expression with its names resolved, as plain data. A named allocation is one object, wherever used. */
export type Plan =
  | MechanismPlan
  | RandomPlan
  | DividePlan
  | DrawPlan
  | OffersPlan
  | { readonly kind: 'join' | 'meet'; readonly of: readonly Plan[] }
  | { readonly kind: 'mix'; readonly terms: readonly { readonly weight: Ratio; readonly of: Plan }[] }
  | WithPlan
  | { readonly kind: 'written'; readonly allocation: Allocation };

/** Equal for plans that are spelled alike. Those that hold tables are known only by their identity. */
export function planKey(plan: Plan): Plan | string {
  const inner = plan.kind === 'random' || plan.kind === 'divide' ? plan.of : plan;
  return inner.kind === 'mechanism' && !inner.options.order ? JSON.stringify(plan) : plan;
}

export type Relation = '=' | '~' | 'dominates';

/** One thing that a `check` says. */
export type Claim =
  | { readonly kind: 'is'; readonly subject: Plan; readonly property: string; readonly negated: boolean }
  | {
      readonly kind: 'compare';
      readonly left: Plan;
      readonly relation: Relation;
      readonly right: Plan;
      /** `for AGENT` */
      readonly agent?: number;
      readonly negated: boolean;
    };
