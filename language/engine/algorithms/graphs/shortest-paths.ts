/**
 * The path that a breadth-first search finds first, going through each node's arcs in order. That is the least of the
 * shortest paths in the order of a dictionary, so it can be searched for from both ends (Pohl 1971), which keeps clear
 * of a node with many arcs. Linear in the arcs at worst.
 */
import { groupByKey } from '../counting-sort.js';
import type { Groups } from '../counting-sort.js';

/** The nodes that one side has reached, each with a label. */
type Reached = Map<number, number>;

export class ShortestPaths {
  private readonly at: Groups;

  /** Arc `a` joins the nodes at its *ends* `2a` and `2a + 1`. */
  constructor(
    nodes: number,
    private readonly ends: Int32Array,
  ) {
    this.at = groupByKey(ends, nodes);
  }

  /** The ends at which the path enters its arcs. `isOpen` says where an arc may be entered. */
  find(origin: number, goal: number, isOpen: (end: number) => boolean): number[] | undefined {
    const { ends } = this;
    const cameBy: Reached = new Map([[origin, -1]]);
    const toGo: Reached = new Map([[goal, 0]]);
    let [ahead, behind] = [[origin], [goal]];
    for (let distance = 0; ahead.length > 0 && behind.length > 0;) {
      const middle = ahead.find((node) => toGo.has(node));
      if (middle !== undefined) {
        const path: number[] = [];
        for (let node = middle; node !== origin; node = ends[cameBy.get(node)!])
          path.unshift(cameBy.get(node)!);
        for (let node = middle; distance-- > 0; node = ends[path.at(-1)! ^ 1])
          path.push(this.endsAt(node).find((end) => isOpen(end) && toGo.get(ends[end ^ 1]) === distance)!);
        return path;
      }
      if (this.degreeOf(ahead) <= this.degreeOf(behind)) {
        ahead = this.next(ahead, cameBy, isOpen, (end) => end);
      } else {
        distance++;
        behind = this.next(
          behind,
          toGo,
          (end) => isOpen(end ^ 1),
          () => distance,
        );
      }
    }
    return undefined;
  }

  private endsAt(node: number): Int32Array {
    return this.at.members.subarray(this.at.start[node], this.at.start[node + 1]);
  }

  private degreeOf(nodes: readonly number[]): number {
    return nodes.reduce((sum, node) => sum + this.at.start[node + 1] - this.at.start[node], 0);
  }

  private next(
    level: readonly number[],
    reached: Reached,
    isOpen: (end: number) => boolean,
    label: (end: number) => number,
  ): number[] {
    const { start, members } = this.at;
    const found: number[] = [];
    for (const from of level) {
      for (let at = start[from]; at < start[from + 1]; at++) {
        const node = this.ends[members[at] ^ 1];
        if (!isOpen(members[at]) || reached.has(node)) continue;
        reached.set(node, label(members[at]));
        found.push(node);
      }
    }
    return found;
  }
}
