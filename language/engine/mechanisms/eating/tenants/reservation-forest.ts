import { groupByKey } from '../../../algorithms/counting-sort.js';
import type { Groups } from '../../../algorithms/counting-sort.js';
import { NOTHING } from '../../../model/problem.js';
import { Gauges } from './gauges.js';
import type { Guarantee } from './guarantees.js';

/**
 * Where the tenants have reserved what they have yet to eat. The *nodes* are the objects, and then the guarantees. The
 * *arcs* are each object's unreserved *spare*, and then each reservation that a guarantee allows. Only the arcs of a
 * forest hold anything, and each tree hangs by one object's spare. So the eaters decide how fast every arc changes.
 */
export class ReservationForest {
  readonly objects: number;
  readonly gauges: Gauges;
  /** By node, the ends of reservations. Arc `a` has its object at the end `2a`, and its guarantee at `2a + 1`. */
  readonly endsAt: Groups;
  readonly nodeAt: Int32Array;
  /** The arc by which each node hangs. */
  readonly parentArc: Int32Array;

  /** Each tenant starts with her home. */
  constructor(capacity: Int32Array, guarantees: readonly Guarantee[]) {
    const objects = (this.objects = capacity.length);
    const arcs = guarantees.reduce((sum, guarantee) => sum + guarantee.objects.length, objects);
    const nodeAt = (this.nodeAt = new Int32Array(2 * arcs).fill(NOTHING));
    const amounts = new Float64Array(arcs);
    amounts.set(capacity);
    this.parentArc = new Int32Array(objects + guarantees.length).map((_, node) => node);
    let arc = objects;
    guarantees.forEach((guarantee, at) => {
      for (const object of guarantee.objects) {
        nodeAt[2 * arc] = object;
        nodeAt[2 * arc++ + 1] = objects + at;
      }
      this.parentArc[objects + at] = arc - 1;
      amounts[arc - 1] = 1;
      amounts[guarantee.home]--;
    });
    this.endsAt = groupByKey(nodeAt, this.parentArc.length);
    this.gauges = new Gauges(amounts);
    guarantees.forEach((_, at) => this.supply(objects + at, 1));
  }

  parentOf(node: number): number {
    return this.nodeAt[2 * this.parentArc[node] + Number(node < this.objects)];
  }

  /** The node that hangs by an arc of the forest. */
  childOf(arc: number): number {
    if (arc < this.objects) return arc;
    return this.nodeAt[2 * arc + Number(this.parentArc[this.nodeAt[2 * arc]] !== arc)];
  }

  /** From now on, so much more is free at this node in each unit of time. The arcs above it pass that on. */
  supply(first: number, rate: number): void {
    for (let node = first; node !== NOTHING; node = this.parentOf(node)) {
      this.gauges.speedUp(this.parentArc[node], node < this.objects ? rate : -rate);
    }
  }

  /** Cuts off the tree below `top`, and hangs it up again by an arc at one of its nodes. */
  rehang(top: number, node: number, arc: number): void {
    const growth = this.gauges.growth[this.parentArc[top]];
    const rate = top < this.objects ? growth : -growth;
    this.supply(top, -rate);
    for (let [below, link] = [node, arc]; ;) {
      const [above, next] = [this.parentOf(below), this.parentArc[below]];
      this.parentArc[below] = link;
      if (below === top) break;
      [below, link] = [above, next];
    }
    this.supply(top, rate);
  }
}
