/** Nodes that send or receive whole amounts, and arcs with bounds on their flow and a whole cost for each unit. */
export interface CostNetwork {
  /** What each node sends out, or below 0 what it takes in. The sum is 0. */
  readonly supply: Int32Array;
  /** Arc `a` runs from node `ends[2a]`, its tail, to node `ends[2a + 1]`, its head. */
  readonly ends: Int32Array;
  readonly lower: Int32Array;
  readonly upper: Int32Array;
  /** Whole numbers. They are doubles because they may pass 32 bits. */
  readonly cost: Float64Array;
}

export class CostNetworkBuilder {
  nodes = 0;
  arcs = 0;
  private readonly network: CostNetwork;

  /** There may be at most so many nodes, and so many arcs. */
  constructor(nodes: number, arcs: number) {
    this.network = {
      supply: new Int32Array(nodes),
      ends: new Int32Array(2 * arcs),
      lower: new Int32Array(arcs),
      upper: new Int32Array(arcs),
      cost: new Float64Array(arcs),
    };
  }

  node(): number {
    return this.nodes++;
  }

  send(from: number, to: number, amount: number): void {
    this.network.supply[from] += amount;
    this.network.supply[to] -= amount;
  }

  arc(tail: number, head: number, upper: number, cost = 0, lower = 0): number {
    const { network } = this;
    const arc = this.arcs++;
    network.ends[2 * arc] = tail;
    network.ends[2 * arc + 1] = head;
    network.upper[arc] = upper;
    if (cost !== 0) network.cost[arc] = cost;
    if (lower !== 0) network.lower[arc] = lower;
    return arc;
  }

  finish(): CostNetwork {
    const { supply, ends, lower, upper, cost } = this.network;
    return {
      supply: supply.subarray(0, this.nodes),
      ends: ends.subarray(0, 2 * this.arcs),
      lower: lower.subarray(0, this.arcs),
      upper: upper.subarray(0, this.arcs),
      cost: cost.subarray(0, this.arcs),
    };
  }
}
