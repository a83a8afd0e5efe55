import { Budget } from '../../../algorithms/budget.js';
import { NOTHING } from '../../../model/problem.js';
import type { Problem } from '../../../model/problem.js';
import type { Guarantee } from './guarantees.js';
import { ReservationForest } from './reservation-forest.js';

// These steer a guess. None of them can change a result.
const END_OF_TIME = 1 - 1e-9;
const PIVOTS_PER_PAIR = 20;

/** The block of all that is in no tight set. */
const LOOSE = 0;

/** Objects, and the tenants who need all that is left of them. */
export interface TightSet {
  readonly objects: readonly number[];
  readonly tenants: readonly number[];
}

/**
 * Foresees, in doubles, which sets of objects become tight, by the parametric dual simplex method. When an arc of the
 * forest runs empty, the tree below it is hung up by another arc. If the tree is overdrawn and none of its tenants
 * can reserve anything outside it, it is tight, and becomes a *block* of its own.
 */
export class Reservations {
  private readonly forest: ReservationForest;
  /** For each node, and for each agent. */
  private readonly blockOf: Int32Array;
  private readonly blockOfAgent: Int32Array;
  /** For each node, the number of the last pivot that asked where it is, negative if outside the tree. */
  private readonly seen: Int32Array;
  private pivots = 0;
  private readonly budget: Budget;

  constructor(
    { agents, capacity, preferences }: Problem,
    private readonly guarantees: readonly Guarantee[],
  ) {
    this.forest = new ReservationForest(capacity, guarantees);
    this.blockOf = new Int32Array(this.forest.parentArc.length);
    this.seen = this.blockOf.slice();
    this.blockOfAgent = new Int32Array(agents.length);
    this.budget = new Budget(PIVOTS_PER_PAIR * preferences.object.length);
  }

  readonly isOpen = (object: number, agent: number): boolean =>
    this.blockOf[object] === this.blockOfAgent[agent];

  /** So many more agents eat the object from now on. */
  addEaters(object: number, count: number): void {
    this.forest.supply(object, -count);
  }

  /** Runs on until a set is tight while others eat of it. `undefined` at the end of time, or of the budget. */
  nextTightSet(): TightSet | undefined {
    while (this.budget.spend(1)) {
      const empty = this.forest.gauges.nextEmpty(END_OF_TIME);
      if (empty === undefined) break;
      const tight = this.pivot(this.forest.childOf(empty));
      if (tight) return tight;
    }
    return undefined;
  }

  /** A tree whose top is an object is overdrawn, and needs an arc out of it. Any other has room, and needs one into it. */
  private pivot(top: number): TightSet | undefined {
    const { forest, blockOf } = this;
    const { objects, nodeAt, parentArc, endsAt } = forest;
    const isOverdrawn = top < objects;
    this.seen[top] = ++this.pivots;
    const tree = [top];
    for (const node of tree) {
      const isObject = node < objects;
      if (isObject && !isOverdrawn && blockOf[top] === LOOSE) break;
      for (let at = endsAt.start[node]; at < endsAt.start[node + 1]; at++) {
        const arc = endsAt.members[at] >> 1;
        const other = nodeAt[endsAt.members[at] ^ 1];
        if (parentArc[other] === arc) tree.push(other);
        else if (isObject !== isOverdrawn && blockOf[other] === blockOf[top] && !this.isInTree(other)) {
          return void forest.rehang(top, node, arc);
        }
      }
    }
    const inTree = tree.filter((node) => node < objects);
    // Only a rounding error can leave a tenant with nothing. Her arc then runs empty again, until the budget ends.
    if (inTree.length > 0) forest.rehang(top, inTree[0], inTree[0]);
    if (!isOverdrawn) return undefined;
    const tenants = tree
      .filter((node) => node >= objects)
      .map((node) => this.guarantees[node - objects].tenant);
    for (const node of tree) blockOf[node] = this.pivots;
    for (const tenant of tenants) this.blockOfAgent[tenant] = this.pivots;
    return { objects: inTree, tenants };
  }

  private isInTree(first: number): boolean {
    const { forest, seen, pivots } = this;
    let known = first;
    while (known !== NOTHING && Math.abs(seen[known]) !== pivots) known = forest.parentOf(known);
    const answer = known === NOTHING ? -pivots : seen[known];
    for (let node = first; node !== known; node = forest.parentOf(node)) seen[node] = answer;
    return answer > 0;
  }
}
