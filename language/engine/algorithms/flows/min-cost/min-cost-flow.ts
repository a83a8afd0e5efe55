import type { Groups } from '../../counting-sort.js';
import { BucketQueue } from '../../heaps/bucket-queue.js';
import { BlockingFlows } from './blocking-flows.js';
import type { CostNetwork } from './network.js';
import { ResidualGraph } from './residual-graph.js';

/**
 * A flow of least cost, by the primal-dual method (Ford and Fulkerson 1962; Ahuja, Magnanti and Orlin, "Network
 * Flows", section 9.8). Each node has a *potential*, what it costs to get rid of a unit there. An arc's *reduced
 * cost* is its cost, plus its head's potential, less its tail's. An arc is empty while that is above 0, and full
 * while it is below. A phase is a maximum flow along the arcs at 0, and a search for shortest paths that raises the
 * potentials. After a change of bounds, it goes on from the flow that it has.
 */
export class MinCostFlow {
  /** The network, with its bounds as they are now. */
  readonly network: CostNetwork;
  readonly potential: Float64Array;
  private readonly graph: ResidualGraph;
  private readonly router: BlockingFlows;
  private readonly distance: Float64Array;
  private readonly tight: Groups;
  private phases = 0;

  constructor(network: CostNetwork) {
    const { supply, ends, lower, upper } = network;
    this.network = { ...network, lower: new Int32Array(lower.length), upper: new Int32Array(upper.length) };
    this.potential = new Float64Array(supply.length);
    this.distance = new Float64Array(supply.length);
    this.tight = { start: new Int32Array(supply.length + 1), members: new Int32Array(ends.length) };
    this.graph = new ResidualGraph(network);
    this.router = new BlockingFlows(this.graph);
    for (let arc = 0; arc < lower.length; arc++) this.setBounds(arc, lower[arc], upper[arc]);
  }

  /** About how many arcs have been looked at. */
  get steps(): number {
    return this.router.steps + 2 * this.phases * this.graph.to.length;
  }

  flowOf(arc: number): number {
    return this.network.lower[arc] + this.graph.back[this.graph.slotOf[arc]];
  }

  reducedCost(arc: number): number {
    const { ends } = this.network;
    return (
      this.graph.cost[this.graph.slotOf[arc]] +
      this.potential[ends[2 * arc + 1]] -
      this.potential[ends[2 * arc]]
    );
  }

  setBounds(arc: number, lower: number, upper: number): void {
    const { network, graph } = this;
    const before = this.flowOf(arc);
    const reduced = this.reducedCost(arc);
    const flow = reduced > 0 ? lower : reduced < 0 ? upper : Math.max(lower, Math.min(upper, before));
    network.lower[arc] = lower;
    network.upper[arc] = upper;
    graph.setRoom(graph.slotOf[arc], upper - flow, flow - lower);
    graph.excess[network.ends[2 * arc]] -= flow - before;
    graph.excess[network.ends[2 * arc + 1]] += flow - before;
  }

  /**
   * Rounds the costs down to multiples of `unit`. There is a phase for about each different cost, so where those are
   * many it is quicker to solve with coarse ones first (Edmonds and Karp 1972). A unit of 1 restores them.
   */
  roundCosts(unit: number): void {
    const { cost, lower, upper } = this.network;
    for (let arc = 0; arc < cost.length; arc++) {
      if (cost[arc] === 0) continue;
      this.graph.setCost(this.graph.slotOf[arc], Math.floor(cost[arc] / unit) * unit);
      this.setBounds(arc, lower[arc], upper[arc]);
    }
  }

  /** False if no flow keeps the bounds. `progress` is told how many units are still to be sent. */
  solve(progress?: (unsent: number) => void): boolean {
    for (let first = true; this.unsent() > 0; first = false) {
      if (!first && !this.raisePotentials()) return false;
      this.phases++;
      this.router.route(this.tightSlots(), progress && (() => progress(this.unsent())));
    }
    return true;
  }

  private unsent(): number {
    const { excess } = this.graph;
    let sum = 0;
    for (let node = 0; node < excess.length; node++) if (excess[node] > 0) sum += excess[node];
    return sum;
  }

  private tightSlots(): Groups {
    const { start, to, cost } = this.graph;
    const { potential, tight } = this;
    const { members } = tight;
    let count = 0;
    for (let node = 0; node < potential.length; node++) {
      const own = potential[node];
      for (let slot = start[node], end = start[node + 1]; slot < end; slot++) {
        members[count] = slot;
        count += Number(cost[slot] + potential[to[slot]] === own);
      }
      tight.start[node + 1] = count;
    }
    return tight;
  }

  /**
   * Dijkstra's algorithm, backwards from the nodes that lack, until it has met every excess. All of those then have a
   * path at reduced cost 0, however their distances differed. False if one has no path.
   */
  private raisePotentials(): boolean {
    const { potential, distance } = this;
    const { start, to, back, cost, excess } = this.graph;
    const queue = new BucketQueue();
    let senders = 0;
    for (let node = 0; node < excess.length; node++) {
      distance[node] = excess[node] < 0 ? 0 : Infinity;
      if (excess[node] < 0) queue.add(node, 0);
      else if (excess[node] > 0) senders++;
    }
    let reached = 0;
    while (senders > 0) {
      const bucket = queue.takeLeast();
      if (!bucket) return false;
      const { items } = bucket;
      reached = bucket.key;
      while (items.length > 0 && senders > 0) {
        const node = items.pop()!;
        if (distance[node] < reached) continue;
        if (excess[node] > 0) senders--;
        const base = reached + potential[node];
        for (let slot = start[node], end = start[node + 1]; slot < end; slot++) {
          if (back[slot] === 0) continue;
          const other = to[slot];
          const through = base - cost[slot] - potential[other];
          if (through >= distance[other]) continue;
          distance[other] = through;
          if (through === reached) items.push(other);
          else queue.add(other, through);
        }
      }
    }
    for (let node = 0; node < potential.length; node++) potential[node] += Math.min(distance[node], reached);
    return true;
  }
}
