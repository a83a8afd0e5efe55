import type { Allocation } from './allocation.js';
import type { Ratio } from '../ratio.js';

export interface Interval {
  readonly from: Ratio;
  readonly until: Ratio;
  /** It measures a fraction of the agent, and only its length means anything. Otherwise its ends are times. */
  readonly isFraction?: boolean;
}

/** `object` is `NOTHING` for the outside option. `span` is absent in deterministic mechanisms. */
export interface AgentEvent {
  /** `hold` is a tentative acceptance, `get` a final one. */
  readonly kind: 'propose' | 'reject' | 'hold' | 'get' | 'eat';
  readonly agent: number;
  readonly object: number;
  readonly span?: Interval;
  /** Set where it is about the object's seats that are reserved for this class. */
  readonly reserve?: string;
}

export type StepEvent =
  | AgentEvent
  | {
      readonly kind: 'exhaust';
      readonly object: number;
      readonly at: Ratio;
      readonly reserve?: string;
      readonly grade?: string;
    }
  /** `agents[k]` points to `objects[k]` and gets it; that object points to the next agent. */
  | { readonly kind: 'cycle'; readonly agents: readonly number[]; readonly objects: readonly number[] };

export interface Step {
  readonly events: readonly StepEvent[];
  /** Who holds what when the step is over. */
  readonly holdings: Allocation;
}

/** The first steps of a mechanism, as a textbook tells them. */
export interface Trace {
  readonly steps: readonly Step[];
  /** False where the procedure goes on past the last of these steps. */
  readonly finished: boolean;
}
