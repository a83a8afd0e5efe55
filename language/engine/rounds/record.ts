/** What a draw leaves for the next round. It goes by names, as that round's problem may number them differently. */
import type { Allocation } from '../model/allocation.js';
import { buildProblem, preferencesFrom } from '../model/build-problem.js';
import type { DrawRecord } from '../model/draw-record.js';
import type { Problem } from '../model/problem.js';
import { seededOrder } from '../operators/draw.js';
import { reserveOf } from '../pools/view.js';

export function recordOf(problem: Problem, assignment: Allocation): DrawRecord {
  const { agents, objects } = problem;
  const { start, object, draw } = assignment;
  const { order, offers } = draw!;
  const named = (ids: Int32Array): string[] => Array.from(ids, (agent) => agents[agent]);
  return {
    round: offers?.round ?? 1,
    agents,
    objects,
    places: agents.flatMap((name, agent) =>
      Array.from(object.subarray(start[agent], start[agent + 1]), (id) => ({
        agent: name,
        object: objects[id],
        reserve: reserveOf(problem, assignment, agent)?.name,
      })),
    ),
    order: order!.atObjects ? [] : named(order!.agents),
    ordersAt: order!.atObjects && new Map(order!.atObjects.map((ids, id) => [objects[id], named(ids)])),
    byPriority: order!.byPriority,
    declined: offers?.declined ?? [],
  };
}

/** The lottery order that a seed gives these agents, where they have no weights and no groups. */
export function orderOfNames(agents: readonly string[], seed: string): string[] {
  const problem = buildProblem({ agents, objects: [], preferences: preferencesFrom(agents.map(() => [])) });
  return Array.from(seededOrder(problem, seed), (agent) => agents[agent]);
}
