import type { Groups } from '../../counting-sort.js';
import type { ResidualGraph } from './residual-graph.js';

const UNREACHED = -1;

/**
 * A maximum flow from the nodes with an excess to those with a lack, by blocking flows (Dinic 1970). Levels count
 * the arcs to the nearest lack, so a round serves near and far senders alike. A round is linear in the arcs, and
 * markets need about ten.
 */
export class BlockingFlows {
  /** How many slots have been looked at. */
  steps = 0;
  private readonly level: Int32Array;
  private readonly queue: Int32Array;
  private readonly next: Int32Array;
  private readonly path: Int32Array;

  constructor(private readonly graph: ResidualGraph) {
    const nodes = graph.excess.length;
    [this.level, this.queue, this.next, this.path] = Array.from({ length: 4 }, () => new Int32Array(nodes));
  }

  /** Uses only the slots in `usable`, which groups them by node. */
  route(usable: Groups, onRound?: () => void): void {
    const { excess } = this.graph;
    while (this.findLevels(usable)) {
      this.next.set(usable.start.subarray(0, excess.length));
      for (let node = 0; node < excess.length; node++) {
        while (excess[node] > 0 && this.level[node] !== UNREACHED) this.sendFrom(node, usable);
      }
      onRound?.();
    }
  }

  /** False if no excess can reach a lack. */
  private findLevels({ start, members }: Groups): boolean {
    const { level, queue } = this;
    const { excess, to, back } = this.graph;
    let [length, senders, reached] = [0, 0, 0];
    for (let node = 0; node < excess.length; node++) {
      level[node] = excess[node] < 0 ? 0 : UNREACHED;
      if (excess[node] < 0) queue[length++] = node;
      else if (excess[node] > 0) senders++;
    }
    for (let read = 0; read < length && reached < senders; read++) {
      const node = queue[read];
      const end = start[node + 1];
      for (let at = start[node]; at < end; at++) {
        const slot = members[at];
        if (back[slot] === 0 || level[to[slot]] !== UNREACHED) continue;
        level[to[slot]] = level[node] + 1;
        queue[length++] = to[slot];
        if (excess[to[slot]] > 0) reached++;
      }
      this.steps += end - start[node];
    }
    this.steps += excess.length;
    return reached > 0;
  }

  /** Sends along one path down the levels. A node from which none leads on loses its level. */
  private sendFrom(source: number, { start, members }: Groups): void {
    const { level, next, path } = this;
    const { excess, to, out } = this.graph;
    let depth = 0;
    let node = source;
    while (excess[node] >= 0) {
      const below = level[node] - 1;
      const end = start[node + 1];
      let at = below < 0 ? end : next[node];
      while (at < end && (out[members[at]] === 0 || level[to[members[at]]] !== below)) at++;
      next[node] = at;
      if (at < end) {
        node = to[(path[depth++] = members[at])];
      } else {
        level[node] = UNREACHED;
        if (depth-- === 0) return;
        node = depth === 0 ? source : to[path[depth - 1]];
      }
    }
    this.augment(source, node, depth);
  }

  private augment(source: number, sink: number, length: number): void {
    const { graph, path } = this;
    const { excess, out, back } = graph;
    let amount = Math.min(excess[source], -excess[sink]);
    for (let at = 0; at < length; at++) amount = Math.min(amount, out[path[at]]);
    for (let at = 0; at < length; at++)
      graph.setRoom(path[at], out[path[at]] - amount, back[path[at]] + amount);
    excess[source] -= amount;
    excess[sink] += amount;
  }
}
