import { NOTHING } from '../../model/problem.js';
import { bindingQuotas, quotaClasses } from '../../model/quota-ranking.js';
import { firstViolation } from '../property.js';
import { holderReach } from '../standings/holders.js';
import type { Standings } from '../standings/standings.js';
import type { Witness } from '../verdict.js';
import { VIOLATION_CODES, firstOf } from '../violation.js';

/** An agent's place in a quota's queue: her class, and then her chance for each unit of her weight. */
interface Claimant {
  readonly agent: number;
  readonly priorityClass: number;
  readonly reach: bigint;
}

/** What keeps the odds from being quota-fair, which without quotas is ex-ante fair. */
export function unfairness(standings: Standings): Witness | undefined {
  return firstViolation(standings, VIOLATION_CODES) ?? quotaUnfairness(standings);
}

/**
 * Someone who waits for an object that has free seats, and whose place is ahead of that of a holder of its full
 * quota. She may be that holder herself. The allocation has no waste, and no share off a list. Linear in the
 * shares and the waits.
 */
function quotaUnfairness(standings: Standings): Witness | undefined {
  const { problem, allocation, agentOfEntry, pairOfEntry } = standings;
  const [quotaOf, classes] = [bindingQuotas(problem), quotaClasses(problem)];
  const isAhead = (one: Claimant, other: Claimant): boolean =>
    one.priorityClass === other.priorityClass
      ? standings.lagsBehind(one.agent, one.reach, other.agent, other.reach)
      : one.priorityClass < other.priorityClass;

  const lastServed = new Map<number, Claimant & { held: number }>();
  allocation.object.forEach((held, entry) => {
    if (quotaOf[held] === NOTHING) return;
    const priorityClass = classes[pairOfEntry[entry]];
    const holder = { agent: agentOfEntry[entry], priorityClass, reach: holderReach(standings, entry), held };
    const last = lastServed.get(quotaOf[held]);
    if (!last || isAhead(last, holder)) lastServed.set(quotaOf[held], holder);
  });

  const rivals = problem.objects.map((_, object) =>
    standings.spareCapacity(object) > 0n ? lastServed.get(quotaOf[object]) : undefined,
  );
  const faults = standings.amongWaiting<Witness>(
    (pair, object, agent) => {
      const rival = rivals[object];
      return !!rival && isAhead({ agent, priorityClass: classes[pair], reach: standings.reach(pair) }, rival);
    },
    (wait, pair) => {
      const { agent: other, held, reach, priorityClass } = rivals[wait.object]!;
      const otherReach = priorityClass === classes[pair] ? standings.ratio(reach) : undefined;
      return { kind: 'quota', wait, other, held, otherReach };
    },
  );
  return firstOf(faults);
}
