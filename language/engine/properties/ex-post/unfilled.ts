import { addToSum } from '../../algorithms/add-to-sum.js';
import { amountAt } from '../../model/allocation.js';
import { NOTHING } from '../../model/problem.js';
import type { Standings } from '../standings/standings.js';
import type { Ideal, Witness } from '../verdict.js';
import { firstOf } from '../violation.js';

/**
 * A quick proof that feasible odds are no lottery over stable, or efficient, assignments. Whenever an agent
 * gets something worse than an object, others must fill it: for stability, others of at least her priority
 * (the fractional stability of Roth, Rothblum and Vande Vate, 1993). So their shares total at least its
 * capacity times that chance. Agents with larger demands, and objects in quotas, are passed over.
 */
export function unfilledObject(standings: Standings, ideal: Ideal): Witness | undefined {
  const { problem, allocation, taken } = standings;
  const atOrAbove = ideal === 'stable' ? sharesByPriority(standings) : undefined;
  const rivalShares = (pair: number, object: number): bigint =>
    (atOrAbove ? atOrAbove[object].get(problem.pairClass[pair])! : taken[object]) - standings.share(pair);
  const findings = standings.amongWaiting<Witness>(
    (pair, object, agent) =>
      problem.demand[agent] === 1 &&
      problem.quotaOf[object] === NOTHING &&
      rivalShares(pair, object) <
        BigInt(problem.capacity[object]) * (allocation.denominator - standings.reach(pair)),
    (wait, pair) => ({
      kind: 'unfilled',
      ideal,
      wait,
      rivalShares: standings.ratio(rivalShares(pair, wait.object)),
    }),
  );
  return firstOf(findings);
}

/** For each object, and each class that holds or waits for it, the shares of that class and the better ones. */
function sharesByPriority(standings: Standings): Map<number, bigint>[] {
  const { problem, allocation, agentOfEntry, waiting } = standings;
  const totals = problem.objects.map(() => new Map<number, bigint>());
  for (const pair of waiting.pairs) totals[problem.preferences.object[pair]].set(problem.pairClass[pair], 0n);
  for (const entry of agentOfEntry.keys()) {
    const [byClass, priorityClass] = [totals[allocation.object[entry]], standings.classAt(entry)];
    addToSum(byClass, priorityClass, amountAt(allocation, entry));
  }
  for (const byClass of totals) {
    let sum = 0n;
    for (const priorityClass of Int32Array.from(byClass.keys()).sort()) {
      byClass.set(priorityClass, (sum += byClass.get(priorityClass)!));
    }
  }
  return totals;
}
