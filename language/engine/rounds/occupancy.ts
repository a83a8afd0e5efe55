import { NOTHING, pairOf } from '../model/problem.js';
import type { Problem } from '../model/problem.js';
import type { Pool } from '../model/seats.js';
import { PoolLayout, gradeCount, seatsIn } from '../pools/layout.js';

/** Who holds a seat in which pool, as a round goes on. Without grades or reserves, each object is one pool. */
export class Occupancy {
  readonly layout: PoolLayout;
  readonly pools: readonly Pool[];
  /** Each agent's pools. */
  readonly held: number[][];
  private readonly inPool: Int32Array;
  private readonly inGrade: Int32Array;
  private readonly atObject: Int32Array;
  private readonly inQuota: Int32Array;

  constructor(private readonly problem: Problem) {
    this.layout = new PoolLayout(problem);
    this.pools = this.layout.pools;
    this.held = problem.agents.map(() => []);
    this.inPool = new Int32Array(this.pools.length);
    this.inGrade = new Int32Array(problem.objects.length * gradeCount(problem));
    this.atObject = new Int32Array(problem.objects.length);
    this.inQuota = new Int32Array(problem.quotaSeats.length);
  }

  objectOf(pool: number): number {
    return this.pools[pool].object;
  }

  add(agent: number, pool: number): void {
    this.held[agent].push(pool);
    this.count(pool, 1);
  }

  remove(agent: number, pool: number): void {
    this.held[agent].splice(this.held[agent].indexOf(pool), 1);
    this.count(pool, -1);
  }

  holds(agent: number, object: number): boolean {
    return this.held[agent].some((pool) => this.objectOf(pool) === object);
  }

  holders(object: number): number {
    return this.atObject[object];
  }

  /** An object's place in her list. What she holds and no longer lists is worse than all that she does. */
  rank(agent: number, object: number): number {
    const pair = pairOf(this.problem, agent, object);
    return pair < 0 ? Infinity : this.problem.preferences.rank[pair];
  }

  /** A seat is free only while its object has room in that grade: another pool there may hold too many. */
  hasFreeSeat(pool: number): boolean {
    return this.inPool[pool] < this.layout.seats[pool] && this.roomInGrade(pool) > 0;
  }

  /** How many more the object's quota allows. */
  roomInQuota(object: number): number {
    const quota = this.problem.quotaOf[object];
    return quota === NOTHING ? Infinity : this.problem.quotaSeats[quota] - this.inQuota[quota];
  }

  overLimit(): number[] {
    const isOver = (pool: number): boolean =>
      this.inPool[pool] > 0 && Math.min(this.roomInGrade(pool), this.roomInQuota(this.objectOf(pool))) < 0;
    return [...new Set([...this.pools.keys()].filter(isOver).map((pool) => this.objectOf(pool)))];
  }

  private roomInGrade(pool: number): number {
    const { object, grade } = this.pools[pool];
    return seatsIn(this.problem, object, grade) - this.inGrade[object * gradeCount(this.problem) + grade];
  }

  private count(pool: number, change: number): void {
    const { object, grade } = this.pools[pool];
    this.inPool[pool] += change;
    this.inGrade[object * gradeCount(this.problem) + grade] += change;
    this.atObject[object] += change;
    if (this.problem.quotaOf[object] !== NOTHING) this.inQuota[this.problem.quotaOf[object]] += change;
  }
}
