import { amountAt, objectTotals } from '../../model/allocation.js';
import type { Allocation } from '../../model/allocation.js';
import { IntList } from '../../algorithms/int-list.js';

import { INELIGIBLE, NOTHING, classOf } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { clashingPairs } from '../../placing/clashes.js';
import { openPart } from '../../placing/closing.js';
import { sharesOfRest, withoutFixed } from '../../placing/fixed.js';
import type { Ratio } from '../../ratio.js';
import { FRACTION, NEGATIVE, WHOLE, shareSizes } from './shares.js';
import type { Faults, Wait } from '../violation.js';

/** In place of an entry or a pair: there is none. */
export const ABSENT = -1;

/**
 * Where everyone stands in an allocation, by her true preferences. An agent's *reach* at an object is the
 * paper's F(R_i, a, M): her total share of it and of all that she likes at least as much. She *waits* for
 * an object on her list if she is eligible, her share of it is below 1 and her reach is below her demand,
 * unless it clashes with a whole unit of what she likes as much.
 *
 * One pass over the ranked pairs. Where a share starts at the level at which the one before it ended, as
 * in all eating mechanisms, a reach is one of the allocation's own levels and costs no arithmetic.
 * Amounts are over the allocation's denominator. Nothing here assumes that the allocation is feasible.
 */
export class Standings {
  /** For each pair, its entry in the allocation or `ABSENT`. */
  readonly entryOfPair: Int32Array;
  /** For each entry, its pair, or `ABSENT` where the object is unacceptable to her. */
  readonly pairOfEntry: Int32Array;
  readonly agentOfEntry: Int32Array;
  /** The pairs at which an agent waits, in ascending order, and the agent of each. */
  readonly waiting: { readonly pairs: Int32Array; readonly agents: Int32Array };
  /** For each agent, the sum of her shares. */
  readonly received: bigint[] = [];
  /** For each object, and for each quota, the sum of its shares. */
  readonly taken: bigint[];
  readonly quotaTaken: bigint[];

  /** The allocation's levels, and after them the reaches that are not levels. */
  private readonly amounts: bigint[];
  /** For each pair, where in `amounts` its reach is. */
  private readonly reachIndex: Int32Array;
  private readonly sizeOfEntry: Uint8Array;
  private readonly clashing?: Uint8Array;

  constructor(
    readonly problem: Problem,
    readonly allocation: Allocation,
    /** With the fixed places and the closed objects, which the two above leave out. */
    readonly whole = { problem, allocation },
  ) {
    const pairs = problem.preferences.object.length;
    const entries = allocation.object.length;
    this.entryOfPair = new Int32Array(pairs).fill(ABSENT);
    this.pairOfEntry = new Int32Array(entries).fill(ABSENT);
    this.agentOfEntry = new Int32Array(entries);
    this.amounts = allocation.levels.slice();
    this.reachIndex = new Int32Array(pairs);
    this.sizeOfEntry = shareSizes(allocation);
    this.matchEntries();
    this.clashing = clashingPairs(problem, allocation.denominator, (pair) => this.share(pair));
    this.waiting = this.walkLists();
    this.taken = objectTotals(allocation, problem.objects.length);
    this.quotaTaken = Array.from(problem.quotaSeats, () => 0n);
    problem.quotaOf.forEach((quota, object) => {
      if (quota !== NOTHING) this.quotaTaken[quota] += this.taken[object];
    });
  }

  reach(pair: number): bigint {
    return this.amounts[this.reachIndex[pair]];
  }

  share(pair: number): bigint {
    const entry = this.entryOfPair[pair];
    return entry === ABSENT ? 0n : amountAt(this.allocation, entry);
  }

  /** Whether the entry's share is above 0. A written one may be negative. */
  isHeld(entry: number): boolean {
    return this.sizeOfEntry[entry] !== NEGATIVE;
  }

  isWhole(entry: number): boolean {
    return this.sizeOfEntry[entry] === WHOLE;
  }

  /** Whether the entry's share is between 0 and 1. */
  isPossible(entry: number): boolean {
    return this.sizeOfEntry[entry] === FRACTION || this.sizeOfEntry[entry] === WHOLE;
  }

  /** Whether she is eligible and has less than one unit. */
  mayGetMore(pair: number): boolean {
    const entry = this.entryOfPair[pair];
    return (
      this.problem.pairClass[pair] !== INELIGIBLE && (entry === ABSENT || this.sizeOfEntry[entry] < WHOLE)
    );
  }

  /** The priority class of the entry's agent at its object. */
  classAt(entry: number): number {
    const pair = this.pairOfEntry[entry];
    if (pair !== ABSENT) return this.problem.pairClass[pair];
    return classOf(this.problem, this.agentOfEntry[entry], this.allocation.object[entry]);
  }

  cellOf(entry: number): { agent: number; object: number } {
    return { agent: this.agentOfEntry[entry], object: this.allocation.object[entry] };
  }

