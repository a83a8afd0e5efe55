/**
 * Why not all fit: groups of agents whose objects have too few seats (Hall 1935). Those who lack a place in some
 * largest placement are the same whichever is found (Dulmage and Mendelsohn 1958), and those who compete for an object
 * or a quota form a group. Linear in their lists.
 */
import { DisjointSets } from '../../algorithms/graphs/disjoint-sets.js';
import { groupBy } from '../../algorithms/group-by.js';
import { INELIGIBLE, NOTHING, OWNER } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';

export interface LargestPlacement {
  /** For each agent, how many places it gives her. */
  readonly places: Int32Array;
  /** 1 for those who could lose a place to someone who lacks one, or lack one themselves. */
  readonly atRisk: Uint8Array;
}

export interface Bottleneck {
  readonly agents: readonly number[];
  /** All that they can go to. It is empty for the one group of those whose lists are shorter than their demands. */
  readonly objects: readonly number[];
  /** `Grade K`, where the seats are by grade. */
  readonly grade?: string;
  /** The places that they want, and the most that they can have. */
  readonly wanted: number;
  readonly seats: number;
}

export function bottlenecksOf(problem: Problem, { places, atRisk }: LargestPlacement): Bottleneck[] {
  const { demand, quotaOf, quotaSeats, objects } = problem;
  const sets = new DisjointSets(objects.length + quotaSeats.length);
  const wanted = new Uint8Array(objects.length);
  const firstChoices = new Int32Array(demand.length).fill(NOTHING);
  const short: number[] = [];
  for (let agent = 0; agent < demand.length; agent++) {
    if (demand[agent] === 0) continue;
    if (atRisk[agent]) {
      forEachOption(problem, agent, (object) => {
        if (firstChoices[agent] === NOTHING) firstChoices[agent] = object;
        wanted[object] = 1;
        sets.join(firstChoices[agent], object);
      });
    }
    if (atRisk[agent] || places[agent] < demand[agent]) short.push(agent);
  }
  const wantedObjects = [...objects.keys()].filter((object) => wanted[object]);
  for (const object of wantedObjects)
    if (quotaOf[object] !== NOTHING) sets.join(object, objects.length + quotaOf[object]);
  const objectsOf = groupBy(wantedObjects, (object) => sets.rootOf(object));
  const groups = groupBy(short, (agent) =>
    firstChoices[agent] === NOTHING ? NOTHING : sets.rootOf(firstChoices[agent]),
  );
  return Array.from(groups, ([root, agents]) => ({
    agents,
    objects: objectsOf.get(root) ?? [],
    wanted: agents.reduce((sum, agent) => sum + demand[agent], 0),
    seats: agents.reduce((sum, agent) => sum + places[agent], 0),
  })).sort((a, b) => b.wanted - b.seats - (a.wanted - a.seats));
}

/** The objects on her list that accept her. An owner with one place goes no lower than her own. */
function forEachOption(problem: Problem, agent: number, visit: (object: number) => void): void {
  const { start, object, rank } = problem.preferences;
  for (let pair = start[agent], lowest = Infinity; pair < start[agent + 1] && rank[pair] <= lowest; pair++) {
    if (problem.pairClass[pair] === OWNER && problem.demand[agent] === 1) lowest = rank[pair];
    if (problem.pairClass[pair] !== INELIGIBLE) visit(object[pair]);
  }
}
