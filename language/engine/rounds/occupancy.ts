import { groupBy } from '../algorithms/group-by.js';
import { NOTHING, pairOf } from '../model/problem.js';
import type { Ownership, Problem } from '../model/problem.js';
import type { Pool } from '../model/seats.js';
import { compareNames } from '../names.js';
import { clashesOf } from '../placing/clashes.js';
import { PoolLayout, gradeCount, seatsIn } from '../pools/layout.js';

const FIXED = -1;

/** Who holds a seat in which pool, as a round goes on. Without grades or reserves, each object is one pool. */
export class Occupancy {
  readonly pools: readonly Pool[];
  /** Each agent's pools. */
  readonly held: number[][];
  private readonly layout: PoolLayout;
  private readonly clashes: ReturnType<typeof clashesOf>;
  private readonly fixed: ReadonlyMap<number, readonly Ownership[]>;
  private readonly inPool: Int32Array;
  private readonly inGrade: Int32Array;
  private readonly atObject: Int32Array;
  private readonly inQuota: Int32Array;

  constructor(private readonly problem: Problem) {
    this.layout = new PoolLayout(problem);
    this.pools = this.layout.pools;
    this.held = problem.agents.map(() => []);
    this.clashes = clashesOf(problem);
    this.fixed = groupBy(problem.fixed ?? [], ({ agent }) => agent);
    this.inPool = new Int32Array(this.pools.length);
    this.inGrade = new Int32Array(problem.objects.length * gradeCount(problem));
    this.atObject = new Int32Array(problem.objects.length);
    this.inQuota = new Int32Array(problem.quotaSeats.length);
  }

  objectOf(pool: number): number {
    return this.pools[pool].object;
  }

  /** The object's pools in her grade. */
  poolsFor(agent: number, object: number): number[] {
    const first = this.layout.first(object, agent);
    return Array.from({ length: this.layout.end(object, agent) - first }, (_, at) => first + at);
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

  /** An object's place in her list. A fixed place is better than all, and what she no longer lists is worse. */
  rank(agent: number, object: number): number {
    if (this.fixed.get(agent)?.some((place) => place.object === object)) return FIXED;
    const pair = pairOf(this.problem, agent, object);
    return pair < 0 ? Infinity : this.problem.preferences.rank[pair];
  }

  /** Her pools, the worst first, and of two as bad the last by name. */
  worstFirst(agent: number): number[] {
    const rankOf = (pool: number): number => this.rank(agent, this.objectOf(pool));
    const nameOf = (pool: number): string => this.problem.objects[this.objectOf(pool)];
    return this.held[agent].toSorted((a, b) => rankOf(b) - rankOf(a) || compareNames(nameOf(b), nameOf(a)));
  }

  /** Her pools whose objects clash with this one. */
  clashing(agent: number, object: number): number[] {
    const { clashes } = this;
    if (!clashes) return [];
    return this.held[agent].filter((pool) =>
      clashes[this.objectOf(pool)].some((clash) => clashes[object].includes(clash)),
    );
  }

  hasRoomInPool(pool: number): boolean {
    return this.inPool[pool] < this.layout.seats[pool];
  }

  /** A seat is free only while its object has room in that grade: another pool there may hold too many. */
  hasFreeSeat(pool: number): boolean {
    return this.hasRoomInPool(pool) && this.roomInGrade(pool) > 0;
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
