/**
 * Whom each object admits. Cutoffs are read off the shares, not taken from the mechanism, so they are true of
 * any allocation. The first question costs a pass over the lists and the shares; the rest is worked out for an
 * object when it is asked for, and kept.
 */
import { groupBy } from '../../engine/algorithms/group-by.js';
import { amountAt, shareOf } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import { INELIGIBLE, NOTHING, classOf, weightOf } from '../../engine/model/problem.js';
import type { Ownership, Problem } from '../../engine/model/problem.js';
import { applicantClasses, applicantsOf, groupsAmong } from '../../engine/model/applicants.js';
import type { PriorityGroup } from '../../engine/model/applicants.js';
import { UNLISTED } from './choices.js';
import { holdingsOf, isAssignment, listPositionOf } from './holdings.js';
import { compareRatios } from '../../engine/ratio.js';
import type { Ratio } from '../../engine/ratio.js';

/** The lowest class with a share, and the latest time at which one of its holders is served. */
export interface LastServed {
  readonly priorityClass: number;
  readonly time: Ratio;
  /** One such holder. */
  readonly agent: number;
}

/** A holder is served until a *time*: her chance of what she holds or better, for each unit of her weight. */
export interface Admission {
  /** The eligible agents who list the object, by their priority class. */
  readonly groups: ReadonlyMap<number, PriorityGroup>;
  readonly applicants: number;
  /** What keeps it from admitting more, if anything does. */
  readonly limit: 'capacity' | 'quota' | undefined;
  readonly last?: LastServed;
  /** The latest time of any holder, whatever her class. */
  readonly latest: Ratio;
}

const known = new WeakMap<Allocation, Admissions>();

export function admissionsOf(problem: Problem, allocation: Allocation): Admissions {
  if (known.get(allocation)?.problem !== problem) known.set(allocation, new Admissions(problem, allocation));
  return known.get(allocation)!;
}

/** An agent's total share of the objects that she ranks at `rank` or better. */
export function reachOf(problem: Problem, allocation: Allocation, agent: number, rank: number): bigint {
  return holdingsOf(problem, allocation, agent)
    .filter((held) => rank === UNLISTED || (held.rank !== UNLISTED && held.rank <= rank))
    .reduce((sum, { entry }) => sum + amountAt(allocation, entry), 0n);
}

/** An agent's reach, as a time. Where nothing is left to chance, weights play no part. */
export function timeOf(problem: Problem, allocation: Allocation, agent: number, reach: bigint): Ratio {
  const weight = allocation.denominator === 1n ? 1 : weightOf(problem, agent);
  return { n: reach, d: weight === 1 ? allocation.denominator : allocation.denominator * BigInt(weight) };
}

class Admissions {
  /** Whether every share is 1. */
  readonly certain: boolean;
  private readonly classes: Int32Array[];
  private readonly holders: number[][];
  private readonly fixed: ReadonlyMap<number, readonly Ownership[]>;
  private applicants?: Int32Array[];
  private readonly admissions = new Map<number, Admission>();
  private readonly quotaLasts = new Map<number, LastServed | undefined>();
  private readonly fullQuotas = new Map<number, boolean>();

  constructor(
    readonly problem: Problem,
    private readonly allocation: Allocation,
  ) {
    this.certain = isAssignment(allocation);
    this.classes = applicantClasses(problem, problem.agents.keys());
    this.fixed = groupBy([...(problem.fixed ?? [])], ({ agent }) => agent);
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
      admission = { groups, applicants, limit: this.limitOf(object), ...this.lastServed(object, [object]) };
      this.admissions.set(object, admission);
    }
    return admission;
  }

  /** Among the holders of all the objects of its quota, by this object's priorities. */
  lastInQuota(object: number): LastServed | undefined {
    const { quotaOf } = this.problem;
    if (!this.quotaLasts.has(object)) {
      const members = [...quotaOf.keys()].filter((other) => quotaOf[other] === quotaOf[object]);
      this.quotaLasts.set(object, this.lastServed(object, members).last);
    }
    return this.quotaLasts.get(object);
  }

  /** The eligible agents who list it. */
  applicantsAt(object: number): number[] {
    this.applicants ??= applicantsOf(this.problem);
    return [...this.applicants[object]].filter(
      (agent) => classOf(this.problem, agent, object) !== INELIGIBLE,
    );
  }

  /** Of one class's applicants, those who have a share of the object, and those who would like more of it. */
  contenders(object: number, priorityClass: number): { placed: number[]; left: number[] } {
    const { problem, allocation } = this;
    const competes = (agent: number): boolean =>
      classOf(problem, agent, object) === priorityClass && !this.isFixed(agent, object);
    const wantsMore = (agent: number): boolean =>
      shareOf(allocation, agent, object).n < allocation.denominator &&
      reachOf(problem, allocation, agent, listPositionOf(problem, agent, object).rank) <
        BigInt(problem.demand[agent]) * allocation.denominator &&
      (this.fixed.get(agent)?.length ?? 0) < problem.demand[agent];
    return {
      placed: this.holders[object].filter(competes),
      left: this.applicantsAt(object).filter((agent) => competes(agent) && wantsMore(agent)),
    };
  }

  /** A fixed place says nothing of whom the object admits. */
  private isFixed(agent: number, object: number): boolean {
    return this.fixed.get(agent)?.some((place) => place.object === object) ?? false;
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

  /** The seats taken, over the allocation's denominator. */
  filled(object: number): bigint {
    const { allocation } = this;
    const entryOf = (agent: number): number => allocation.object.indexOf(object, allocation.start[agent]);
    return this.holders[object].reduce((sum, agent) => sum + amountAt(allocation, entryOf(agent)), 0n);
  }

  /** Of the holders of the objects `held`, by the priorities of `object`. */
  private lastServed(object: number, held: readonly number[]): Pick<Admission, 'last' | 'latest'> {
    const { problem, allocation } = this;
    let last: LastServed | undefined;
    let latest = { n: 0n, d: allocation.denominator };
    for (const own of held) {
      for (const agent of this.holders[own]) {
        if (this.isFixed(agent, own)) continue;
        const priorityClass = classOf(problem, agent, object);
        const reach = reachOf(problem, allocation, agent, listPositionOf(problem, agent, own).rank);
        const time = timeOf(problem, allocation, agent, reach);
        if (compareRatios(time, latest) > 0) latest = time;
        if (!last || (priorityClass - last.priorityClass || compareRatios(time, last.time)) > 0)
          last = { priorityClass, time, agent };
      }
    }
    return { last, latest };
  }
}
