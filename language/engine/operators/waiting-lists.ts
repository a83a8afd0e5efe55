import type { Allocation } from '../model/allocation.js';
import { Applications, pairPlacer } from '../mechanisms/deterministic/tie-break.js';
import type { TieBreak } from '../mechanisms/deterministic/tie-break.js';
import type { Problem } from '../model/problem.js';

/** For each object, the eligible agents who wait for it: by priority if that counts, then by the drawn order. */
export function waitingLists(
  problem: Problem,
  assignment: Allocation,
  tieBreak: TieBreak,
  byPriority: boolean,
): Int32Array[] {
  const { pairClass } = problem;
  const waits = waitingPairs(problem, assignment);
  const applications = new Applications(problem, tieBreak.order);
  const places = pairPlacer(problem)(tieBreak);
  return problem.objects.map((_, object) =>
    applications
      .at(object)
      .filter((pair) => waits[pair])
      .sort((a, b) => (byPriority ? pairClass[a] - pairClass[b] : 0) || places[a] - places[b])
      .map((pair) => applications.agent[pair]),
  );
}

/** An agent waits for an object that she lacks, unless objects at least as good meet her demand. */
function waitingPairs({ agents, objects, demand, preferences }: Problem, assignment: Allocation): Uint8Array {
  const { start, object, rank } = preferences;
  const waits = new Uint8Array(object.length);
  const holder = new Int32Array(objects.length).fill(-1);
  for (let agent = 0; agent < agents.length; agent++) {
    for (let entry = assignment.start[agent]; entry < assignment.start[agent + 1]; entry++) {
      holder[assignment.object[entry]] = agent;
    }
    let satisfiedAt = Infinity;
    for (let pair = start[agent], held = 0; pair < start[agent + 1]; pair++) {
      if (holder[object[pair]] === agent && ++held === demand[agent]) satisfiedAt = rank[pair];
    }
    for (let pair = start[agent]; pair < start[agent + 1]; pair++) {
      waits[pair] = Number(rank[pair] < satisfiedAt && holder[object[pair]] !== agent);
    }
  }
  return waits;
}
