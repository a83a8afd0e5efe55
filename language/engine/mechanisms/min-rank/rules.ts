import type { Problem } from '../../model/problem.js';
import { soleClashes } from '../../placing/clashes.js';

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
  return {
    choice: choicesOf(problem),
    unanswered: problem.unanswered,
    minimum: problem.minimum,
    neverCloses: problem.staysOpen,
    clashOf: soleClashes(problem),
  };
}

/** The pools of one object are one choice. */
function choicesOf({ agents, pools, preferences }: Problem): Int32Array {
  const { start, object, rank } = preferences;
  if (!pools) return rank;
  const choice = new Int32Array(rank.length);
  const lastListedBy = new Int32Array(pools.length).fill(-1);
  for (let agent = 0; agent < agents.length; agent++) {
    for (let pair = start[agent], count = 0; pair < start[agent + 1]; pair++) {
      const whole = pools[object[pair]].object;
      if (pair > start[agent] && rank[pair] !== rank[pair - 1] && lastListedBy[whole] !== agent) count++;
      lastListedBy[whole] = agent;
      choice[pair] = count;
    }
  }
  return choice;
}
