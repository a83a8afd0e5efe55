import { NOTHING } from '../../../model/problem.js';
import type { Lines } from './lines.js';

/** One way on for a free seat: the pairs in `takes` get more, those in `gives` less, and `next` has a seat free. */
export interface Branch {
  readonly rate: number;
  readonly takes: readonly number[];
  readonly gives: readonly number[];
  /** An object, or `NOTHING` for being unplaced. */
  readonly next: number;
}

/** Finds the passes that lead to some objects, breadth first. Nodes are the objects and `NOTHING`. */
export class BackwardSearch {
  /** The nodes that pass a seat on. The search was started at the others that it has reached. */
  readonly passes = new Map<number, Branch>();
  private readonly queue: number[] = [];
  /** For each node, from `NOTHING` up, its place in the queue counting from 1, or 0. */
  private readonly place: Int32Array;

  constructor(
    private readonly lines: Lines,
    /** The ties that take no pass. */
    private readonly barred: ReadonlySet<number>,
  ) {
    this.place = new Int32Array(lines.market.objects - NOTHING);
  }

  spreadFrom(start: number): void {
    for (let at = this.reach(start) - 1; at < this.queue.length; at++) this.visit(this.queue[at]);
  }

  hasReached(node: number): boolean {
    return this.place[node - NOTHING] > 0;
  }

  /** The held pair of a tie whose object was reached first, if any was. The tie `NOTHING` leaves by that node. */
  exitOf(tie: number): number | undefined {
    if (tie === NOTHING) return this.hasReached(NOTHING) ? NOTHING : undefined;
    const placeOf = (pair: number): number => this.place[this.lines.market.object[pair] - NOTHING];
    return this.lines
      .held(tie)
      .filter(placeOf)
      .sort((a, b) => placeOf(a) - placeOf(b))[0];
  }

  private visit(node: number): void {
    const { linksIn, room } = this.lines;
    if (node === NOTHING) {
      for (const object of room.keys()) if (!this.lines.isWaitedFor(object)) this.pass(object, node);
      return;
    }
    if (room[node] > 0n) this.pass(NOTHING, node);
    for (const { other, taken, given } of linksIn.at(node, this.barred)) {
      if (!this.hasReached(other)) this.pass(other, node, [taken], [given]);
    }
  }

  private pass(node: number, next: number, takes: number[] = [], gives: number[] = []): void {
    if (this.hasReached(node)) return;
    this.reach(node);
    this.passes.set(node, { rate: 1, takes, gives, next });
  }

  private reach(node: number): number {
    return (this.place[node - NOTHING] = this.queue.push(node));
  }
}
