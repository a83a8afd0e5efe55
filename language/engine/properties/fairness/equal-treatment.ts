import { amountAt } from '../../model/allocation.js';
import { classUnder } from '../../model/problem.js';
import { Budget } from '../../algorithms/budget.js';
import { amountNumbering, likeMinded, splitBy } from '../standings/likeness.js';
import { ABSENT } from '../standings/standings.js';
import type { Standings } from '../standings/standings.js';
import { TRUE, undecided, unless } from '../verdict.js';
import type { Verdict } from '../verdict.js';
import { oddsIn } from '../standings/welfare.js';

const MOST_LOOKUPS = 300_000_000;

/**
 * Equal treatment of equals (Han, section 3): agents with the same preferences, and the same priority at
 * every object, have the same odds. Agents are grouped by their lists, and a group whose odds differ is split
 * by one object's priorities after another, until its parts agree. Never all pairs of agents.
 */
export function equalTreatment(standings: Standings): Verdict {
  const { problem, allocation } = standings;
  const { start, object } = problem.preferences;
  const numberOf = amountNumbering();
  const welfare = new Int32Array(problem.agents.length);
  const isMixed = (group: number[]): boolean => group.some((agent) => welfare[agent] !== welfare[group[0]]);
  const budget = new Budget(MOST_LOOKUPS);

  for (const group of likeMinded(problem)) {
    if (group.length === 1) continue;
    splitBy(group, (agent) => welfareKey(standings, agent, numberOf)).forEach((part, index) => {
      for (const agent of part) welfare[agent] = index;
    });
    let mixed = [group].filter(isMixed);
    // Their odds most likely differ because of their priorities at what they list.
    for (const objects of [object.subarray(start[group[0]], start[group[0] + 1]), problem.objects.keys()]) {
      for (const at of objects) {
        if (mixed.length === 0) break;
        if (!budget.spend(mixed.reduce((sum, part) => sum + part.length, 0))) {
          return undecided({ kind: 'budget', of: 'comparisons' });
        }
        const classAt = (agent: number): number => classUnder(problem.priorities[at], agent);
        mixed = mixed.flatMap((part) => splitBy(part, classAt)).filter(isMixed);
      }
    }
    if (mixed.length === 0) continue;
    const agent = mixed[0][0];
    const other = mixed[0].find((equal) => welfare[equal] !== welfare[agent])!;
    const [odds, otherOdds] = [oddsIn(problem, allocation, agent), oddsIn(problem, allocation, other)];
    return unless({ kind: 'unequal', agent, other, odds, otherOdds });
  }
  return TRUE;
}

/** The same for like-minded agents whose odds differ only between objects that they tie. */
function welfareKey(standings: Standings, agent: number, numberOf: (amount: bigint) => number): string {
  const { problem, allocation, pairOfEntry } = standings;
  const parts = new Set<string>();
  for (let entry = allocation.start[agent]; entry < allocation.start[agent + 1]; entry++) {
    const pair = pairOfEntry[entry];
    if (pair === ABSENT) parts.add(`${allocation.object[entry]}=${numberOf(amountAt(allocation, entry))}`);
    else parts.add(`${problem.preferences.rank[pair]}:${numberOf(standings.reach(pair))}`);
  }
  return [...parts].sort().join();
}
