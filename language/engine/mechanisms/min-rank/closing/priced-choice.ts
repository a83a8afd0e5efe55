import { groupByKey } from '../../../algorithms/counting-sort.js';
import type { Groups } from '../../../algorithms/counting-sort.js';
import { kthLeast } from '../../../algorithms/kth-least.js';
import { Role } from '../network.js';
import type { DecidedFlow } from './decided-flow.js';

/**
 * Placing with prices in place of limits (Lagrangian relaxation; Cornuéjols, Sridharan and Thizy 1991). Each node has a
 * price, which it earns for a unit sent and pays for one received, and need not send what it receives. Each object then
 * takes its cheapest pairs, between its minimum and its capacity, or closes. At any prices, no assignment costs less.
 */
export class PricedChoice {
  /** After `costAt`: what each node has left over, and what each undecided object costs if it runs. */
  readonly excess: Float64Array;
  readonly runningCost: Float64Array;
  /** The seats within the minimums of objects that cannot close. The bound holds only where all are filled. */
  readonly neededSeats: number = 0;
  private readonly needed: Int32Array;
  /** By object node, the node that each pair leaves and its cost. A pair stands for its tie class too. */
  private readonly tails: Groups;
  private readonly costs: Float64Array;
  /** The arcs that pass no object. */
  private readonly others: number[] = [];
  private readonly values: Float64Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly state: DecidedFlow,
    private readonly unplacedCost: number,
  ) {
    const { supply, ends, upper, cost, role, pairOf, junctions, seatArc, objectNode } = state.network;
    const seats = new Set(state.part.objects.map((object) => seatArc[object]));
    const source = new Int32Array(role.length);
    this.needed = new Int32Array(junctions);
    for (let arc = 0; arc < role.length; arc++) {
      source[arc] = role[arc] === Role.TiedObject ? source[arc - 1] : arc;
      if (role[arc] === Role.TowardsMinimum) this.neededSeats += this.needed[ends[2 * arc]] = upper[arc];
      else if (pairOf[arc] < 0 && role[arc] !== Role.TieClass && !seats.has(arc)) this.others.push(arc);
    }
    const heads = pairOf.map((pair, arc) => (pair < 0 ? -1 : ends[2 * arc + 1]));
    const { start, members } = groupByKey(heads, junctions, source);
    this.tails = { start, members: members.map((arc) => ends[2 * arc]) };
    this.costs = Float64Array.from(members, (arc) => cost[arc]);
    this.values = new Float64Array(members.length);
    this.scratch = new Float64Array(members.length);
    this.excess = new Float64Array(supply.length);
    this.runningCost = new Float64Array(objectNode.length);
  }

  /** The least cost under the decisions so far. Those who did not answer cost nothing. */
  costAt(price: Float64Array): number {
    const { excess, state } = this;
    const { supply, ends, lower, upper, role } = state.network;
    let total = 0;
    excess.set(supply);
    for (let node = 0; node < supply.length; node++) total += supply[node] * price[node];
    for (const arc of this.others) {
      const tail = ends[2 * arc];
      const head = ends[2 * arc + 1];
      const value = (role[arc] === Role.Unplaced ? this.unplacedCost : 0) + price[head] - price[tail];
      const amount = value < 0 ? upper[arc] : value > 0 ? lower[arc] : state.flow.flowOf(arc);
      total += amount * value;
      excess[tail] -= amount;
      excess[head] += amount;
    }
    for (const object of state.part.objects) total += this.fill(object, price);
    return total;
  }

  /** Gives the object its cheapest choice, and returns the cost. */
  private fill(object: number, price: Float64Array): number {
    const { state, values, scratch, costs, excess } = this;
    const { objectNode, seatArc, ends } = state.network;
    const { start, members: tails } = this.tails;
    const [node, exit, decision] = [
      objectNode[object],
      ends[2 * seatArc[object] + 1],
      state.decisionOn(object),
    ];
    const mayClose = !decision && state.needsDecision(object);
    const [from, length] = [start[node], start[node + 1] - start[node]];
    const least = state.needsDecision(object) ? state.minimumOf(object) : this.needed[node];
    const most = Math.min(length, state.capacityOf(object) + this.needed[node]);
    this.runningCost[object] = Infinity;
    if (decision === 'closes' || least > most) return 0;
    let gains = 0;
    for (let at = 0; at < length; at++) {
      scratch[at] = values[at] = costs[from + at] + price[exit] - price[tails[from + at]];
      if (values[at] < 0) gains++;
    }
    const count = Math.max(least, Math.min(most, gains));
    const dearest = count === gains ? 0 : count === 0 ? -Infinity : kthLeast(scratch, length, count - 1);
    let [total, ties] = [0, count];
    for (let at = 0; at < length; at++) {
      if (values[at] >= dearest) continue;
      total += values[at];
      ties--;
    }
    if (ties > 0) total += ties * dearest;
    this.runningCost[object] = total;
    if (mayClose && total >= 0) return 0;
    for (let at = 0; at < length; at++) {
      if (values[at] < dearest || (values[at] === dearest && ties-- > 0)) excess[tails[from + at]]--;
    }
    excess[exit] += count;
    return total;
  }
}
