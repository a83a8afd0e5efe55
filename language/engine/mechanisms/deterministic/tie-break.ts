import { INELIGIBLE } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';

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

export function identity(length: number): Int32Array {
  const ids = new Int32Array(length);
  for (let id = 0; id < length; id++) ids[id] = id;
  return ids;
}

export function tieBreakOf(order: Int32Array, drawn: boolean): TieBreak {
  const place = new Int32Array(order.length);
  for (let at = 0; at < order.length; at++) place[order[at]] = at;
  return { order, place, drawn };
}

/** A copy of `items` in ascending order of `key[item]`. Items with equal keys keep their order. */
export function sortedBy(items: Int32Array, key: ArrayLike<number> | undefined): Int32Array {
  if (!key) return items.slice();
  let least = Infinity;
  let most = -Infinity;
  for (let at = 0; at < items.length; at++) {
    const value = key[items[at]];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  if (!(least < most)) return items.slice();
  if (most - least > 4 * items.length) return items.slice().sort((a, b) => key[a] - key[b]);
  const next = new Int32Array(most - least + 2);
  for (let at = 0; at < items.length; at++) next[key[items[at]] - least + 1]++;
  for (let value = 1; value < next.length; value++) next[value] += next[value - 1];
  const sorted = new Int32Array(items.length);
  for (let at = 0; at < items.length; at++) sorted[next[key[items[at]] - least]++] = items[at];
  return sorted;
}

/** The tie-break of `order:`, whose `tiers` may tie, and then of the declared order. */
export function declaredOrder(problem: Problem, tiers: Int32Array | undefined): TieBreak {
  const agents = identity(problem.agents.length);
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
    this.start = new Int32Array(objects.length + 1);
    for (let pair = 0; pair < object.length; pair++) {
      if (pairClass[pair] !== INELIGIBLE) this.start[object[pair] + 1]++;
    }
    for (let id = 0; id < objects.length; id++) this.start[id + 1] += this.start[id];
    this.pairs = new Int32Array(this.start[objects.length]);
    const next = this.start.slice();
    for (const agent of agents) {
      for (let pair = start[agent]; pair < start[agent + 1]; pair++) {
        this.agent[pair] = agent;
        if (pairClass[pair] !== INELIGIBLE) this.pairs[next[object[pair]]++] = pair;
      }
    }
  }

  at(object: number): Int32Array {
    return this.pairs.subarray(this.start[object], this.start[object + 1]);
  }
}

/** Gives each pair its agent's place in its object's order. The result is good until the next call. */
export function pairPlacer(problem: Problem): (tieBreak: TieBreak) => Int32Array {
  const { start, pairs, agent } = new Applications(problem, identity(problem.agents.length));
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

/** Whether each object ties all the eligible agents who list it. */
export function tiesAllApplicants({ objects, preferences, pairClass }: Problem): boolean {
  const classAt = new Int32Array(objects.length).fill(INELIGIBLE);
  return pairClass.every((priorityClass, pair) => {
    const object = preferences.object[pair];
    if (classAt[object] === INELIGIBLE) classAt[object] = priorityClass;
    return priorityClass === INELIGIBLE || priorityClass === classAt[object];
  });
}