  /** Whether one agent's amount is less than another's, for each unit of their weights. */
  lagsBehind(agent: number, amount: bigint, other: number, otherAmount: bigint): boolean {
    const { weight } = this.problem;
    if (!weight || weight[agent] === weight[other]) return amount < otherAmount;
    return amount * BigInt(weight[other]) < otherAmount * BigInt(weight[agent]);
  }

  /** A number of whole units, as an amount. */
  units(count: number): bigint {
    return count === 1 ? this.allocation.denominator : BigInt(count) * this.allocation.denominator;
  }

  ratio(amount: bigint): Ratio {
    return { n: amount, d: this.allocation.denominator };
  }

  /** What the object's capacity leaves, negative if it is exceeded. */
  spareCapacity(object: number): bigint {
    return this.units(this.problem.capacity[object]) - this.taken[object];
  }

  spareQuota(quota: number): bigint {
    return this.units(this.problem.quotaSeats[quota]) - this.quotaTaken[quota];
  }

  /** The waits that are faults, by the test `isFault`. */
  amongWaiting<Fault>(
    isFault: (pair: number, object: number, agent: number) => boolean,
    spellOut: (wait: Wait, pair: number) => Fault,
  ): Faults<Fault> {
    const { pairs, agents } = this.waiting;
    const { object } = this.problem.preferences;
    const list = new IntList();
    for (let wait = 0; wait < pairs.length; wait++) {
      if (isFault(pairs[wait], object[pairs[wait]], agents[wait])) list.push(wait);
    }
    const found = list.toArray();
    return {
      agents: found.map((wait) => agents[wait]),
      at: (index) => {
        const pair = pairs[found[index]];
        const reach = this.ratio(this.reach(pair));
        return spellOut({ agent: agents[found[index]], object: object[pair], reach }, pair);
      },
    };
  }

  private matchEntries(): void {
    const { problem, allocation } = this;
    const { start, object } = problem.preferences;
    const latestEntry = new Int32Array(problem.objects.length).fill(ABSENT);
    for (let agent = 0; agent < problem.agents.length; agent++) {
      const first = allocation.start[agent];
      for (let entry = first; entry < allocation.start[agent + 1]; entry++) {
        latestEntry[allocation.object[entry]] = entry;
        this.agentOfEntry[entry] = agent;
      }
      for (let pair = start[agent]; pair < start[agent + 1]; pair++) {
        const entry = latestEntry[object[pair]];
        if (entry < first) continue;
        this.entryOfPair[pair] = entry;
        this.pairOfEntry[entry] = pair;
      }
    }
  }

  /** Sets every reach and every agent's total, and returns who waits for what. */
  private walkLists(): Standings['waiting'] {
    const { problem, allocation, amounts, entryOfPair, reachIndex } = this;
    const { start, rank } = problem.preferences;
    const [pairs, agents] = [new IntList(), new IntList()];
    for (let agent = 0; agent < problem.agents.length; agent++) {
      const demand = this.units(problem.demand[agent]);
      let reached = 0;
      let wantsMore = true;
      for (let pair = start[agent]; pair < start[agent + 1];) {
        let end = pair;
        for (; end < start[agent + 1] && rank[end] === rank[pair]; end++) {
          if (entryOfPair[end] === ABSENT) continue;
          reached = this.add(reached, entryOfPair[end]);
          wantsMore = amounts[reached] < demand;
        }
        for (; pair < end; pair++) {
          reachIndex[pair] = reached;
          if (!wantsMore || !this.mayGetMore(pair) || this.clashing?.[pair]) continue;
          pairs.push(pair);
          agents.push(agent);
        }
      }
      for (let entry = allocation.start[agent]; entry < allocation.start[agent + 1]; entry++) {
        if (this.pairOfEntry[entry] === ABSENT) reached = this.add(reached, entry);
      }
      this.received.push(amounts[reached]);
    }
    return { pairs: pairs.toArray(), agents: agents.toArray() };
  }

  /** Where in `amounts` the sum of `amounts[index]` and an entry's share is. */
  private add(index: number, entry: number): number {
    const { allocation, amounts } = this;
    const from = allocation.from[entry];
    if (from === index || amounts[from] === amounts[index]) return allocation.until[entry];
    return amounts.push(amounts[index] + amountAt(allocation, entry)) - 1;
  }
}

const latest = new WeakMap<Allocation, Standings>();

/** The standings among all that is neither fixed nor closed, shared by all the checks of one allocation. */
export function standingsOf(problem: Problem, allocation: Allocation): Standings {
  let standings = latest.get(allocation);
  if (standings?.whole.problem !== problem) {
    const rest = sharesOfRest(problem, allocation);
    standings = new Standings(openPart(withoutFixed(problem), rest), rest, { problem, allocation });
    latest.set(allocation, standings);
  }
  return standings;
}
