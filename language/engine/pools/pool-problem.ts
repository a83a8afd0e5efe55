/**
 * Grades and reserves, as an ordinary problem. Each object becomes its pools of seats, and an agent lists those
 * of her grade where she listed it (Dur, Kominers, Pathak and Sönmez 2018). Linear in the pairs and the pools.
 */
import { groupBy } from '../algorithms/group-by.js';
import { PreferencesBuilder, buildProblem } from '../model/build-problem.js';
import type { ProblemParts } from '../model/build-problem.js';
import type { EveryField, Preferences, Problem } from '../model/problem.js';
import { PoolLayout, hasPools } from './layout.js';
import { poolPriorities } from './priorities.js';

const known = new WeakMap<Problem, Problem>();

/** The problem whose objects are the pools. One without grades or reserves is its own. */
export function poolProblem(problem: Problem): Problem {
  if (!hasPools(problem)) return problem;
  if (!known.has(problem)) known.set(problem, expand(problem));
  return known.get(problem)!;
}

function expand(problem: Problem): Problem {
  const layout = new PoolLayout(problem);
  const { pools } = layout;
  const inQuota = groupBy([...pools.keys()], (pool) => problem.quotaOf[pools[pool].object]);
  const ofObject = groupBy([...pools.keys()], (pool) => pools[pool].object);
  return buildProblem({
    agents: problem.agents,
    objects: pools.map(({ object }) => problem.objects[object]),
    preferences: poolLists(problem, layout),
    priorities: poolPriorities(problem, pools),
    capacity: layout.seats,
    demand: problem.demand,
    weight: problem.weight,
    quotas: Array.from(problem.quotaSeats, (seats, quota) => ({ objects: inQuota.get(quota) ?? [], seats })),
    owners: layout.seat(problem.owners, problem.agents),
    unanswered: problem.unanswered,
    fixed: problem.fixed && layout.seatFixed(problem.fixed, problem.owners, problem.agents),
    minimum: problem.minimum && pools.map(({ object }) => problem.minimum![object]),
    clashes: problem.clashes?.map((objects) => objects.flatMap((object) => ofObject.get(object)!)),
    together: problem.together,
    grades: undefined,
    reserves: undefined,
    pools,
    choiceOf: undefined,
    rowOrder: problem.rowOrder,
  } satisfies EveryField<ProblemParts>);
}

/** A tie between objects ties their first pools, and then their next. */
function poolLists({ agents, preferences }: Problem, layout: PoolLayout): Preferences {
  const { start, object, rank } = preferences;
  const lists = new PreferencesBuilder();
  for (let agent = 0; agent < agents.length; agent++) {
    for (let first = start[agent], end = first; first < start[agent + 1]; first = end) {
      while (end < start[agent + 1] && rank[end] === rank[first]) end++;
      for (let turn = 0, added = 1; added > 0; turn++) {
        added = 0;
        for (let pair = first; pair < end; pair++) {
          const pool = layout.first(object[pair], agent) + turn;
          if (pool < layout.end(object[pair], agent)) lists.add(pool, added++ > 0);
        }
      }
    }
    lists.endList();
  }
  return lists.finish();
}
