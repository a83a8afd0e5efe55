import { IntList } from '../../../algorithms/int-list.js';
import { idsByName } from '../../../names.js';
import { INELIGIBLE, NOTHING, firstIndifferentAgent, pairOf } from '../../../model/problem.js';
import type { Ownership, Problem } from '../../../model/problem.js';
import type { Picker } from './dictatorship.js';
import { noteAll } from '../matcher.js';
import type { Award, TieLog } from '../matcher.js';
import { OPEN, Seating } from '../../../algorithms/flows/seating.js';
import type { Claims } from '../../../algorithms/flows/seating.js';
import { tieBreakOf } from '../tie-break.js';
import type { TieBreak } from '../tie-break.js';
import { poolSizes, quotaPool } from './greedy-picker.js';

/**
 * Picks under tied preferences (Svensson 1994; Han, sections 7.1 and 7.2). An agent picks a tie class,
 * the best in which she can be seated while everyone before her keeps a seat in theirs. A tenant who has not
 * yet picked keeps a seat at least as good as her own. One augmenting path for each unit.
 *
 * That fixes everyone's tie classes. The objects within them go by name: each agent in turn takes, best class
 * first, the objects with the first names that still let all the others keep their classes.
 */
export class AugmentingPicker implements Picker {
  /** The first options are the pairs, a claim for each tie class. After them come the tenants' guarantees. */
  private readonly claims: Claims;
  private readonly seating: Seating;
  /** For each tenant, the option of her guarantee that is her own object. */
  private readonly homes: Map<number, number>;
  /** The pairs, with each tie class in the order of its objects' names. */
  private readonly byName: Int32Array;
  /** For each agent, the first pair of the best class that has not failed her. */
  private readonly reached: Int32Array;
  private readonly tiedPreferences: boolean;
  private award!: Award;
  private log!: TieLog;

  constructor(
    private readonly problem: Problem,
    private readonly parts: number,
    tenants: readonly Ownership[],
  ) {
    ({ claims: this.claims, homes: this.homes } = claimsOf(problem, parts, tenants));
    const pools = {
      sizes: poolSizes(problem, parts),
      quotaPool: problem.quotaOf.map((_, object) => quotaPool(problem, object)),
    };
    this.seating = new Seating(pools, this.claims);
    this.byName = pairsByName(problem, this.claims);
    this.reached = new Int32Array(problem.agents.length);
    this.tiedPreferences = firstIndifferentAgent(problem) >= 0;
  }

  restart(award: Award, log: TieLog): void {
    this.award = award;
    this.log = log;
    this.reached.set(this.problem.preferences.start.subarray(0, -1));
    this.seating.restart();
    for (const option of this.homes.values()) this.seating.shift(option, this.parts);
    this.seating.time++;
  }

  pick(agent: number): boolean {
    const home = this.releaseGuarantee(agent);
    const listEnd = this.problem.preferences.start[agent + 1];
    for (; this.reached[agent] < listEnd; this.reached[agent] = this.claims.end[this.reached[agent]]) {
      if (this.seatIn(this.reached[agent], home)) return true;
    }
    return false;
  }

  /** A refusal depends on the order only if what stood in the way changed during the block. */
  endBlock(agents: Int32Array, from: number, until: number): void {
    const { seating } = this;
    if (seating.blockedSince === seating.time) noteAll(this.log, NOTHING, agents.subarray(from, until));
    seating.time++;
  }

  /** Agents go by name, too, unless the order was drawn: equals must have equal chances within a tie. */
  finish({ order, drawn }: TieBreak): void {
    const { start } = this.problem.preferences;
    if (this.tiedPreferences) {
      if (drawn) noteAll(this.log, NOTHING, order);
      for (const agent of drawn ? order : idsByName(this.problem.agents)) {
        for (let pair = start[agent]; pair < start[agent + 1]; pair = this.claims.end[pair])
          this.settle(pair);
      }
    }
    const { amount } = this.seating;
    for (const agent of order) {
      for (let pair = start[agent]; pair < start[agent + 1]; pair++) {
        if (amount[pair] > 0) this.award(agent, pair, amount[pair]);
      }
    }
  }

