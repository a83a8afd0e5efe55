/**
 * For each node, a list of halves of arcs in no particular order. Adding and removing take constant time. The list of
 * node `v` has `length[v]` halves, from `start[v]` on.
 */
export class HalfLists {
  readonly halves: Int32Array;
  readonly length: Int32Array;
  private readonly position: Int32Array;

  /** `start` leaves each node room for all the halves that it may get. */
  constructor(readonly start: Int32Array) {
    this.halves = new Int32Array(start[start.length - 1]);
    this.position = new Int32Array(this.halves.length);
    this.length = new Int32Array(start.length - 1);
  }

  add(node: number, half: number): void {
    this.halves[(this.position[half] = this.start[node] + this.length[node]++)] = half;
  }

  remove(node: number, half: number): void {
    const last = this.halves[this.start[node] + --this.length[node]];
    this.halves[(this.position[last] = this.position[half])] = last;
  }
}
