import { indices } from '../counting-sort.js';

/** Sets of the numbers 0, 1, 2, … that can be joined, with path halving (Tarjan and van Leeuwen 1984). A step costs at most a logarithm on average. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = indices(size);
  }

  /** The least member of its set. */
  rootOf(member: number): number {
    const { parent } = this;
    while (parent[member] !== member) member = parent[member] = parent[parent[member]];
    return member;
  }

  /** False if they were in one set already. */
  join(member: number, other: number): boolean {
    const root = this.rootOf(member);
    const otherRoot = this.rootOf(other);
    this.parent[Math.max(root, otherRoot)] = Math.min(root, otherRoot);
    return root !== otherRoot;
  }
}
