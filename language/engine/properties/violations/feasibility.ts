import { amountAt } from '../../model/allocation.js';
import { IntList } from '../../algorithms/int-list.js';
import { NOTHING } from '../../model/problem.js';
import { stretched } from '../../placing/fixed.js';
import { ABSENT, Standings } from '../standings/standings.js';
import type { Faults, Infeasibility } from '../violation.js';
import { brokenRules } from './placing.js';

const code = 'infeasible';

/**
 * What keeps a table of shares from being an allocation (Han, section 2): a share below 0 or above 1, or a
 * demand, capacity or quota exceeded; or a broken rule of placing. It wrongs no one agent. Linear in the shares.
 */
export function infeasibilities(standings: Standings): Faults<Infeasibility> {
  const { problem, allocation } = standings.whole;
  const excess = excesses(problem.fixed ? new Standings(stretched(problem), allocation) : standings);
  const broken = brokenRules(problem, allocation);
  return {
    agents: new Int32Array(broken.length + excess.agents.length).fill(ABSENT),
    at: (index) => broken[index] ?? excess.at(index - broken.length),
  };
}

function excesses(standings: Standings): Faults<Infeasibility> {
  const { problem, allocation, agentOfEntry, received } = standings;
  const impossible = new IntList();
  for (let entry = 0; entry < agentOfEntry.length; entry++) {
    if (!standings.isPossible(entry)) impossible.push(entry);
  }
  const sated = new IntList();
  for (let agent = 0; agent < received.length; agent++) {
    if (received[agent] > standings.units(problem.demand[agent])) sated.push(agent);
  }
  const overfull = overfullPlaces(standings, impossible.toArray());
  return {
    agents: new Int32Array(impossible.length + sated.length + overfull.length).fill(ABSENT),
    at(index) {
      if (index < impossible.length) {
        const entry = impossible.get(index);
        const total = standings.ratio(amountAt(allocation, entry));
        return { code, cause: 'share', ...standings.cellOf(entry), total };
      }
      const later = index - impossible.length;
      if (later < overfull.length) return overfull[later];
      const agent = sated.get(later - overfull.length);
      return { code, cause: 'demand', agent, total: standings.ratio(received[agent]) };
    },
  };
}

/** The objects and quotas that are exceeded. No entry in `blamed` is named again. */
function overfullPlaces(standings: Standings, blamed: Int32Array): Infeasibility[] {
  const { problem, taken, quotaTaken } = standings;
  const objects = [...problem.objects.keys()].filter((object) => standings.spareCapacity(object) < 0n);
  const quotas = [...problem.quotaSeats.keys()].filter((quota) => standings.spareQuota(quota) < 0n);
  if (objects.length + quotas.length === 0) return [];

  const named = new Uint8Array(standings.agentOfEntry.length);
  for (const entry of blamed) named[entry] = 1;
  const found: Infeasibility[] = [];
  const lastAtObject = lastHolders(standings, named, (object) => object);
  for (const object of objects) {
    const entry = lastAtObject.get(object);
    if (entry !== undefined) named[entry] = 1;
    const cell = entry === undefined ? { object } : standings.cellOf(entry);
    found.push({ code, cause: 'capacity', ...cell, total: standings.ratio(taken[object]) });
  }
  const lastInQuota = lastHolders(standings, named, (object) => problem.quotaOf[object]);
  for (const quota of quotas) {
    const entry = lastInQuota.get(quota);
    const cell = entry === undefined ? {} : standings.cellOf(entry);
    found.push({ code, cause: 'quota', quota, ...cell, total: standings.ratio(quotaTaken[quota]) });
  }
  return found;
}

/** For each group of objects, the entry not yet named that has the lowest priority, and comes last. */
function lastHolders(
  standings: Standings,
  named: Uint8Array,
  groupOf: (object: number) => number,
): Map<number, number> {
  const last = new Map<number, number>();
  for (let entry = 0; entry < named.length; entry++) {
    const group = groupOf(standings.allocation.object[entry]);
    if (named[entry] || group === NOTHING) continue;
    const rival = last.get(group);
    if (rival === undefined || standings.classAt(entry) >= standings.classAt(rival)) last.set(group, entry);
  }
  return last;
}
