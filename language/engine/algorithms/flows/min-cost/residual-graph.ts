import { groupByKey } from '../../counting-sort.js';
import type { CostNetwork } from './network.js';

/**
 * How a flow may still change. Each arc has a *slot* at either end, and node `v` has the slots from `start[v]` up to
 * `start[v + 1]`. A slot holds all that a search needs, so a pass over a node's arcs reads memory in order.
 */
export class ResidualGraph {
  readonly start: Int32Array;
  /** The node at the slot's other end. */
  readonly to: Int32Array;
  /** How much more can go out through the slot, and how much more can come in. */
  readonly out: Int32Array;
  readonly back: Int32Array;
  /** The cost of a unit that goes out through the slot. */
  readonly cost: Float64Array;
  /** For each arc, the slot at its tail. */
  readonly slotOf: Int32Array;
  /** What each node has yet to send, or below 0 to receive. */
  readonly excess: Int32Array;
  private readonly mate: Int32Array;

  /** It starts with no flow, and no room for any. */
  constructor({ supply, ends, cost }: CostNetwork) {
    const { start } = groupByKey(ends, supply.length);
    this.start = start;
    this.excess = supply.slice();
    this.out = new Int32Array(ends.length);
    this.back = new Int32Array(ends.length);
    const to = (this.to = new Int32Array(ends.length));
    const mate = (this.mate = new Int32Array(ends.length));
    const slotCost = (this.cost = new Float64Array(ends.length));
    const slotOf = (this.slotOf = new Int32Array(cost.length));
    const next = start.slice();
    for (let arc = 0; arc < cost.length; arc++) {
      const tail = ends[2 * arc];
      const head = ends[2 * arc + 1];
      const slot = (slotOf[arc] = next[tail]++);
      const other = next[head]++;
      to[slot] = head;
      to[other] = tail;
      mate[slot] = other;
      mate[other] = slot;
      if (cost[arc] === 0) continue;
      slotCost[slot] = cost[arc];
      slotCost[other] = -cost[arc];
    }
  }

  setCost(slot: number, cost: number): void {
    this.cost[slot] = cost;
    this.cost[this.mate[slot]] = -cost;
  }

  setRoom(slot: number, out: number, back: number): void {
    const other = this.mate[slot];
    this.out[slot] = this.back[other] = out;
    this.back[slot] = this.out[other] = back;
  }
}
