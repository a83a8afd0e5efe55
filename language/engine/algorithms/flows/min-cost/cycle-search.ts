import { groupByKey } from '../../counting-sort.js';
import { HalfLists } from './half-lists.js';

const NONE = -1;

/** How many of a junction's arcs are tried in one turn. Most of its arcs lead to the same few junctions. */
const TURN = 8;

/** One of the two searches: along the halves that have room, or against them. */
class Side {
  /** For each node, the halves with room that leave it, or going backwards, that enter it. */
  readonly lists: HalfLists;
  /** For each node, where the last look at its list stopped. The next goes on from there, past those of no use. */
  readonly cursor: Int32Array;
  /** The nodes that it has met, and their mark. */
  readonly met: Int32Array;
  count = 0;
  mark = 0;
  /** The junctions that have halves left to try, in the order of their turns. */
  readonly queue: number[] = [];
  queued = 0;
  turns = 0;
  steps = 0;

  constructor(
    start: Int32Array,
    readonly backwards: 0 | 1,
  ) {
    this.lists = new HalfLists(start);
    this.met = new Int32Array(start.length);
    this.cursor = new Int32Array(start.length);
  }
}

/**
 * Changes a flow along cycles, in a graph that loses one arc after another. Arc `a` has two *halves*: `2a` goes from
 * its tail to its head, and `2a + 1` back. A cycle is sought from both ends at once, at the same pace (Pohl 1971). If
 * one side runs out, what it met can never be on a cycle with the rest, and becomes a *region* of its own. That side is
 * the smaller, so all the failures together cost about the arcs times their logarithm (Even and Shiloach 1981).
 */
export class CycleSearch {
  /** For each half, how much more can go along it. */
  readonly room: Int32Array;
  private readonly region: Int32Array;
  private regions = 0;
  private readonly mark: Float64Array;
  private marks = 0;
  /** For each node that was met, the half by which it was. */
  private readonly via: Int32Array;
  /** For each junction that was met, how many of its halves are left to try. */
  private readonly untried: Int32Array;
  private readonly forward: Side;
  private readonly backward: Side;

  /**
   * Half `h` leaves the node `ends[h]`. The first nodes are *junctions*, which may have many arcs. The others have few,
   * and lie in small trees between junctions. A search goes through those at once, and so it mostly meets the other side
   * long before it has seen all of a junction's arcs.
   */
  constructor(
    private readonly ends: Int32Array,
    nodes: number,
    private readonly junctions: number,
  ) {
    const { start } = groupByKey(ends, nodes);
    this.room = new Int32Array(ends.length);
    [this.region, this.via, this.untried] = Array.from({ length: 3 }, () => new Int32Array(nodes));
    this.mark = new Float64Array(nodes);
    this.forward = new Side(start, 0);
    this.backward = new Side(start, 1);
  }

  /** Puts every arc back, with this room. */
  restart(room: Int32Array): void {
    this.room.set(room);
    this.forward.lists.length.fill(0);
    this.backward.lists.length.fill(0);
    for (let half = 0; half < room.length; half++) if (room[half] > 0) this.open(half);
    this.region.fill((this.regions = 0));
  }

  /** Sends as much along the arc as cycles can bring back, and takes the arc out of the graph. */
  raiseAndRemove(arc: number): void {
    const { ends, room } = this;
    const [up, down] = [2 * arc, 2 * arc + 1];
    if (room[up] > 0) this.close(up);
    if (room[down] > 0) this.close(down);
    for (; room[up] > 0 && this.sendUnit(ends[down], ends[up]); room[up]--) room[down]++;
  }

  private open(half: number): void {
    this.forward.lists.add(this.ends[half], half);
    this.backward.lists.add(this.ends[half ^ 1], half);
  }

  private close(half: number): void {
    this.forward.lists.remove(this.ends[half], half);
    this.backward.lists.remove(this.ends[half ^ 1], half);
  }

  private push(half: number): void {
    if (--this.room[half] === 0) this.close(half);
    if (this.room[half ^ 1]++ === 0) this.open(half ^ 1);
  }

  private sendUnit(from: number, to: number): boolean {
    const { forward, backward, region } = this;
    if (backward.lists.length[to] === 0 || region[from] !== region[to]) return false;
    this.begin(forward, from);
    this.begin(backward, to);
    for (;;) {
      const side = forward.steps < backward.steps ? forward : backward;
      if (side.turns === side.queued) {
        this.regions++;
        for (let at = 0; at < side.count; at++) region[side.met[at]] = this.regions;
        return false;
      }
      const bridge = this.takeTurn(side);
      if (bridge === NONE) continue;
      this.push(bridge);
      this.pushBranch(forward, bridge);
      this.pushBranch(backward, bridge);
      return true;
    }
  }

  private begin(side: Side, node: number): void {
    this.mark[node] = side.mark = ++this.marks;
    this.via[node] = NONE;
    side.met[0] = node;
    side.count = 1;
    side.turns = side.steps = side.queued = 0;
    this.enqueue(side, node, side.lists.length[node]);
  }

  private enqueue(side: Side, node: number, untried: number): void {
    this.untried[node] = untried;
    if (untried > 0) side.queue[side.queued++] = node;
  }

  private takeTurn(side: Side): number {
    const { cursor } = side;
    const { start, length, halves } = side.lists;
    const node = side.queue[side.turns++];
    const count = Math.min(TURN, this.untried[node]);
    this.enqueue(side, node, this.untried[node] - count);
    for (let tried = 0; tried < count; tried++) {
      if (++cursor[node] >= length[node]) cursor[node] = 0;
      const bridge = this.follow(side, halves[start[node] + cursor[node]], this.region[node]);
      if (bridge !== NONE) return bridge;
    }
    return NONE;
  }

  /** Goes over the half, and on to the next junctions. Returns a half that joins the two sides, or `NONE`. */
  private follow(side: Side, half: number, region: number): number {
    const { mark } = this;
    const node = this.ends[half ^ 1 ^ side.backwards];
    side.steps++;
    if (mark[node] === side.mark || this.region[node] !== region) return NONE;
    if (mark[node] >= this.forward.mark) return half;
    mark[node] = side.mark;
    this.via[node] = half;
    side.met[side.count++] = node;
    const { start, length, halves } = side.lists;
    if (node < this.junctions) {
      this.enqueue(side, node, length[node]);
      return NONE;
    }
    for (let at = start[node], end = at + length[node]; at < end; at++) {
      const bridge = this.follow(side, halves[at], region);
      if (bridge !== NONE) return bridge;
    }
    return NONE;
  }

  /** Sends the unit along the side's path between its start and the bridge. */
  private pushBranch({ backwards }: Side, bridge: number): void {
    const before = (half: number): number => this.via[this.ends[half ^ backwards]];
    for (let half = before(bridge); half !== NONE; half = before(half)) this.push(half);
  }
}
