import type { Bottleneck } from '../../engine/mechanisms/min-rank/bottlenecks.js';
import { MIN_RANK_RULE } from '../../engine/mechanisms/min-rank/matcher.js';
import { placeableIn } from '../../engine/mechanisms/min-rank/placeable.js';
import type { Placeable } from '../../engine/mechanisms/min-rank/placeable.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { problemAt } from '../../engine/pools/view.js';
import type { Summary } from './summary.js';

export interface Room extends Placeable {
  /** Set for a result of `min-rank` that may place fewer: it serves those who answered first, or ran out of steps. */
  readonly beyondMinRank?: boolean;
}

/** How many could be placed with the allocation's seats. It is counted only where somebody is unplaced. */
export function placeableFor(
  problem: Problem,
  { seatChanges, draw, rule, unproved }: Allocation,
  summary: Summary,
): Room | undefined {
  if (summary.unplaced.n === 0n) return undefined;
  const seats = problemAt(problem, { seatChanges, pools: problem.grades && 'grades' });
  const counted = placeableIn(seats);
  const beyondMinRank = rule === MIN_RANK_RULE && !!(problem.unanswered ?? unproved);
  const placeable = counted && { ...counted, beyondMinRank };
  const { pools } = seats;
  // Those who declined would be counted among the agents who can go nowhere.
  if (draw?.offers) return placeable && { ...placeable, bottlenecks: [] };
  if (!placeable || !pools) return placeable;
  const byObject = (group: Bottleneck): Bottleneck => ({
    ...group,
    grade: pools[group.objects[0]]?.gradeText,
    objects: group.objects.map((pool) => pools[pool].object),
  });
  return { ...placeable, bottlenecks: placeable.bottlenecks.map(byObject) };
}

/** Whether `min-rank` would place more than the allocation with this summary does. */
export function placesMore({ count, bound, beyondMinRank }: Room, { wanted, unplaced }: Summary): boolean {
  return !beyondMinRank && bound !== 'upper' && unplaced.n > BigInt(wanted - count) * unplaced.d;
}