  /** Takes one unit out of a tenant's guarantee, and returns the region where it sat. */
  private releaseGuarantee(agent: number): number {
    const own = this.homes.get(agent);
    if (own === undefined) return OPEN;
    let option = this.claims.first[own];
    while (this.seating.amount[option] === 0) option++;
    this.seating.shift(option, -1);
    return this.seating.regionOf(option);
  }

  private seatIn(first: number, home: number): boolean {
    const { seating, byName } = this;
    const { object, end } = this.claims;
    for (let at = first; at < end[first]; at++) {
      const pair = byName[at];
      if (seating.canGrow(pair) && seating.hasFreeSeat(object[pair]) && seating.add(pair, home)) return true;
    }
    for (let at = first; at < end[first]; at++) {
      if (seating.canGrow(byName[at]) && seating.add(byName[at], home)) return true;
    }
    return false;
  }

  /** Moves the units of one tie class to the first names that they can have, and fixes them there. */
  private settle(first: number): void {
    const { seating, byName } = this;
    const end = this.claims.end[first];
    let loose = 0;
    for (let pair = first; pair < end; pair++) loose += seating.amount[pair];
    for (let at = first; at < end; at++) {
      const wanted = byName[at];
      seating.freeze(wanted);
      for (let later = at + 1; later < end && seating.amount[wanted] < loose; later++) {
        this.moveUp(byName[later], wanted);
      }
      loose -= seating.amount[wanted];
    }
  }

  private moveUp(from: number, to: number): void {
    const { seating } = this;
    while (seating.amount[from] > 0 && seating.amount[to] < this.claims.limit[to]) {
      seating.shift(from, -1);
      if (!seating.add(to, seating.regionOf(from))) return seating.shift(from, 1);
    }
  }
}

function claimsOf(
  problem: Problem,
  parts: number,
  tenants: readonly Ownership[],
): { claims: Claims; homes: Map<number, number> } {
  const { start, object, rank } = problem.preferences;
  const [objects, first, end, limit] = [new IntList(), new IntList(), new IntList(), new IntList()];
  const addClaim = (from: number, until: number): void => {
    const option = objects.length;
    for (let pair = from; pair < until; pair++) {
      objects.push(object[pair]);
      first.push(option);
      end.push(option + until - from);
      limit.push(problem.pairClass[pair] === INELIGIBLE ? 0 : parts);
    }
  };
  const classEnd = (agent: number, pair: number): number => {
    let until = pair + 1;
    while (until < start[agent + 1] && rank[until] === rank[pair]) until++;
    return until;
  };
  for (let agent = 0; agent < problem.agents.length; agent++) {
    for (let pair = start[agent]; pair < start[agent + 1]; pair = objects.length)
      addClaim(pair, classEnd(agent, pair));
  }
  const homes = new Map<number, number>();
  for (const [agent, pair] of bestOwnedPairs(problem, tenants)) {
    homes.set(agent, objects.length + pair - start[agent]);
    addClaim(start[agent], classEnd(agent, pair));
  }
  const claims = {
    object: objects.toArray(),
    first: first.toArray(),
    end: end.toArray(),
    limit: limit.toArray(),
  };
  return { claims, homes };
}

/** For each tenant, the best object of her own that she finds acceptable and that has a seat for her. */
function bestOwnedPairs(problem: Problem, tenants: readonly Ownership[]): Map<number, number> {
  const best = new Map<number, number>();
  for (const { agent, object } of tenants) {
    const pair = problem.capacity[object] > 0 ? pairOf(problem, agent, object) : -1;
    if (pair >= 0 && pair < (best.get(agent) ?? Infinity)) best.set(agent, pair);
  }
  return best;
}

function pairsByName({ objects, preferences }: Problem, { first, end }: Claims): Int32Array {
  const { object } = preferences;
  const nameRank = tieBreakOf(idsByName(objects), false).place;
  const pairs = object.map((_, pair) => pair);
  for (let pair = 0; pair < pairs.length; pair = end[pair]) {
    if (end[pair] - first[pair] === 1) continue;
    pairs.subarray(pair, end[pair]).sort((a, b) => nameRank[object[a]] - nameRank[object[b]]);
  }
  return pairs;
}
