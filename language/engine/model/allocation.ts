import { groupByKey } from '../algorithms/counting-sort.js';
import { IntList } from '../algorithms/int-list.js';
import { NOTHING } from './problem.js';
import { lcm } from '../ratio.js';
import type { Ratio } from '../ratio.js';
import type { SeatChange } from './seats.js';

/**
 * Where an object stops: classes before `priorityClass` may have it throughout, that class until `time`,
 * and later classes not at all.
 */
export interface Cutoff {
  readonly priorityClass: number;
  /** Over the allocation's denominator. */
  readonly time: bigint;
}

/** The order in which chance put the agents, which the waiting lists of all later rounds keep. */
export interface LotteryOrder {
  /** First to last. */
  readonly agents: Int32Array;
  /** Set where each object drew an order of its own, which replaces `agents`: its applicants, first to last. */
  readonly atObjects?: readonly Int32Array[];
  /** Whether priority comes before this order on a waiting list. It does not under a mechanism that reads none. */
  readonly byPriority: boolean;
}

export interface DrawnOrder extends LotteryOrder {
  /** Each agent's lottery number, from 1 (first), where one order decided the assignment itself. */
  readonly numbers?: Int32Array;
  /** For each object, the eligible agents who would rather have it than what they got, next in line first. */
  readonly waitingLists: readonly Int32Array[];
}

/** An agent's change of place between two rounds. Either end may be `NOTHING`. */
export interface Move {
  readonly agent: number;
  readonly from: number;
  readonly to: number;
}

export interface Offers {
  /** From 2: the draw itself is round 1. */
  readonly round: number;
  readonly moves: readonly Move[];
  /** How many agents the round before did not have. */
  readonly late: number;
  /** The names of all who have left, in any round. The problem need not have them any more. */
  readonly declined: readonly string[];
  /** The names of the objects that hold more than their seats or their quota allow, and so offer nothing. */
  readonly overLimit: readonly string[];
}

/** An object that was closed for being short of its minimum, and the total that it had then. */
export interface Closure {
  readonly object: number;
  readonly had: Ratio;
}

/** How far an allocation can be trusted, and what it depends on. */
export interface Provenance {
  /** Set where the shares are estimates from this many draws. */
  readonly sample?: { readonly draws: number; readonly seed: string };
  /** Set where this is one assignment, drawn with this seed. */
  readonly draw?: { readonly seed: string; readonly order?: DrawnOrder; readonly offers?: Offers };
  /** The versions of the rules that picked these odds from several that fit the definition, as in `tied-dc 1`. */
  readonly rule?: string;
  /** In the order of closing. */
  readonly closed?: readonly Closure[];
  /** These are mean odds, and each draw keeps the minimums by itself. */
  readonly closesByDraw?: boolean;
  /** For a draw by rounding: the groups of `together` whose members' odds differ. */
  readonly unequalGroups?: readonly number[];
  /** Ties between agents fell to their declared order. */
  readonly usedAgentOrder?: boolean;
  /** Ties in preferences fell to their written order. */
  readonly usedListedOrder?: boolean;
  /** Ties in preferences were broken at random, with this seed. */
  readonly indifferenceSeed?: string;
  /**
   * It is not proved to be the best. For `dc`, the odds are still certified fair. With `closing`, `min-rank` ran out of
   * steps in choosing what to close.
   */
  readonly unproved?: boolean | 'closing';
}

/**
 * Everyone's odds, as plain data. Agent `i` has the *entries* from `start[i]` up to `start[i + 1]`, one for
 * each object of which her share is not 0. An entry's share is `levels[until] - levels[from]`, over the
 * denominator. A city's shares have a thousand digits each but are differences of a few hundred cutoff
 * times, so only those times are stored.
 */
export interface Allocation extends Provenance {
  readonly denominator: bigint;
  /** `levels[0]` is 0. */
  readonly levels: readonly bigint[];
  readonly start: Int32Array;
  readonly object: Int32Array;
  readonly from: Int32Array;
  readonly until: Int32Array;
  /** The same odds with the pools as objects, where the problem has pools and the odds were computed. */
  readonly byPool?: Allocation;
  /** From `with capacities`: the seats that it was computed with, and is judged by. */
  readonly seatChanges?: readonly SeatChange[];
  /** Set by mechanisms that have cutoffs: one for each object, `undefined` where it is open to all. */
  readonly cutoffs?: readonly (Cutoff | undefined)[];
}

