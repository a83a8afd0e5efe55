/**
 * Finishes chosen arcs of a circulation before the others, by a random walk that keeps every arc's mean. A step finds a
 * flow round the arc that could be added or taken away, and a coin says which. The flow goes by shortest paths (Edmonds
 * and Karp 1972) over as many arcs as it needs, so a step finishes the arc, or else one of a cut, with chance 1/2.
 */
import { addToSum } from '../add-to-sum.js';
import { ShortestPaths } from '../graphs/shortest-paths.js';

export class CycleShifts {
  /** 1 for each arc that is at neither bound. */
  private readonly unfinished: Uint8Array;
  private readonly paths: ShortestPaths;
  /** The present step's flow, from tail to head, and the ends at which no more of it can enter. */
  private readonly flow = new Map<number, bigint>();
  private readonly blocked: Uint8Array;

  /** Each arc's `value` lies from 0 to its `top`, and is changed in place. Arcs that are `spared` are a last resort. */
  constructor(
    nodes: number,
    private readonly ends: Int32Array,
    private readonly value: bigint[],
    private readonly top: readonly bigint[],
    private readonly spared: (arc: number, finishing: number) => boolean,
  ) {
    this.unfinished = Uint8Array.from(value, (_, arc) => Number(this.slack(arc) > 0n));
    this.paths = new ShortestPaths(nodes, ends);
    this.blocked = new Uint8Array(ends.length);
  }

  /** Takes the arc to a bound, unless it comes to lie on no cycle of unfinished arcs. */
  finish(arc: number, toss: () => number): void {
    while (this.unfinished[arc]) {
      const amount = this.flowRound(arc, true) || this.flowRound(arc, false);
      if (amount === 0n) return;
      const sign = toss() ? 1n : -1n;
      for (const [shifted, units] of this.flow.set(arc, amount)) {
        this.value[shifted] += sign * units;
        this.unfinished[shifted] = Number(this.slack(shifted) > 0n);
        this.blocked.fill(0, 2 * shifted, 2 * shifted + 2);
      }
      this.flow.clear();
    }
  }

  private slack(arc: number): bigint {
    const above = this.top[arc] - this.value[arc];
    return above < this.value[arc] ? above : this.value[arc];
  }

  /** How much more can enter an arc at this end. */
  private room(end: number): bigint {
    const flow = this.flow.get(end >> 1) ?? 0n;
    return this.slack(end >> 1) + (end & 1 ? flow : -flow);
  }

  /** Sends what it can, up to the arc's slack, from its head back to its tail. */
  private flowRound(arc: number, sparing: boolean): bigint {
    const wanted = this.slack(arc);
    let sent = 0n;
    for (let path; sent < wanted && (path = this.pathRound(arc, sparing));) {
      const units = path.map((end) => this.room(end)).reduce((a, b) => (b < a ? b : a), wanted - sent);
      for (const end of path) {
        addToSum(this.flow, end >> 1, end & 1 ? -units : units);
        this.blocked[end] = Number(this.room(end) === 0n);
        this.blocked[end ^ 1] = 0;
      }
      sent += units;
    }
    return sent;
  }

  /** The ends at which a shortest path enters its arcs. */
  private pathRound(arc: number, sparing: boolean): number[] | undefined {
    const isOpen = (end: number): boolean =>
      this.unfinished[end >> 1] === 1 &&
      !this.blocked[end] &&
      end >> 1 !== arc &&
      !(sparing && this.spared(end >> 1, arc));
    return this.paths.find(this.ends[2 * arc + 1], this.ends[2 * arc], isOpen);
  }
}
