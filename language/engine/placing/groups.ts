import { sharesOf } from '../model/allocation.js';
import type { Allocation } from '../model/allocation.js';
import type { Problem } from '../model/problem.js';

/** The groups of `together` whose members a draw gave different outcomes, apart from those whose odds differ. */
export function splitGroups({ together = [] }: Problem, assignment: Allocation): number[] {
  if (!assignment.draw) return [];
  const unequal = new Set(assignment.unequalGroups);
  const outcomeOf = (agent: number): string =>
    Int32Array.from(sharesOf(assignment, agent), ({ object }) => object)
      .sort()
      .join();
  return together.flatMap((members, group) =>
    !unequal.has(group) && new Set(members.map(outcomeOf)).size > 1 ? group : [],
  );
}
