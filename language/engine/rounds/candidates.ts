import { NOTHING } from '../model/problem.js';
import type { Problem } from '../model/problem.js';
import { compareNames } from '../names.js';
import type { Occupancy } from './occupancy.js';

/** Who waits for a seat, and what she would give up for it. */
export class Candidates {
  constructor(
    private readonly problem: Problem,
    private readonly seats: Occupancy,
  ) {}

  /** Whether what she holds that is at least as good meets her demand. Once it does, it always will. */
  isContent(agent: number, object: number): boolean {
    const held = this.seats.held[agent];
    return held.length - this.worseThan(agent, object).length >= this.problem.demand[agent];
  }

  waits(agent: number, object: number): boolean {
    return !this.seats.holds(agent, object) && !this.isContent(agent, object);
  }

  /**
   * The pool that a waiting agent leaves to take a free seat: `NOTHING` if she can add it, else the worst that
   * makes room. It is `undefined` if she cannot take the seat.
   */
  wouldLeave(agent: number, object: number): number | undefined {
    const canAdd = this.seats.held[agent].length < this.problem.demand[agent];
    return [...(canAdd ? [NOTHING] : []), ...this.worseThan(agent, object)].find((pool) =>
      this.allows(object, pool === NOTHING ? NOTHING : this.seats.objectOf(pool)),
    );
  }

  private allows(taken: number, left: number): boolean {
    const { quotaOf } = this.problem;
    const staysInQuota = left !== NOTHING && quotaOf[left] === quotaOf[taken];
    return this.seats.roomInQuota(taken) + Number(staysInQuota) > 0;
  }

  /** Her pools that she would trade for the object: the worst first, and of two as bad the last by name. */
  private worseThan(agent: number, object: number): number[] {
    const { seats, problem } = this;
    const rankOf = (pool: number): number => seats.rank(agent, seats.objectOf(pool));
    const nameOf = (pool: number): string => problem.objects[seats.objectOf(pool)];
    const rank = seats.rank(agent, object);
    return seats.held[agent]
      .filter((pool) => rankOf(pool) > rank)
      .sort((a, b) => rankOf(b) - rankOf(a) || compareNames(nameOf(b), nameOf(a)));
  }
}
