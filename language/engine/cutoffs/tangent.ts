import { NOTHING } from '../model/problem.js';
import type { Market } from './market.js';

/**
 * Demand near some cutoffs, as a linear function in doubles. A cutoff is one number here, its tier plus its time.
 * When it falls, each agent who is cut off there takes that much less of the object and more of her fallback.
 */
export class Tangent {
  /** Demand less capacity. */
  readonly excess: Float64Array;
  /** How many agents are cut off at each object. */
  readonly slope: Float64Array;
  /** An arrow for each agent who is cut off and has a fallback. */
  protected readonly tail: Int32Array;
  protected readonly head: Int32Array;
  private arrows = 0;
  /** Where there are more arrows than pairs of objects: how many go from each tail to each head. */
  private arrowCounts?: Int32Array;

  constructor(
    protected readonly market: Market,
    /** Added to each capacity. */
    readonly extraSeats = 0,
  ) {
    this.excess = new Float64Array(market.objects);
    this.slope = new Float64Array(market.objects);
    this.tail = new Int32Array(market.object.length);
    this.head = new Int32Array(market.object.length);
  }

  /** One pass over the lists. */
  touch(cutoff: Float64Array): void {
    this.market.capacity.forEach((seats, object) => (this.excess[object] = -seats - this.extraSeats));
    this.slope.fill(0);
    this.arrows = this.addDemand(cutoff);
    this.arrowCounts = this.arrows > this.market.objects ** 2 ? this.countArrows() : undefined;
  }

  /** Adds every agent to `excess` and `slope`, draws her arrows, and returns the number of arrows. */
  protected addDemand(cutoff: Float64Array): number {
    const { excess, slope, tail, head } = this;
    const { agents, start, object: listed, pairTier } = this.market;
    let arrows = 0;
    for (let agent = 0; agent < agents; agent++) {
      let reached = 0;
      let previous = NOTHING;
      for (let pair = start[agent], end = start[agent + 1]; pair < end; pair++) {
        const object = listed[pair];
        const offered = cutoff[object] - pairTier[pair];
        if (offered <= reached) continue;
        if (previous !== NOTHING) {
          tail[arrows] = previous;
          head[arrows++] = object;
        }
        if (offered > 1) {
          excess[object] += 1 - reached;
          break;
        }
        excess[object] += offered - reached;
        slope[object]++;
        reached = offered;
        previous = object;
      }
    }
    return arrows;
  }

  /** The demand that each object gains when the cutoffs fall by these amounts. */
  inflow(fall: Float64Array, gain: Float64Array): void {
    const { tail, head, arrows, arrowCounts } = this;
    gain.fill(0);
    if (!arrowCounts) {
      for (let arrow = 0; arrow < arrows; arrow++) gain[head[arrow]] += fall[tail[arrow]];
      return;
    }
    for (let from = 0, cell = 0; from < fall.length; from++) {
      for (let to = 0; to < gain.length; to++) gain[to] += arrowCounts[cell++] * fall[from];
    }
  }

  private countArrows(): Int32Array {
    const { tail, head, arrows } = this;
    const { objects } = this.market;
    const counts = new Int32Array(objects ** 2);
    for (let arrow = 0; arrow < arrows; arrow++) counts[tail[arrow] * objects + head[arrow]]++;
    return counts;
  }
}
