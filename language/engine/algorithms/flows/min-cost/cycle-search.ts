import { groupByKey } from '../../counting-sort.js';
import type { Groups } from '../../counting-sort.js';

const NONE = -1;

/** How many of a junction's arcs are tried in one turn. Most of its arcs lead to the same few junctions. */
const TURN = 16;

/** One of the two searches: along the arcs' room, or against it. */
class Side {
  /** The nodes that it has met, and their mark. */
  readonly met: Int32Array;
  count = 0;
  mark = 0;
  /** The junctions that have arcs left to try, in the order of their turns. */
  readonly queue: number[] = [];
  turns = 0;
  steps = 0;
  /** For each node, where the last look at its arcs stopped. The next goes on from there, past those of no use. */
  readonly cursor: Int32Array;

  constructor(
    nodes: number,
    readonly backwards: 0 | 1,
  ) {
    this.met = new Int32Array(nodes);
    this.cursor = new Int32Array(nodes);
  }
}

/**
 * Changes a flow along cycles, in a graph that loses one arc after another. Arc `a` has the *halves* `2a`, at its
 * tail, and `2a + 1`, at its head. A cycle is sought from both ends at once, at the same pace (Pohl 1971). If one side
 * runs out, what it met can never be on a cycle with the rest, and becomes a *region* of its own. That side is the
 * smaller, so all the failures together cost the arcs times their logarithm (Even and Shiloach 1981).
 */
export class CycleSearch {
  /** For each half, how much more can leave its node through it. */
  readonly room: Int32Array;
  private readonly allHalves: Groups;
  /** The halves that a node still has: `degree` of them, from its start in `allHalves`. */
  private readonly halves: Int32Array;
  private readonly degree: Int32Array;
  private readonly position: Int32Array;
  private readonly region: Int32Array;
  private regions = 0;
  private readonly mark: Float64Array;
  private marks = 0;
  /** For each node that was met, the half of the node before it. */
  private readonly via: Int32Array;
  /** For each junction that was met, how many of its arcs are left to try. */
  private readonly untried: Int32Array;
  private readonly forward: Side;
  private readonly backward: Side;

  /**
   * The first nodes are *junctions*, which may have many arcs. The others have few, and lie in small trees between
   * junctions. A search goes through those at once, and so meets the other side long before it has seen a junction's
   * arcs.
   */
  constructor(
    private readonly ends: Int32Array,
    nodes: number,
    private readonly junctions: number,
  ) {
    this.allHalves = groupByKey(ends, nodes);
    [this.room, this.halves, this.position] = Array.from({ length: 3 }, () => new Int32Array(ends.length));
    [this.degree, this.region, this.via, this.untried] = Array.from(
      { length: 4 },
      () => new Int32Array(nodes),
    );
    this.mark = new Float64Array(nodes);
    this.forward = new Side(nodes, 0);
    this.backward = new Side(nodes, 1);
  }

  /** Puts every arc back, with this room. */
  restart(room: Int32Array): void {
    const { start, members } = this.allHalves;
    const { position, degree } = this;
    this.room.set(room);
    this.halves.set(members);
    for (let at = 0; at < members.length; at++) position[members[at]] = at;
    for (let node = 0; node < degree.length; node++) degree[node] = start[node + 1] - start[node];
    this.region.fill((this.regions = 0));
  }

  /** Sends as much along the arc as cycles can bring back, and takes the arc out of the graph. */
  raiseAndRemove(arc: number): void {
    const { ends, room, region } = this;
    const [tail, head] = [ends[2 * arc], ends[2 * arc + 1]];
    this.remove(2 * arc);
    this.remove(2 * arc + 1);
    while (room[2 * arc] > 0 && region[tail] === region[head] && this.sendUnit(head, tail))
      this.push(2 * arc);
  }

  private remove(half: number): void {
    const node = this.ends[half];
    const last = this.halves[this.allHalves.start[node] + --this.degree[node]];
    this.halves[(this.position[last] = this.position[half])] = last;
  }

  private push(half: number): void {
    this.room[half]--;
    this.room[half ^ 1]++;
  }

  private sendUnit(from: number, to: number): boolean {
    const { forward, backward } = this;
    this.begin(forward, from);
    this.begin(backward, to);
    for (;;) {
      const side = forward.steps < backward.steps ? forward : backward;
      if (side.turns === side.queue.length) {
        this.regions++;
        for (let at = 0; at < side.count; at++) this.region[side.met[at]] = this.regions;
        return false;
      }
      const bridge = this.takeTurn(side);
      if (bridge === NONE) continue;
      const link = bridge ^ side.backwards;
      this.push(link);
      this.pushBranch(forward, this.ends[link]);
      this.pushBranch(backward, this.ends[link ^ 1]);
      return true;
    }
  }

  private begin(side: Side, node: number): void {
    this.mark[node] = side.mark = ++this.marks;
    this.via[node] = NONE;
    side.met[0] = node;
    side.count = 1;
    side.turns = side.steps = side.queue.length = 0;
    side.queue.push(node);
    this.untried[node] = this.degree[node];
  }

  private takeTurn(side: Side): number {
    const { cursor, queue } = side;
    const node = queue[side.turns++];
    const [first, degree] = [this.allHalves.start[node], this.degree[node]];
    const count = Math.min(TURN, this.untried[node]);
    if ((this.untried[node] -= count) > 0) queue.push(node);
    for (let tried = 0; tried < count; tried++) {
      if (++cursor[node] >= degree) cursor[node] = 0;
      const bridge = this.follow(side, this.halves[first + cursor[node]]);
      if (bridge !== NONE) return bridge;
    }
    return NONE;
  }

  /** Goes through the half, and on to the next junctions. Returns a half that leads to the other side, or `NONE`. */
  private follow(side: Side, half: number): number {
    const { ends, mark } = this;
    side.steps++;
    if (this.room[half ^ side.backwards] === 0) return NONE;
    const node = ends[half ^ 1];
    if (mark[node] === side.mark || this.region[node] !== this.region[ends[half]]) return NONE;
    if (mark[node] >= this.forward.mark) return half;
    mark[node] = side.mark;
    this.via[node] = half;
    side.met[side.count++] = node;
    if (node < this.junctions) {
      this.untried[node] = this.degree[node];
      side.queue.push(node);
      return NONE;
    }
    const first = this.allHalves.start[node];
    for (let at = first; at < first + this.degree[node]; at++) {
      const bridge = this.follow(side, this.halves[at]);
      if (bridge !== NONE) return bridge;
    }
    return NONE;
  }

  /** Sends the unit along the side's path between its start and the node. */
  private pushBranch({ backwards }: Side, node: number): void {
    for (let half = this.via[node]; half !== NONE; half = this.via[this.ends[half]])
      this.push(half ^ backwards);
  }
}