export interface Share {
  readonly object: number;
  /** Over the allocation's denominator. */
  readonly amount: bigint;
}

export function amountAt({ levels, from, until }: Allocation, entry: number): bigint {
  return from[entry] === 0 ? levels[until[entry]] : levels[until[entry]] - levels[from[entry]];
}

/** An agent's shares that are not 0, in no particular order. */
export function sharesOf(allocation: Allocation, agent: number): Share[] {
  const shares: Share[] = [];
  for (let entry = allocation.start[agent]; entry < allocation.start[agent + 1]; entry++) {
    shares.push({ object: allocation.object[entry], amount: amountAt(allocation, entry) });
  }
  return shares;
}

export function shareOf(allocation: Allocation, agent: number, object: number): Ratio {
  for (let entry = allocation.start[agent]; entry < allocation.start[agent + 1]; entry++) {
    if (allocation.object[entry] === object)
      return { n: amountAt(allocation, entry), d: allocation.denominator };
  }
  return { n: 0n, d: 1n };
}

/** An allocation from each agent's shares. `row` names an object at most once; zeros are dropped. */
export function fromRows(
  agents: number,
  denominator: bigint,
  row: (agent: number) => Iterable<Share>,
): Allocation {
  const start = new Int32Array(agents + 1);
  const objects = new IntList();
  const until = new IntList();
  const levels = [0n, denominator];
  for (let agent = 0; agent < agents; agent++) {
    for (const { object, amount } of row(agent)) {
      if (amount === 0n) continue;
      objects.push(object);
      until.push(amount === denominator ? 1 : levels.push(amount) - 1);
    }
    start[agent + 1] = objects.length;
  }
  const from = new Int32Array(objects.length);
  return { denominator, levels, start, object: objects.toArray(), from, until: until.toArray() };
}

/** An allocation from, for each agent, a map of objects to shares with any denominators. */
export function fromRatios(rows: readonly (ReadonlyMap<number, Ratio> | undefined)[]): Allocation {
  let denominator = 1n;
  for (const row of rows) for (const { d } of row?.values() ?? []) denominator = lcm(denominator, d);
  return fromRows(rows.length, denominator, (agent) =>
    Array.from(rows[agent] ?? [], ([object, { n, d }]) => ({ object, amount: n * (denominator / d) })),
  );
}

/** The allocation that gives each agent her object, or `NOTHING`, for sure. */
export function fromAssignment(objectOf: ArrayLike<number>): Allocation {
  const start = new Int32Array(objectOf.length + 1);
  const object = new Int32Array(objectOf.length);
  let entries = 0;
  for (let agent = 0; agent < objectOf.length; agent++) {
    if (objectOf[agent] !== NOTHING) object[entries++] = objectOf[agent];
    start[agent + 1] = entries;
  }
  return {
    denominator: 1n,
    levels: [0n, 1n],
    start,
    object: object.subarray(0, entries),
    from: new Int32Array(entries),
    until: new Int32Array(entries).fill(1),
  };
}

/** For each object, the sum of its shares. It counts how often each level is added, and multiplies once. */
export function objectTotals({ levels, object, from, until }: Allocation, objects: number): bigint[] {
  const { start, members } = groupByKey(object, objects);
  const times = new Int32Array(levels.length);
  const settle = (total: bigint, level: number): bigint => {
    const count = times[level];
    times[level] = 0;
    return count === 0 ? total : total + (count === 1 ? levels[level] : BigInt(count) * levels[level]);
  };
  return Array.from({ length: objects }, (_, at) => {
    const entries = members.subarray(start[at], start[at + 1]);
    for (const entry of entries) {
      times[until[entry]]++;
      times[from[entry]]--;
    }
    return entries.reduce((total, entry) => settle(settle(total, until[entry]), from[entry]), 0n);
  });
}
