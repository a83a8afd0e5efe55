import { INELIGIBLE } from '../../../model/problem.js';
import type { Problem } from '../../../model/problem.js';
import type { Caps } from './caps.js';

/** A whole unit on the grid. A million agents' shares still add up exactly in a double. */
const UNIT = 2 ** 32;

/**
 * The rejections of fractional deferred acceptance, in integers on a fine grid. An overfull object lowers its
 * cap to the least grid point at which it stays full, so no cap ever passes below that of the exact limit.
 */
export class Sweeper {
  /** For each object, the pairs of its eligible applicants, best class first. */
  private readonly applicants: number[][];
  private readonly agentOf: Int32Array;
  private readonly share: Float64Array;
  private readonly demand: Float64Array;
  private readonly marginal: Int32Array;
  private readonly level: Float64Array;
  private overfull = new Set<number>();
  /** Whether someone has reached a new object in this pass. */
  private spread = false;

  constructor(private readonly problem: Problem) {
    const { agents, objects, preferences, pairClass } = problem;
    this.applicants = objects.map(() => []);
    this.agentOf = new Int32Array(pairClass.length);
    for (const agent of agents.keys())
      this.agentOf.fill(agent, preferences.start[agent], preferences.start[agent + 1]);
    preferences.object.forEach((object, pair) => {
      if (pairClass[pair] !== INELIGIBLE) this.applicants[object].push(pair);
    });
    for (const pairs of this.applicants) pairs.sort((a, b) => pairClass[a] - pairClass[b]);
    this.share = new Float64Array(pairClass.length);
    this.demand = new Float64Array(objects.length);
    this.marginal = new Int32Array(objects.length);
    this.level = new Float64Array(objects.length);
  }

  /**
   * Rejects from these caps on, until the grid allows no more or rejections only go round the same objects.
   * The caps must be at most those that the last call returned.
   */
  descend(caps: Caps, onPass: () => void): Caps {
    this.load(caps);
    const patience = 8 + this.demand.length;
    for (let idle = 0; this.overfull.size > 0 && idle < patience; idle = this.spread ? 0 : idle + 1) {
      onPass();
      const objects = this.overfull;
      [this.overfull, this.spread] = [new Set(), false];
      for (const object of objects) this.reject(object);
    }
    return {
      marginal: this.marginal.slice(),
      level: Array.from(this.level, BigInt),
      denominator: BigInt(UNIT),
    };
  }

  private load({ marginal, level, denominator }: Caps): void {
    const { start } = this.problem.preferences;
    this.marginal.set(marginal);
    this.level.set(level.map((value) => Number((value * BigInt(UNIT) + denominator - 1n) / denominator)));
    this.share.fill(0);
    this.demand.fill(0);
    this.overfull.clear();
    for (let agent = 0; agent + 1 < start.length; agent++) this.propose(start[agent], start[agent + 1], UNIT);
  }

  /** Offers an amount to a run of pairs on one agent's list, each of which takes what its cap allows. */
  private propose(first: number, end: number, amount: number): void {
    const { preferences, pairClass, capacity } = this.problem;
    for (let pair = first, rest = amount; pair < end && rest > 0; pair++) {
      const object = preferences.object[pair];
      if (pairClass[pair] > this.marginal[object]) continue;
      const cap = pairClass[pair] < this.marginal[object] ? UNIT : this.level[object];
      const taken = Math.min(rest, cap - this.share[pair]);
      if (taken === 0) continue;
      this.spread ||= this.share[pair] === 0;
      this.share[pair] += taken;
      this.demand[object] += taken;
      rest -= taken;
      if (this.demand[object] > capacity[object] * UNIT) this.overfull.add(object);
    }
  }

  /** Turns away whole classes while the better ones fill the object, and then levels the next. */
  private reject(object: number): void {
    const { pairClass, capacity, preferences } = this.problem;
    const applicants = this.applicants[object];
    for (let level = 0; level === 0;) {
      const marginal = pairClass[applicants[applicants.length - 1]];
      const first = applicants.findLastIndex((pair) => pairClass[pair] !== marginal) + 1;
      const holders = applicants.slice(first).filter((pair) => this.share[pair] > 0);
      const shares = holders.map((pair) => this.share[pair]);
      const excess = this.demand[object] - capacity[object] * UNIT;
      level = waterLevel(
        shares,
        shares.reduce((sum, share) => sum + share, -excess),
      );
      if (level === 0) applicants.length = first;
      else [this.marginal[object], this.level[object]] = [marginal, level];
      for (const pair of holders) {
        const rejected = Math.max(0, this.share[pair] - level);
        this.share[pair] -= rejected;
        this.demand[object] -= rejected;
        this.propose(pair + 1, preferences.start[this.agentOf[pair] + 1], rejected);
      }
    }
  }
}

/** The least whole cap under which the shares still add up to `total`. */
function waterLevel(shares: readonly number[], total: number): number {
  for (let level = 0; ;) {
    let [missing, above] = [total, 0];
    for (const share of shares) {
      missing -= Math.min(share, level);
      if (share > level) above++;
    }
    if (missing <= 0) return level;
    level += Math.ceil(missing / above);
  }
}
