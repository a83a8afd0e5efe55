import { amountAt, sharesOf } from '../../model/allocation.js';
import { INELIGIBLE, NOTHING } from '../../model/problem.js';
import { Budget } from '../../algorithms/budget.js';
import { infeasibilities } from '../violations/feasibility.js';
import { topHolders } from '../standings/holders.js';
import { amountNumbering, likeMinded, splitBy } from '../standings/likeness.js';
import { ABSENT } from '../standings/standings.js';
import type { Standings } from '../standings/standings.js';
import { TRUE, undecided, unless } from '../verdict.js';
import type { Verdict, Witness } from '../verdict.js';
import { firstOf } from '../violation.js';

const MOST_ADDITIONS = 50_000_000;

/**
 * Sd-envy-freeness (Han, section 7.1): by each agent's own preferences, her odds stochastically dominate
 * everyone else's. Of another's odds she counts what she is eligible for, up to her demand.
 *
 * Nobody has more of a set of objects than the greatest reach of a holder of one of them. That bound clears
 * every agent of PS in linear time. Whoever it does not clear is compared with the holders of what she
 * lists. Agents who are alike and have the same odds count once.
 */
export function envyFreeness(standings: Standings): Verdict {
  const { problem, allocation } = standings;
  const violation = firstOf(infeasibilities(standings));
  if (violation?.cause === 'share') return unless({ kind: 'violation', violation });
  const suspects = suspectsOfEnvy(standings);
  if (!suspects.includes(1)) return TRUE;

  const rows = distinctRows(standings);
  const rowNumber = new Int32Array(problem.agents.length);
  const columns = problem.objects.map((): number[] => []);
  rows.forEach((agents, index) => {
    for (const agent of agents) rowNumber[agent] = index;
    for (let entry = allocation.start[agents[0]]; entry < allocation.start[agents[0] + 1]; entry++) {
      columns[allocation.object[entry]].push(entry);
    }
  });
  const budget = new Budget(MOST_ADDITIONS);
  const situation = (agent: number): string => `${rowNumber[agent]}:${barredObjects(standings, agent)}`;
  for (const group of likeMinded(problem)) {
    const suspected = group.filter((agent) => suspects[agent]);
    for (const [agent] of splitBy(suspected, situation)) {
      const envy =
        envyOnList(standings, agent, columns, budget) ?? envyOffList(standings, agent, rows, budget);
      if (envy) return unless(envy);
      if (budget.exhausted) return undecided({ kind: 'budget', of: 'comparisons' });
    }
  }
  return TRUE;
}

/** 1 for each agent whom the bound does not clear, or who has a share of something unacceptable. */
function suspectsOfEnvy(standings: Standings): Uint8Array {
  const { problem, pairOfEntry, agentOfEntry, received } = standings;
  const { start, object } = problem.preferences;
  const suspects = new Uint8Array(problem.agents.length);
  const tops = topHolders(standings, (entry) => {
    if (pairOfEntry[entry] !== ABSENT) return standings.reach(pairOfEntry[entry]);
    suspects[agentOfEntry[entry]] = 1;
    return received[agentOfEntry[entry]];
  });
  for (let agent = 0; agent < suspects.length; agent++) {
    const demand = standings.units(problem.demand[agent]);
    // Her reach only grows down her list, so each object's ceiling is compared where it first counts.
    for (let pair = start[agent]; pair < start[agent + 1] && standings.reach(pair) < demand; pair++) {
      const ceiling = tops[object[pair]]?.measure ?? 0n;
      if (problem.pairClass[pair] !== INELIGIBLE && standings.reach(pair) < ceiling) suspects[agent] = 1;
    }
  }
  return suspects;
}

/** The agents, in groups that have the same odds. */
function distinctRows({ problem, allocation }: Standings): number[][] {
  const numberOf = amountNumbering();
  return splitBy(problem.agents.keys(), (agent) =>
    sharesOf(allocation, agent)
      .map(({ object, amount }) => `${object}=${numberOf(amount)}`)
      .sort()
      .join(),
  );
}

function barredObjects({ problem: { preferences, pairClass } }: Standings, agent: number): Int32Array {
  const first = preferences.start[agent];
  const listed = preferences.object.subarray(first, preferences.start[agent + 1]);
  return listed.filter((_, index) => pairClass[first + index] === INELIGIBLE).sort();
}

/** Someone who has more than she has of the top of her list. `columns` has each object's entries. */
function envyOnList(
  standings: Standings,
  agent: number,
  columns: readonly number[][],
  budget: Budget,
): Witness | undefined {
  const { problem, allocation, agentOfEntry } = standings;
  const { start, object, rank } = problem.preferences;
  const demand = standings.units(problem.demand[agent]);
  const totals = new Map<number, bigint>();
  let [other, most] = [ABSENT, 0n];
  for (let pair = start[agent]; pair < start[agent + 1] && standings.reach(pair) < demand; pair++) {
    const entries = problem.pairClass[pair] === INELIGIBLE ? [] : columns[object[pair]];
    budget.spend(entries.length);
    for (const entry of entries) {
      const total = (totals.get(agentOfEntry[entry]) ?? 0n) + amountAt(allocation, entry);
      totals.set(agentOfEntry[entry], total);
      if (total > most) [other, most] = [agentOfEntry[entry], total];
    }
    const endsTie = pair + 1 === start[agent + 1] || rank[pair + 1] !== rank[pair];
    if (!endsTie || most <= standings.reach(pair)) continue;
    const [first, second] = [standings.ratio(standings.reach(pair)), standings.ratio(most)];
    return { kind: 'envy', agent, other, gap: { object: object[pair], first, second } };
  }
  return undefined;
}

/** Someone who has less than she has of what is unacceptable to her. */
function envyOffList(
  standings: Standings,
  agent: number,
  rows: readonly number[][],
  budget: Budget,
): Witness | undefined {
  const { problem, allocation } = standings;
  const { start, object } = problem.preferences;
  const listed = new Set(object.subarray(start[agent], start[agent + 1]));
  const burdenOf = (holder: number): bigint =>
    sharesOf(allocation, holder).reduce(
      (sum, share) => (listed.has(share.object) ? sum : sum + share.amount),
      0n,
    );
  const burden = burdenOf(agent);
  if (burden === 0n) return undefined;
  budget.spend(standings.agentOfEntry.length);
  const other = rows.find(([holder]) => burdenOf(holder) < burden)?.[0];
  if (other === undefined) return undefined;
  const [first, second] = [standings.ratio(burden), standings.ratio(burdenOf(other))];
  return { kind: 'envy', agent, other, gap: { object: NOTHING, first, second } };
}
