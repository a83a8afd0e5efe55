import { firstMultipleDemand, weightOf } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { isMember } from '../../engine/model/seats.js';
import type { Judgement } from '../../engine/properties/judge.js';
import type { Ratio } from '../../engine/ratio.js';
import { admissionsOf } from './admissions.js';
import type { Result } from '../report.js';
import { groupBy } from '../../engine/algorithms/group-by.js';
import { seatView } from '../../engine/pools/view.js';
import { distanceOf } from './pools.js';
import type { Distance } from './pools.js';

/** The last priority group with a share of some seats. */
export interface LastGroup {
  /** From 1, among the groups of the applicants. */
  readonly number: number;
  /** Whether all applicants have one priority, a reserve apart. */
  readonly isOnly: boolean;
  /** One of its holders. */
  readonly agent: number;
  /** The last distance admitted, where distance decides. */
  readonly distance?: Distance;
  /** Whether the seats are reserved for a class that it is in. */
  readonly inReserve: boolean;
  /** Whether weights matter within it. */
  readonly weighted: boolean;
  /** In an assignment that leaves some of it wanting a seat: how many, and how many got one. */
  readonly drawn?: { readonly placed: number; readonly left: number };
}

export interface Cutoff {
  readonly limit: 'capacity' | 'quota';
  /** Absent where priorities are not kept, as no group is then cut off before another. */
  readonly last?: LastGroup;
  /** When the seats run out, where that is before the end. */
  readonly time?: Ratio;
}

/** The seats of one object that are given out together: all, or those of one grade or one reserve. */
export interface SeatGroup {
  readonly object: number;
  readonly grade?: number;
  readonly reserve?: string;
  /** Whether these are the open seats of a grade that has reserved ones too. */
  readonly open: boolean;
  readonly seats: number;
  readonly filled: Ratio;
  /** Of reserved seats, only those in the class. */
  readonly applicants: number;
  /** Absent where they have room. */
  readonly cutoff?: Cutoff;
}

export function keepsPriorities({ counts, fairnessUnjudged }: Judgement): boolean {
  return counts['justified-envy'] === 0 && !fairnessUnjudged;
}

/** For each object, its groups of seats. Of several, those that have no seats are left out. */
export function seatGroupsOf(
  problem: Problem,
  { allocation, judgement }: Result,
): (object: number) => SeatGroup[] {
  const view = seatView(problem, allocation);
  const { pools, capacity } = view.problem;
  const admissions = admissionsOf(view.problem, view.allocation);
  const timed = firstMultipleDemand(problem) < 0;
  const early = (time: Ratio): Ratio | undefined =>
    timed && time.n > 0n && time.n < time.d ? time : undefined;
  const cutoffOf = (pool: number, object: number): Cutoff | undefined => {
    const { limit, last, latest, groups } = admissions.at(pool);
    if (!limit) return undefined;
    const number = last && keepsPriorities(judgement) && groups.get(last.priorityClass)?.number;
    if (!number) return { limit, time: early(latest) };
    const { agent, priorityClass, time } = last;
    // Plain odds say all by their time, and a city's are too long to go through again.
    const { placed, left } =
      admissions.certain || problem.weight
        ? admissions.contenders(pool, priorityClass)
        : { placed: [], left: undefined };
    const reserve = pools?.[pool].reserve;
    return {
      limit,
      time: left?.length === 0 ? undefined : early(time),
      last: {
        number,
        isOnly: (reserve ? admissionsOf(problem, allocation).at(object).groups : groups).size === 1,
        agent,
        distance: distanceOf(problem, agent, object),
        inReserve: reserve !== undefined && isMember(reserve, agent),
        weighted: placed.some((holder) => weightOf(problem, holder) > 1),
        drawn: admissions.certain && left?.length ? { placed: placed.length, left: left.length } : undefined,
      },
    };
  };
  const applicantsAt = (pool: number): number => {
    const reserve = pools?.[pool].reserve;
    return reserve
      ? admissions.applicantsAt(pool).filter((agent) => isMember(reserve, agent)).length
      : admissions.at(pool).applicants;
  };
  const poolsAt = pools && groupBy([...pools.keys()], (pool) => pools[pool].object);
  return (object) => {
    const all = poolsAt?.get(object) ?? [object];
    const seated = all.filter((pool) => capacity[pool] > 0);
    return (seated.length > 0 ? seated : all.slice(0, 1)).map((pool) => ({
      object,
      grade: pools?.[pool].grade,
      reserve: pools?.[pool].reserve?.name,
      open:
        !!pools &&
        !pools[pool].reserve &&
        all.some((other) => pools[other].reserve && pools[other].grade === pools[pool].grade),
      seats: capacity[pool],
      filled: { n: admissions.filled(pool), d: allocation.denominator },
      applicants: applicantsAt(pool),
      cutoff: cutoffOf(pool, object),
    }));
  };
}
