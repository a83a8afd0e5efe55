import { firstMultipleDemand } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Ratio } from '../../engine/ratio.js';
import { notationFor } from '../notation.js';
import { admissionsOf } from './admissions.js';
import { readableNumber, wholeText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import type { Result } from '../report.js';
import { groupBy } from '../../engine/algorithms/group-by.js';
import { gradeText } from '../../engine/pools/layout.js';
import { seatView } from '../../engine/pools/view.js';
import { distanceOf, distanceText } from './pools.js';
import type { Distance } from './pools.js';

export interface PublishedCutoff {
  /** The last priority group with a share, where priorities decide and there are several. */
  readonly group?: number;
  /** When it runs out, where that is before the end. */
  readonly time?: Ratio;
  /** `group 2 at 1/2`, `group 3`, `at 1/2`, `at 1/4 × weight`, `within 850 m` or `full` */
  readonly text: string;
  /** The last distance admitted, where distance decides. */
  readonly distance?: Distance;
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
  readonly applicants: number;
  /** Absent where they have room. */
  readonly cutoff?: PublishedCutoff;
}

/** With more than this many full groups of seats, an object's cutoff only counts them. */
const MOST_TOLD = 4;

/**
 * For each object, its cutoff as an office would publish it, or `undefined` where it has room. Where priorities
 * are not respected, no group is cut off before another, and the cutoff is simply when the object runs out.
 */
export function cutoffsOf(
  problem: Problem,
  result: Result,
  notation?: Notation,
): (object: number) => PublishedCutoff | undefined {
  const groupsAt = seatGroupsOf(problem, result, notation);
  return (object) => {
    const groups = groupsAt(object);
    if (groups.length < 2) return groups[0]?.cutoff;
    const full = groups.filter(({ cutoff }) => cutoff);
    if (full.length === 0) return undefined;
    const told = (group: SeatGroup): string => `${seatsText(problem, group)}: ${group.cutoff!.text}`;
    const text =
      full.length > MOST_TOLD
        ? `${full.length} of its ${groups.length} groups of seats are full`
        : full.map(told).join('; ');
    return { text };
  };
}

/** `Grade K`, `reserved for low`, `open` or `Grade K, open` */
export function seatsText({ grades }: Problem, { grade, reserve, open }: SeatGroup): string {
  const kind = reserve === undefined ? open && 'open' : `reserved for ${reserve}`;
  return [grades && gradeText(grades, grade!), kind].filter(Boolean).join(', ');
}

/** For each object, its groups of seats. Of several, those that have no seats are left out. */
export function seatGroupsOf(
  problem: Problem,
  { allocation, judgement }: Result,
  notation?: Notation,
): (object: number) => SeatGroup[] {
  const view = seatView(problem, allocation);
  const { pools, capacity } = view.problem;
  const admissions = admissionsOf(view.problem, view.allocation);
  const byPriority = judgement.counts['justified-envy'] === 0 && !judgement.fairnessUnjudged;
  const timed = firstMultipleDemand(problem) < 0;
  const perWeight = problem.weight ? ' × weight' : '';
  const chosen = notationFor(allocation, notation);
  const cutoffOf = (pool: number, object: number): PublishedCutoff | undefined => {
    const { limit, last, latest, groups } = admissions.at(pool);
    if (!limit) return undefined;
    const until = byPriority && last ? last.time : latest;
    const time = timed && until.n > 0n && until.n < until.d ? until : undefined;
    const group = byPriority && last && groups.size > 1 ? groups.get(last.priorityClass)?.number : undefined;
    const distance = byPriority && last ? distanceOf(problem, last.agent, object) : undefined;
    const words = [
      distance ? `within ${distanceText(distance)}` : group && `group ${wholeText(group)}`,
      time && `at ${readableNumber(time, chosen)}${perWeight}`,
    ];
    return { group, time, distance, text: words.filter(Boolean).join(' ') || 'full' };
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
      applicants: admissions.at(pool).applicants,
      cutoff: cutoffOf(pool, object),
    }));
  };
}
