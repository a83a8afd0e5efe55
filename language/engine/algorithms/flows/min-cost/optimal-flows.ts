import { digraph, strongComponents } from '../../graphs/digraph.js';
import { IntList } from '../../int-list.js';
import { provesLeastCost } from './certificate.js';
import { CycleSearch } from './cycle-search.js';
import type { MinCostFlow } from './min-cost-flow.js';

const SETTLED = -1;

/**
 * All the flows of least cost, and a choice among them. They differ from any one of them by cycles of arcs whose
 * reduced cost is 0, so only such arcs within a strong component of the residual graph are *open*. A choice raises
 * one arc as far as it will go and settles it there, at the cost of one search for each unit and one that fails.
 */
export class OptimalFlows {
  /** For each node, its strong component. Choices in different components have no bearing on each other. */
  readonly component: Int32Array;
  /** One flow of least cost. */
  readonly first: Int32Array;
  /** For each arc, its index among the open arcs, or `SETTLED`. */
  private readonly openIndex: Int32Array;
  private readonly firstRoom: Int32Array;
  private readonly search: CycleSearch;

  /** `solved` has a flow of least cost, which is certified here. See `CycleSearch` for `junctions`. */
  constructor(solved: MinCostFlow, junctions: number) {
    const { network, potential } = solved;
    const { ends, lower, upper } = network;
    const flow = (this.first = new Int32Array(lower.length));
    const tight = new IntList();
    for (let arc = 0; arc < flow.length; arc++) {
      flow[arc] = solved.flowOf(arc);
      if (lower[arc] < upper[arc] && solved.reducedCost(arc) === 0) tight.push(arc);
    }
    if (!provesLeastCost(network, flow, potential)) throw new Error('A flow failed its certificate.');
    const arcs = tight.toArray();
    const residual = digraph(potential.length, (arrow) => {
      for (const arc of arcs) {
        if (flow[arc] < upper[arc]) arrow(ends[2 * arc], ends[2 * arc + 1]);
        if (flow[arc] > lower[arc]) arrow(ends[2 * arc + 1], ends[2 * arc]);
      }
    });
    const component = (this.component = strongComponents(residual));
    const open = arcs.filter((arc) => component[ends[2 * arc]] === component[ends[2 * arc + 1]]);
    const openEnds = new Int32Array(2 * open.length);
    this.openIndex = new Int32Array(flow.length).fill(SETTLED);
    this.firstRoom = new Int32Array(2 * open.length);
    open.forEach((arc, index) => {
      this.openIndex[arc] = index;
      openEnds[2 * index] = ends[2 * arc];
      openEnds[2 * index + 1] = ends[2 * arc + 1];
      this.firstRoom[2 * index] = upper[arc] - flow[arc];
      this.firstRoom[2 * index + 1] = flow[arc] - lower[arc];
    });
    this.search = new CycleSearch(openEnds, potential.length, junctions);
    this.restart();
  }

  /** False only if all the flows agree on the arc. */
  isOpen(arc: number): boolean {
    return this.openIndex[arc] !== SETTLED;
  }

  /** Forgets all choices. */
  restart(): void {
    this.search.restart(this.firstRoom);
  }

  /** Keeps only the flows that have the most on this arc, and returns that amount. An arc is chosen at most once. */
  choose(arc: number): number {
    if (this.isOpen(arc)) this.search.raiseAndRemove(this.openIndex[arc]);
    return this.flowOf(arc);
  }

  /** The arc's amount in one flow that the choices so far leave. */
  flowOf(arc: number): number {
    const index = this.openIndex[arc];
    if (index === SETTLED) return this.first[arc];
    return this.first[arc] + this.firstRoom[2 * index] - this.search.room[2 * index];
  }
}
