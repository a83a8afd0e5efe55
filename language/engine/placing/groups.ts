import { sharesOf } from '../model/allocation.js';
import type { Allocation } from '../model/allocation.js';
import type { Problem } from '../model/problem.js';

/** The groups of `together` whose members a draw gave different outcomes, apart from those whose odds differ. Whoever declined does not count. */
export function splitGroups({ agents, together = [] }: Problem, assignment: Allocation): number[] {
  if (!assignment.draw) return [];
  const declined = new Set(assignment.draw.offers?.declined);
  const stays = (agent: number): boolean => !declined.has(agents[agent]);
  const unequal = new Set(assignment.unequalGroups);
  const outcomeOf = (agent: number): string =>
    Int32Array.from(sharesOf(assignment, agent), ({ object }) => object)
      .sort()
      .join();
  return together.flatMap((members, group) =>
    !unequal.has(group) && new Set(members.filter(stays).map(outcomeOf)).size > 1 ? group : [],
  );
}
