import { INELIGIBLE, NOTHING } from '../../../model/problem.js';
import type { Problem } from '../../../model/problem.js';
import { clashesOf } from '../../../placing/clashes.js';
import type { Picker } from './dictatorship.js';
import type { Award, TieLog } from '../matcher.js';

/** The parts of seats in each *pool*: first the objects, then the quotas. */
export function poolSizes({ capacity, quotaSeats }: Problem, parts: number): Float64Array {
  const sizes = new Float64Array(capacity.length + quotaSeats.length);
  sizes.set(capacity);
  sizes.set(quotaSeats, capacity.length);
  return sizes.map((seats) => seats * parts);
}

/** The pool of the object's quota, or `NOTHING`. */
export function quotaPool({ quotaOf }: Problem, object: number): number {
  return quotaOf[object] === NOTHING ? NOTHING : quotaOf.length + quotaOf[object];
}

/** Picks under strict preferences: the first object on her list that has room and no clash. One walk down each list. */
export class GreedyPicker implements Picker {
  private readonly sizes: Float64Array;
  private readonly room: Float64Array;
  /** For each agent, the pair that she has reached, and how many parts of it she has. */
  private readonly pair: Int32Array;
  private readonly taken: Int32Array;
  /** While the log is open: for each pool, those who took from it in the block `takenIn`. */
  private readonly takers: Set<number>[] = [];
  private readonly takenIn: Float64Array;
  private readonly clashes?: readonly (readonly number[])[];
  /** For each agent, how many parts she has in each clash. */
  private inClashes: Map<number, number>[] = [];
  private block = 1;
  private award!: Award;
  private log!: TieLog;

  constructor(
    private readonly problem: Problem,
    private readonly parts: number,
  ) {
    this.sizes = poolSizes(problem, parts);
    this.clashes = clashesOf(problem);
    this.room = new Float64Array(this.sizes.length);
    this.takenIn = new Float64Array(this.sizes.length);
    this.pair = new Int32Array(problem.agents.length);
    this.taken = new Int32Array(problem.agents.length);
  }

  restart(award: Award, log: TieLog): void {
    this.award = award;
    this.log = log;
    this.block++;
    this.room.set(this.sizes);
    this.taken.fill(0);
    this.inClashes = [];
    for (let agent = 0; agent < this.pair.length; agent++)
      this.pair[agent] = this.problem.preferences.start[agent];
  }

  pick(agent: number): boolean {
    const { preferences, pairClass } = this.problem;
    const { room, taken } = this;
    for (let pair = this.pair[agent]; pair < preferences.start[agent + 1]; pair++, taken[agent] = 0) {
      if (pairClass[pair] === INELIGIBLE || taken[agent] === this.parts) continue;
      const object = preferences.object[pair];
      if (this.clashes?.[object].some((clash) => this.inClashes[agent]?.get(clash) === this.parts)) continue;
      const quota = quotaPool(this.problem, object);
      if (room[object] === 0 || (quota !== NOTHING && room[quota] === 0)) {
        if (this.log.open) this.noteRefusal(agent, room[object] === 0 ? object : quota);
        continue;
      }
      this.take(agent, object);
      if (quota !== NOTHING) this.take(agent, quota);
      this.pair[agent] = pair;
      taken[agent]++;
      if (this.clashes) this.enterClashes(agent, this.clashes[object]);
      this.award(agent, pair, 1);
      return true;
    }
    return false;
  }

  endBlock(): void {
    this.block++;
  }

  finish(): void {
    // Each pick was final.
  }

  private enterClashes(agent: number, clashes: readonly number[]): void {
    const hers = (this.inClashes[agent] ??= new Map());
    for (const clash of clashes) hers.set(clash, (hers.get(clash) ?? 0) + 1);
  }

  private take(agent: number, pool: number): void {
    this.room[pool]--;
    if (!this.log.open) return;
    if (this.takenIn[pool] !== this.block) this.takers[pool] = new Set();
    this.takenIn[pool] = this.block;
    this.takers[pool].add(agent);
  }

  /** She lost to those who emptied the pool in this block. Once they are linked, she stands for them all. */
  private noteRefusal(agent: number, pool: number): void {
    if (this.takenIn[pool] !== this.block) return;
    for (const taker of this.takers[pool]) this.log.note(pool, agent, taker);
    this.takers[pool] = new Set([agent]);
  }
}
