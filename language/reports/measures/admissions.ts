/**
 * Whom each object admits. Cutoffs are read off the shares, not taken from the mechanism, so they are true of
 * any allocation. The first question costs a pass over the lists and the shares; the rest is worked out for an
 * object when it is asked for, and kept.
 */
import { amountAt } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import { NOTHING, classOf } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { applicantClasses, groupsAmong } from '../../engine/model/applicants.js';
import type { PriorityGroup } from '../../engine/model/applicants.js';
import { UNLISTED, holdingsOf, isAssignment, listPositionOf } from './holdings.js';

/** Amounts are over the allocation's denominator. */
export interface Admission {
  /** The eligible agents who list the object, by their priority class. */
  readonly groups: ReadonlyMap<number, PriorityGroup>;
  readonly applicants: number;
  /** What keeps it from admitting more, if anything does. */
  readonly limit: 'capacity' | 'quota' | undefined;
  /** The lowest class with a share, and the most that one of its holders has of this object or better. */
  readonly last?: { readonly priorityClass: number; readonly reach: bigint };
  /** The most that any holder has of this object or better, whatever her class. */
  readonly latest: bigint;
}

const known = new WeakMap<Allocation, Admissions>();

export function admissionsOf(problem: Problem, allocation: Allocation): Admissions {
  if (known.get(allocation)?.problem !== problem) known.set(allocation, new Admissions(problem, allocation));
  return known.get(allocation)!;
}

/** An agent's total share of the objects that she ranks at `rank` or better. */
function reachOf(problem: Problem, allocation: Allocation, agent: number, rank: number): bigint {
  return holdingsOf(problem, allocation, agent)
    .filter((held) => rank === UNLISTED || (held.rank !== UNLISTED && held.rank <= rank))
    .reduce((sum, { entry }) => sum + amountAt(allocation, entry), 0n);
}

class Admissions {
  /** Whether every share is 1. */
  readonly certain: boolean;
  private readonly classes: Int32Array[];
  private readonly holders: number[][];
  private readonly admissions = new Map<number, Admission>();
  private readonly fullQuotas = new Map<number, boolean>();

  constructor(
    readonly problem: Problem,
    private readonly allocation: Allocation,
  ) {
    this.certain = isAssignment(allocation);
    this.classes = applicantClasses(problem, problem.agents.keys());
    this.holders = problem.objects.map(() => []);
    for (let agent = 0; agent < problem.agents.length; agent++) {
      for (let entry = allocation.start[agent]; entry < allocation.start[agent + 1]; entry++) {
        this.holders[allocation.object[entry]].push(agent);
      }
    }
  }

  at(object: number): Admission {
    let admission = this.admissions.get(object);
    if (!admission) {
      const groups = groupsAmong(this.classes[object]);
      const applicants = [...groups.values()].reduce((sum, { size }) => sum + size, 0);
      admission = { groups, applicants, limit: this.limitOf(object), ...this.lastServed(object) };
      this.admissions.set(object, admission);
    }
    return admission;
  }

  private limitOf(object: number): Admission['limit'] {
    const { capacity, quotaOf, quotaSeats } = this.problem;
    const { denominator } = this.allocation;
    if (this.filled(object) >= BigInt(capacity[object]) * denominator) return 'capacity';
    const quota = quotaOf[object];
    if (quota === NOTHING) return undefined;
    if (!this.fullQuotas.has(quota)) {
      const used = quotaOf.reduce(
        (sum, its, member) => (its === quota ? sum + this.filled(member) : sum),
        0n,
      );
      this.fullQuotas.set(quota, used >= BigInt(quotaSeats[quota]) * denominator);
    }
    return this.fullQuotas.get(quota) ? 'quota' : undefined;
  }

  private filled(object: number): bigint {
    const { allocation } = this;
    const entryOf = (agent: number): number => allocation.object.indexOf(object, allocation.start[agent]);
    return this.holders[object].reduce((sum, agent) => sum + amountAt(allocation, entryOf(agent)), 0n);
  }

  private lastServed(object: number): Pick<Admission, 'last' | 'latest'> {
    const { problem, allocation } = this;
    let last: Admission['last'];
    let latest = 0n;
    for (const agent of this.holders[object]) {
      const priorityClass = classOf(problem, agent, object);
      const reach = reachOf(problem, allocation, agent, listPositionOf(problem, agent, object).rank);
      if (reach > latest) latest = reach;
      if (
        !last ||
        priorityClass > last.priorityClass ||
        (priorityClass === last.priorityClass && reach > last.reach)
      ) {
        last = { priorityClass, reach };
      }
    }
    return { last, latest };
  }
}
