import { groupByKey, indices, sortedBy } from '../../algorithms/counting-sort.js';
import { INELIGIBLE, NOTHING } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { bindingQuotas, quotaClasses } from '../../model/quota-ranking.js';

/** A strict order of the agents, which settles what the priorities leave open. */
export interface TieBreak {
  /** The agents, first to last. */
  readonly order: Int32Array;
  /** Each agent's index in `order`. */
  readonly place: Int32Array;
  /**
   * Set where each object has an order of its own, which then replaces `order`. It has at least the agents
   * whose priority there can matter, and is good until the next call.
   */
  readonly orderAt?: (object: number) => Int32Array;
  /** Whether chance made the order. */
  readonly drawn: boolean;
}

export function tieBreakOf(order: Int32Array, drawn: boolean): TieBreak {
  const place = new Int32Array(order.length);
  for (let at = 0; at < order.length; at++) place[order[at]] = at;
  return { order, place, drawn };
}

/** The tie-break of `order:`, whose `tiers` may tie, and then of the declared order. */
export function declaredOrder(problem: Problem, tiers: Int32Array | undefined): TieBreak {
  const agents = indices(problem.agents.length);
  if (!tiers) return { order: agents, place: agents, drawn: false };
  return tieBreakOf(sortedBy(agents, tiers), false);
}

/** The pairs seen from the objects' side, without the ineligible. */
export class Applications {
  /** Each pair's agent. */
  readonly agent: Int32Array;
  /** Object `a` has the `pairs` from `start[a]` up to `start[a + 1]`. */
  readonly start: Int32Array;
  readonly pairs: Int32Array;

  /** Each object's pairs come in the order of `agents`. */
  constructor({ preferences, pairClass, objects }: Problem, agents: Int32Array) {
    const { start, object } = preferences;
    this.agent = new Int32Array(object.length);
    const pairs = new Int32Array(object.length);
    const keys = new Int32Array(object.length).fill(-1);
    let at = 0;
    for (const agent of agents) {
      for (let pair = start[agent]; pair < start[agent + 1]; pair++, at++) {
        this.agent[pair] = agent;
        pairs[at] = pair;
        if (pairClass[pair] !== INELIGIBLE) keys[at] = object[pair];
      }
    }
    ({ start: this.start, members: this.pairs } = groupByKey(keys, objects.length, pairs));
  }

  at(object: number): Int32Array {
    return this.pairs.subarray(this.start[object], this.start[object + 1]);
  }
}

/** Gives each pair its agent's place in its object's order. The result is good until the next call. */
export function pairPlacer(problem: Problem): (tieBreak: TieBreak) => Int32Array {
  const { start, pairs, agent } = new Applications(problem, indices(problem.agents.length));
  const places = new Int32Array(agent.length);
  const ownPlace = new Int32Array(problem.agents.length);
  return ({ place, orderAt }) => {
    for (let object = 0; object < problem.objects.length; object++) {
      if (orderAt && start[object] < start[object + 1]) {
        const order = orderAt(object);
        for (let at = 0; at < order.length; at++) ownPlace[order[at]] = at;
      }
      const placeOf = orderAt ? ownPlace : place;
      for (let at = start[object]; at < start[object + 1]; at++)
        places[pairs[at]] = placeOf[agent[pairs[at]]];
    }
    return places;
  };
}

/** Whether each object, and each quota, ties all the eligible agents who apply to it. */
export function tiesAllApplicants(problem: Problem): boolean {
  const queueOf = sharedQueues(problem);
  const classAt = new Int32Array(queueOf.length).fill(INELIGIBLE);
  return quotaClasses(problem).every((priorityClass, pair) => {
    const queue = queueOf[problem.preferences.object[pair]];
    if (classAt[queue] === INELIGIBLE) classAt[queue] = priorityClass;
    return priorityClass === INELIGIBLE || priorityClass === classAt[queue];
  });
}

/** For each object, the first of those whose applicants stand in one queue with its own, because of a quota. */
export function sharedQueues(problem: Problem): Int32Array {
  const firstOf: number[] = [];
  return bindingQuotas(problem).map((quota, object) =>
    quota === NOTHING ? object : (firstOf[quota] ??= object),
  );
}
