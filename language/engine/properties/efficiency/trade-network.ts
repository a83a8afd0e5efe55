import { INELIGIBLE, NOTHING } from '../../model/problem.js';
import { sparingObjects } from '../standings/minimums.js';
import { ABSENT } from '../standings/standings.js';
import type { Standings } from '../standings/standings.js';
import type { Arrow } from '../../algorithms/graphs/digraph.js';

/** Where an empty seat ranks for an object: below everyone who is eligible, and above everyone else. */
const EMPTY_SEAT = INELIGIBLE - 1;
/** The node of the world outside: having nothing, and seats that nobody has. */
const OUTSIDE = 0;

/**
 * Every small change to a feasible allocation that leaves nobody worse off, as the cycles of a network.
 *
 * An agent is a ladder of nodes: her tie classes, then having nothing, then what is unacceptable. A trade
 * enters the ladder at what she gives up, may only climb, and leaves at what she gets. Where both sides
 * count, an object is a ladder of its priority classes: a trade enters at who gets it, may only descend, and
 * leaves at who gives it up. Otherwise an object is one node. Each rung is a strict gain for its ladder.
 */
export class TradeNetwork {
  readonly nodes: number;
  /** For each object, the node of each of its classes, best first. */
  private readonly seats: Map<number, number>[] = [];
  private readonly firstSeat: Int32Array;
  private readonly firstRung: Int32Array;

  constructor(
    private readonly standings: Standings,
    private readonly twoSided: boolean,
  ) {
    const { agents, objects, preferences, quotaSeats } = standings.problem;
    let nodes = 1 + quotaSeats.length;
    this.firstSeat = new Int32Array(objects.length + 1).fill(nodes);
    this.classesByObject().forEach((classes, object) => {
      this.seats.push(new Map(Array.from(classes, (priorityClass) => [priorityClass, nodes++])));
      this.firstSeat[object + 1] = nodes;
    });
    this.firstRung = new Int32Array(agents.length + 1).fill(nodes);
    for (let agent = 0; agent < agents.length; agent++) {
      const end = preferences.start[agent + 1];
      nodes += 2 + (end > preferences.start[agent] ? preferences.rank[end - 1] + 1 : 0);
      this.firstRung[agent + 1] = nodes;
    }
    this.nodes = nodes;
  }

  /** The arrows that are a strict gain, the agents' first. */
  drawGains(arrow: Arrow): void {
    const { firstRung, firstSeat } = this;
    for (let agent = 0; agent + 1 < firstRung.length; agent++) {
      for (let node = firstRung[agent] + 1; node < firstRung[agent + 1]; node++) arrow(node, node - 1);
    }
    for (let object = 0; object + 1 < firstSeat.length; object++) {
      for (let node = firstSeat[object] + 1; node < firstSeat[object + 1]; node++) arrow(node - 1, node);
    }
  }

  draw(arrow: Arrow): void {
    this.drawGains(arrow);
    this.drawRoom(arrow);
    for (let agent = 0; agent + 1 < this.firstRung.length; agent++) this.drawAgent(agent, arrow);
  }

  /** The agent in whose ladder the node is, or `ABSENT`. */
  agentAt(node: number): number {
    return rangeOf(this.firstRung, node);
  }

  /** The object in whose ladder the node is, or `NOTHING`. */
  objectAt(node: number): number {
    return rangeOf(this.firstSeat, node);
  }

  private drawRoom(arrow: Arrow): void {
    const { problem } = this.standings;
    const spares = sparingObjects(this.standings);
    // The outside is node 0, and quota q is node 1 + q.
    problem.quotaSeats.forEach((_, quota) => {
      arrow(OUTSIDE, 1 + quota);
      if (this.standings.spareQuota(quota) > 0n) arrow(1 + quota, OUTSIDE);
    });
    problem.quotaOf.forEach((quota, object) => {
      const pool = quota === NOTHING ? OUTSIDE : 1 + quota;
      if (spares[object]) arrow(pool, this.seat(object, EMPTY_SEAT));
      if (this.standings.spareCapacity(object) > 0n) arrow(this.seat(object, EMPTY_SEAT), pool);
    });
  }

  private drawAgent(agent: number, arrow: Arrow): void {
    const { standings } = this;
    const { problem, allocation, pairOfEntry } = standings;
    const { start, object, rank } = problem.preferences;
    const [best, unacceptable] = [this.firstRung[agent], this.firstRung[agent + 1] - 1];
    arrow(unacceptable - 1, OUTSIDE);
    if (standings.received[agent] < standings.units(problem.demand[agent])) arrow(OUTSIDE, unacceptable - 1);
    for (let pair = start[agent]; pair < start[agent + 1]; pair++) {
      if (standings.mayGetMore(pair))
        arrow(best + rank[pair], this.seat(object[pair], problem.pairClass[pair]));
    }
    for (let entry = allocation.start[agent]; entry < allocation.start[agent + 1]; entry++) {
      const rung = pairOfEntry[entry] === ABSENT ? unacceptable : best + rank[pairOfEntry[entry]];
      arrow(this.seat(allocation.object[entry], standings.classAt(entry)), rung);
    }
  }

  private seat(object: number, priorityClass: number): number {
    return this.twoSided ? this.seats[object].get(priorityClass)! : this.firstSeat[object];
  }

  /** For each object, the classes that a trade can enter or leave at, best first. */
  private classesByObject(): Int32Array[] {
    const { problem, allocation, agentOfEntry } = this.standings;
    const classes = problem.objects.map(() => new Set([EMPTY_SEAT]));
    if (this.twoSided) {
      problem.preferences.object.forEach((object, pair) => classes[object].add(problem.pairClass[pair]));
      agentOfEntry.forEach((_, entry) =>
        classes[allocation.object[entry]].add(this.standings.classAt(entry)),
      );
    }
    return classes.map((used) => Int32Array.from(used).sort());
  }
}

/** The `k` for which `starts[k] <= node < starts[k + 1]`, or -1. */
function rangeOf(starts: Int32Array, node: number): number {
  let [low, high] = [0, starts.length - 1];
  if (node < starts[low] || node >= starts[high]) return -1;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (starts[middle] <= node) low = middle;
    else high = middle;
  }
  return low;
}
