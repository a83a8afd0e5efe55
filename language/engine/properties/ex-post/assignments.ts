import { fromRows } from '../../model/allocation.js';
import type { Allocation } from '../../model/allocation.js';
import { NOTHING } from '../../model/problem.js';
import type { Budget } from '../../algorithms/budget.js';
import type { Standings } from '../standings/standings.js';

/** A demand, a capacity or a quota, while an assignment is being made. */
interface Limit {
  /** How many more units it allows. */
  free: number;
  /** How many of its entries are still to be decided. */
  undecided: number;
  /** The odds use it up, so every assignment of a lottery with those odds must. */
  readonly binding: boolean;
}

/** The entries of a feasible allocation whose shares are neither 0 nor 1. */
export function uncertainEntries(standings: Standings): number[] {
  return [...standings.agentOfEntry.keys()].filter((entry) => !standings.isWhole(entry));
}

/**
 * Every feasible assignment that agrees with the odds on all that is certain, as the places in `uncertain`
 * of the entries that it has. Only these can be part of a lottery with those odds. Backtracking, without
 * recursion; it stops early if the budget runs out.
 */
export function* fittingAssignments(
  standings: Standings,
  uncertain: readonly number[],
  budget: Budget,
): Generator<number[]> {
  const limits = limitsOf(standings, uncertain);
  const taken: boolean[] = [];
  const decide = (take: boolean): boolean => {
    const own = limits[taken.length];
    if (own.some(({ free, undecided, binding }) => (take ? free === 0 : binding && undecided <= free)))
      return false;
    for (const limit of own) [limit.free, limit.undecided] = [limit.free - Number(take), limit.undecided - 1];
    taken.push(take);
    return true;
  };
  const undo = (): boolean => {
    const took = taken.pop()!;
    for (const limit of limits[taken.length]) {
      [limit.free, limit.undecided] = [limit.free + Number(took), limit.undecided + 1];
    }
    return took;
  };
  while (budget.spend(1)) {
    if (taken.length === uncertain.length) yield [...taken.keys()].filter((place) => taken[place]);
    else if (decide(true) || decide(false)) continue;
    do if (taken.length === 0) return;
    while (!(undo() && decide(false)));
  }
}

/** The assignment that has the allocation's certain entries, and the chosen ones. */
export function assignmentOf(standings: Standings, chosen: ReadonlySet<number>): Allocation {
  const { problem, allocation } = standings;
  return fromRows(problem.agents.length, 1n, (agent) => {
    const row = [];
    for (let entry = allocation.start[agent]; entry < allocation.start[agent + 1]; entry++) {
      const held = chosen.has(entry) || standings.isWhole(entry);
      if (held) row.push({ object: allocation.object[entry], amount: 1n });
    }
    return row;
  });
}

/** For each uncertain entry, the limits that it counts against, once the certain entries are given out. */
function limitsOf(standings: Standings, uncertain: readonly number[]): Limit[][] {
  const { problem, allocation, agentOfEntry } = standings;
  const limits = (sizes: Int32Array, used: readonly bigint[]): Limit[] =>
    Array.from(sizes, (free, at) => ({ free, undecided: 0, binding: used[at] === standings.units(free) }));
  const demands = limits(problem.demand, standings.received);
  const capacities = limits(problem.capacity, standings.taken);
  const quotas = limits(problem.quotaSeats, standings.quotaTaken);
  const ofEntry = Array.from(agentOfEntry, (agent, entry) => {
    const object = allocation.object[entry];
    const quota = problem.quotaOf[object];
    return [demands[agent], capacities[object], ...(quota === NOTHING ? [] : [quotas[quota]])];
  });
  const open = new Set(uncertain);
  ofEntry.forEach((own, entry) =>
    own.forEach((limit) => (open.has(entry) ? limit.undecided++ : limit.free--)),
  );
  return uncertain.map((entry) => ofEntry[entry]);
}
