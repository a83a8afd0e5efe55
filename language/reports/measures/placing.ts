import type { Bottleneck } from '../../engine/mechanisms/min-rank/bottlenecks.js';
import { placeableIn } from '../../engine/mechanisms/min-rank/placeable.js';
import type { Placeable } from '../../engine/mechanisms/min-rank/placeable.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { problemAt } from '../../engine/pools/view.js';
import type { Summary } from './summary.js';

/** How many could be placed with the allocation's seats. It is counted only where somebody is unplaced. */
export function placeableFor(
  problem: Problem,
  { seatChanges, draw }: Allocation,
  summary: Summary,
): Placeable | undefined {
  if (summary.unplaced.n === 0n) return undefined;
  const seats = problemAt(problem, { seatChanges, pools: problem.grades && 'grades' });
  const placeable = placeableIn(seats);
  const { pools } = seats;
  // Those who declined would be counted among the agents who can go nowhere.
  if (draw?.offers) return placeable && { ...placeable, bottlenecks: [] };
  if (!placeable || !pools) return placeable;
  const byObject = (group: Bottleneck): Bottleneck => ({
    ...group,
    objects: group.objects.map((pool) => pools[pool].object),
  });
  return { ...placeable, bottlenecks: placeable.bottlenecks.map(byObject) };
}

/** Whether `min-rank` would place more than the allocation with this summary does. */
export function placesMore({ count, bound }: Placeable, { wanted, unplaced }: Summary): boolean {
  return bound !== 'upper' && unplaced.n > BigInt(wanted - count) * unplaced.d;
}
