import { amountAt } from '../../model/allocation.js';
import { IntList } from '../../algorithms/int-list.js';
import { INELIGIBLE, OWNER } from '../../model/problem.js';
import { noiseMargin } from '../standings/noise.js';
import { ABSENT } from '../standings/standings.js';
import type { Standings } from '../standings/standings.js';
import type { Faults, Irrationality } from '../violation.js';

const code = 'not-individually-rational';

/**
 * Failures of individual rationality (Han, sections 2 and 7.2): a share of an object that is unacceptable
 * to her or for which she is ineligible, or an owner whose odds do not dominate what she owns. Linear in
 * the shares and the owners' lists.
 */
export function irrationalities(standings: Standings): Faults<Irrationality> {
  const { problem, pairOfEntry, agentOfEntry } = standings;
  const [unwanted, agents] = [new IntList(), new IntList()];
  for (let entry = 0; entry < pairOfEntry.length; entry++) {
    const pair = pairOfEntry[entry];
    if ((pair !== ABSENT && problem.pairClass[pair] !== INELIGIBLE) || !standings.isHeld(entry)) continue;
    unwanted.push(entry);
    agents.push(agentOfEntry[entry]);
  }
  const owners = dispossessedOwners(standings);
  for (const { agent } of owners) agents.push(agent);
  return {
    agents: agents.toArray(),
    at: (index) =>
      index < unwanted.length
        ? unwantedShare(standings, unwanted.get(index))
        : owners[index - unwanted.length],
  };
}

/** The first share of an object that is not on its holder's list. */
export function unacceptableShare(standings: Standings): Irrationality | undefined {
  const entry = standings.pairOfEntry.findIndex((pair, at) => pair === ABSENT && standings.isHeld(at));
  return entry < 0 ? undefined : unwantedShare(standings, entry);
}

function unwantedShare(standings: Standings, entry: number): Irrationality {
  const cause = standings.pairOfEntry[entry] === ABSENT ? 'unacceptable' : 'ineligible';
  const share = standings.ratio(amountAt(standings.allocation, entry));
  return { code, cause, ...standings.cellOf(entry), share };
}

function dispossessedOwners(standings: Standings): Irrationality[] {
  const { owners, preferences, pairClass, demand } = standings.problem;
  const { start, object, rank } = preferences;
  const margin = noiseMargin(standings);
  const found: Irrationality[] = [];
  for (const agent of Int32Array.from(new Set(owners.map((owner) => owner.agent))).sort()) {
    const ownedPairs: number[] = [];
    for (let pair = start[agent]; pair < start[agent + 1]; pair++) {
      if (pairClass[pair] === OWNER) ownedPairs.push(pair);
    }
    const ownedUpToRank = new Map(ownedPairs.map((pair, index) => [rank[pair], index + 1]));
    for (const pair of ownedPairs) {
      const owned = Math.min(demand[agent], ownedUpToRank.get(rank[pair])!);
      // One draw that falls short of her whole demand proves a loss. Short of less, other draws may make it up.
      const noise = owned < demand[agent] ? margin * BigInt(demand[agent]) : 0n;
      if (standings.reach(pair) + noise >= standings.units(owned)) continue;
      const reach = standings.ratio(standings.reach(pair));
      found.push({ code, cause: 'owner', agent, object: object[pair], reach, owned });
    }
  }
  return found;
}
