import { NOTHING } from '../model/problem.js';
import type { Problem } from '../model/problem.js';
import type { Occupancy } from './occupancy.js';

/** Who waits for a seat, and what she would give up for it. */
export class Candidates {
  constructor(
    private readonly problem: Problem,
    private readonly seats: Occupancy,
  ) {}

  /** Whether what she holds that is at least as good meets her demand. Once it does, it always will. */
  isContent(agent: number, object: number): boolean {
    const asGood = this.seats.held[agent].filter((pool) => !this.isWorse(agent, pool, object));
    return asGood.length >= this.problem.demand[agent];
  }

  waits(agent: number, object: number): boolean {
    if (this.seats.holds(agent, object) || this.isContent(agent, object)) return false;
    return this.seats.clashing(agent, object).every((pool) => this.isWorse(agent, pool, object));
  }

  /**
   * The pool that a waiting agent leaves to take a free seat: `NOTHING` if she can add it, else the worst that
   * makes room. It is `undefined` if she cannot take the seat.
   */
  wouldLeave(agent: number, object: number): number | undefined {
    const { seats } = this;
    const canAdd = seats.held[agent].length < this.problem.demand[agent];
    const worse = seats.worstFirst(agent).filter((pool) => this.isWorse(agent, pool, object));
    const clashing = seats.clashing(agent, object);
    return [...(canAdd ? [NOTHING] : []), ...worse].find(
      (pool) => clashing.every((each) => each === pool) && this.keepsLimits(object, pool),
    );
  }

  private keepsLimits(taken: number, leftPool: number): boolean {
    const { quotaOf, minimum } = this.problem;
    const room = this.seats.roomInQuota(taken);
    if (leftPool === NOTHING) return room > 0;
    const left = this.seats.objectOf(leftPool);
    return (
      room + Number(quotaOf[left] === quotaOf[taken]) > 0 && this.seats.holders(left) > (minimum?.[left] ?? 0)
    );
  }

  private isWorse(agent: number, pool: number, object: number): boolean {
    return this.seats.rank(agent, this.seats.objectOf(pool)) > this.seats.rank(agent, object);
  }
}
