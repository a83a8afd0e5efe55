import { Applications, pairPlacer, tieBreakOf } from '../mechanisms/deterministic/tie-break.js';
import type { TieBreak } from '../mechanisms/deterministic/tie-break.js';
import { shareOf } from '../model/allocation.js';
import type { Allocation, DrawnOrder, LotteryOrder } from '../model/allocation.js';
import type { Problem } from '../model/problem.js';
import { clashingPairs } from '../placing/clashes.js';
import { openPart } from '../placing/closing.js';

/** Each object's eligible applicants, as pairs: by priority if that counts, then by the lottery order. */
export class Queues {
  readonly at: readonly Int32Array[];
  /** For each pair, its agent. */
  readonly agent: Int32Array;
  /** For each pair, its agent's place in its object's lottery order. */
  readonly place: Int32Array;

  constructor(problem: Problem, { agents, atObjects, byPriority }: LotteryOrder) {
    const { pairClass } = problem;
    const applications = new Applications(problem, agents);
    const orderAt = atObjects && ((object: number): Int32Array => atObjects[object]);
    const place = pairPlacer(problem)({ ...tieBreakOf(agents, true), orderAt });
    this.agent = applications.agent;
    this.place = place;
    this.at = problem.objects.map((_, object) =>
      applications
        .at(object)
        .sort((a, b) => (byPriority ? pairClass[a] - pairClass[b] : 0) || place[a] - place[b]),
    );
  }
}

/** A tie-break as plain data. Of an object's own order it keeps the applicants. */
export function lotteryOrderOf(
  problem: Problem,
  { order, orderAt }: TieBreak,
  byPriority: boolean,
): LotteryOrder {
  if (!orderAt) return { agents: order, byPriority };
  const applications = new Applications(problem, order);
  const atObjects = problem.objects.map((_, object) => {
    const applicants = new Set(applications.at(object).map((pair) => applications.agent[pair]));
    return orderAt(object).filter((agent) => applicants.has(agent));
  });
  return { agents: order, atObjects, byPriority };
}

export function withWaitingLists(problem: Problem, assignment: Allocation, order: LotteryOrder): DrawnOrder {
  const waits = waitingPairs(problem, assignment);
  const { at, agent } = new Queues(openPart(problem, assignment), order);
  const waitingLists = at.map((queue) => queue.filter((pair) => waits[pair]).map((pair) => agent[pair]));
  return { ...order, waitingLists };
}

/** An agent waits for an object that she lacks, unless objects at least as good meet her demand or clash with it. */
function waitingPairs(problem: Problem, assignment: Allocation): Uint8Array {
  const { agents, objects, demand, preferences } = problem;
  const clashing = clashingPairs(
    problem,
    1n,
    (pair, agent) => shareOf(assignment, agent, preferences.object[pair]).n,
  );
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
      waits[pair] = Number(rank[pair] < satisfiedAt && holder[object[pair]] !== agent && !clashing?.[pair]);
    }
  }
  return waits;
}
