import type { Problem } from '../../model/problem.js';

/** What placing needs to know beyond lists, seats and owners. */
export interface PlacingRules {
  /** For each pair, which choice it is to the agent, from 0. */
  readonly choice: Int32Array;
  /** 1 for each agent who did not answer. */
  readonly unanswered?: Uint8Array;
  /** For each object, the fewest with whom it runs. */
  readonly minimum?: Int32Array;
  /** 1 for each object that runs even with fewer. */
  readonly neverCloses?: Uint8Array;
  /** For each object, its clash or `NOTHING`. */
  readonly clashOf?: Int32Array;
}

export function placingRules(problem: Problem): PlacingRules {
  return { choice: problem.preferences.rank };
}
