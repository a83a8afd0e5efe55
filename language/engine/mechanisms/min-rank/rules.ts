import type { Problem } from '../../model/problem.js';
import { NOTHING } from '../../model/problem.js';
import { spell } from '../../names.js';
import { soleClashes, whyClashesOverlap } from '../../placing/clashes.js';
import { hasFeature } from '../../model/features.js';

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
    choice: problem.preferences.statedRank ?? problem.preferences.rank,
    unanswered: problem.unanswered,
    minimum: problem.minimum,
    neverCloses: problem.staysOpen,
    clashOf: soleClashes(problem),
  };
}

/** Why the problem is no flow: clashes that overlap, or that cut across what an owner is sure of. */
export function whyNoFlow(problem: Problem): string | undefined {
  const { agents, owners, demand, preferences } = problem;
  if (hasFeature(problem, 'reserves'))
    return 'min-rank does not handle reserves: it ignores priorities, and a reserve is one.';
  if (problem.minimum && (problem.grades || problem.pools))
    return 'min-rank does not handle minimums beside seats by grade.';
  const clashOf = soleClashes(problem);
  if (!clashOf) return undefined;
  const listOf = (agent: number): Int32Array =>
    preferences.object.subarray(preferences.start[agent], preferences.start[agent + 1]);
  const owner = owners.find(
    ({ agent }) => demand[agent] > 1 && listOf(agent).some((object) => clashOf[object] !== NOTHING),
  );
  return (
    whyClashesOverlap('min-rank', problem) ??
    (owner &&
      `min-rank does not handle an owner who may get several objects and lists some that clash, as ${spell(agents[owner.agent])} does.`)
  );
}
