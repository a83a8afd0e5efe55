import type { Ratio } from '../ratio.js';
import type { Viewpoint } from '../model/seats.js';

export const VIOLATION_CODES = [
  'infeasible',
  'not-individually-rational',
  'waste',
  'justified-envy',
  'ordinal-unfairness',
] as const;

export type ViolationCode = (typeof VIOLATION_CODES)[number];

interface Place {
  readonly agent?: number;
  readonly object?: number;
  readonly other?: number;
}

interface Cell extends Place {
  readonly agent: number;
  readonly object: number;
}

/** An over-full object or quota names one of its holders as `agent`, so that it has a place in the file. */
export type Infeasibility = Place & { readonly code: 'infeasible'; readonly total: Ratio } & (
    | { readonly cause: 'share' | 'fixed' | 'minimum'; readonly agent: number; readonly object: number }
    | { readonly cause: 'clash'; readonly agent: number; readonly objects: readonly number[] }
    | { readonly cause: 'demand'; readonly agent: number }
    | { readonly cause: 'capacity'; readonly object: number }
    | { readonly cause: 'quota'; readonly quota: number }
  );

export type Irrationality = Cell & { readonly code: 'not-individually-rational' } & (
    | { readonly cause: 'unacceptable' | 'ineligible'; readonly share: Ratio }
    /** `owned` counts what she owns that is at least as good as the object. */
    | { readonly cause: 'owner'; readonly reach: Ratio; readonly owned: number }
  );

/** The agent waits for the object. Her `reach` is her total share of it and of all that she likes as much. */
export interface Wait extends Cell {
  readonly reach: Ratio;
}

export interface Waste extends Wait {
  readonly code: 'waste';
  /** How much more of the object its capacity and its quota allow. */
  readonly room: Ratio;
}

export interface JustifiedEnvy extends Wait {
  readonly code: 'justified-envy';
  readonly other: number;
  readonly otherShare: Ratio;
}

export interface OrdinalUnfairness extends Wait {
  readonly code: 'ordinal-unfairness';
  readonly other: number;
  readonly otherReach: Ratio;
}

export type Violation = (Infeasibility | Irrationality | Waste | JustifiedEnvy | OrdinalUnfairness) & {
  /** Set where it was found among pools or other seats. Its numbers are then about this `pool` of its object. */
  readonly found?: { readonly viewpoint: Viewpoint; readonly pool?: number };
};

/** All the faults of one kind. A city can have a million, so each is spelled out only on request. */
export interface Faults<Fault = Violation> {
  /** For each fault, the agent whom it wrongs, or -1. */
  readonly agents: Int32Array;
  at(index: number): Fault;
}

export function firstOf<Fault>(findings: Faults<Fault>): Fault | undefined {
  return findings.agents.length > 0 ? findings.at(0) : undefined;
}
