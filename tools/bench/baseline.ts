import { INELIGIBLE, NOTHING } from '../../language/engine/model/problem.js';
import type { Problem } from '../../language/engine/model/problem.js';

/**
 * The benchmark's unit of time: one lottery as an office would run it. It shuffles the agents, then runs
 * deferred acceptance (Gale and Shapley 1962) with ties broken by that order. Each object keeps its holders in a
 * binary heap, worst on top. Returns each agent's object.
 */
export function baselineLottery(problem: Problem, random: () => number): Int32Array {
  const { capacity, pairClass } = problem;
  const { start, object: listed } = problem.preferences;
  const agents = problem.agents.length;
  const ticket = shuffled(agents, random);
  const seats = new Seats(capacity);
  const nextPair = start.slice(0, agents);
  const objectOf = new Int32Array(agents).fill(NOTHING);
  for (let first = 0; first < agents; first++) {
    for (let agent = first; agent !== NOTHING && nextPair[agent] < start[agent + 1];) {
      const pair = nextPair[agent]++;
      if (pairClass[pair] === INELIGIBLE) continue;
      const rejected = seats.admit(listed[pair], agent, pairClass[pair] * agents + ticket[agent]);
      if (rejected === agent) continue;
      objectOf[agent] = listed[pair];
      if (rejected !== NOTHING) objectOf[rejected] = NOTHING;
      agent = rejected;
    }
  }
  return objectOf;
}

export function shuffled(length: number, random: () => number): Int32Array {
  const order = new Int32Array(length);
  for (let at = 0; at < length; at++) {
    const other = Math.floor(random() * (at + 1));
    order[at] = order[other];
    order[other] = at;
  }
  return order;
}

/** Every object's heap, in one array. A smaller key is a better claim. */
class Seats {
  private readonly offset: Int32Array;
  private readonly taken: Int32Array;
  private readonly key: Float64Array;
  private readonly holder: Int32Array;

  constructor(private readonly capacity: Int32Array) {
    this.offset = new Int32Array(capacity.length + 1);
    capacity.forEach((seats, object) => (this.offset[object + 1] = this.offset[object] + seats));
    this.taken = new Int32Array(capacity.length);
    this.key = new Float64Array(this.offset[capacity.length]);
    this.holder = new Int32Array(this.key.length);
  }

  /** Returns whoever is rejected: the proposer, a holder, or `NOTHING`. */
  admit(object: number, agent: number, claim: number): number {
    const { key, holder } = this;
    const base = this.offset[object];
    const size = this.capacity[object];
    let rejected = NOTHING;
    let at = 0;
    if (this.taken[object] < size) {
      at = this.taken[object]++;
      for (let parent = (at - 1) >> 1; at > 0 && key[base + parent] < claim; parent = (at - 1) >> 1) {
        key[base + at] = key[base + parent];
        holder[base + at] = holder[base + parent];
        at = parent;
      }
    } else {
      if (size === 0 || claim > key[base]) return agent;
      rejected = holder[base];
      for (let child = 1; child < size; child = 2 * at + 1) {
        if (child + 1 < size && key[base + child + 1] > key[base + child]) child++;
        if (key[base + child] < claim) break;
        key[base + at] = key[base + child];
        holder[base + at] = holder[base + child];
        at = child;
      }
    }
    key[base + at] = claim;
    holder[base + at] = agent;
    return rejected;
  }
}
