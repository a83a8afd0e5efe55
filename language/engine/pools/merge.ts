/** From results about pools back to results about objects. */
import { IntList } from '../algorithms/int-list.js';
import { amountAt } from '../model/allocation.js';
import type { Allocation, DrawnOrder } from '../model/allocation.js';
import { NOTHING, pairOf } from '../model/problem.js';
import type { Problem } from '../model/problem.js';
import { isFirstOpen } from '../model/seats.js';
import type { Pool, Viewpoint } from '../model/seats.js';
import type { StepEvent, Trace } from '../model/steps.js';
import { problemAt } from './view.js';

/** Adds up each agent's shares of an object's pools. The result remembers them, and its seats. */
export function mergePools(
  problem: Problem,
  byPool: Allocation,
  viewpoint: Viewpoint = { pools: 'all' },
): Allocation {
  const { pools } = problemAt(problem, viewpoint);
  const merged = pools ? mergeShares(byPool, pools) : byPool;
  const { draw } = byPool;
  return {
    ...merged,
    ...(pools && draw?.order && { draw: { ...draw, order: mergeOrder(problem, merged, draw.order, pools) } }),
    byPool: viewpoint.pools === 'all' ? byPool : undefined,
    seatChanges: viewpoint.seatChanges,
  };
}

function mergeShares(byPool: Allocation, pools: readonly Pool[]): Allocation {
  const levels = [...byPool.levels];
  const start = new Int32Array(byPool.start.length);
  const objects = new IntList();
  const [from, until] = [byPool.from.slice(), byPool.until.slice()];
  const latestEntry = new Map<number, number>();
  for (let agent = 0; agent + 1 < start.length; agent++) {
    for (let entry = byPool.start[agent]; entry < byPool.start[agent + 1]; entry++) {
      const { object } = pools[byPool.object[entry]];
      const at = latestEntry.get(object) ?? -1;
      if (at < start[agent]) {
        latestEntry.set(object, objects.length);
        from[objects.length] = byPool.from[entry];
        until[objects.length] = byPool.until[entry];
        objects.push(object);
      } else if (until[at] === byPool.from[entry]) {
        until[at] = byPool.until[entry];
      } else {
        until[at] = levels.push(levels[until[at]] + amountAt(byPool, entry)) - 1;
      }
    }
    start[agent + 1] = objects.length;
  }
  const entries = {
    object: objects.toArray(),
    from: from.slice(0, objects.length),
    until: until.slice(0, objects.length),
  };
  const closed = byPool.closed
    ?.filter(({ object: pool }) => isFirstOpen(pools[pool]))
    .map(({ object: pool, had }) => ({ object: pools[pool].object, had }));
  return { ...byPool, ...entries, levels, start, closed, cutoffs: undefined };
}

/** An object's list is that of its open seats, one grade after another. Nobody waits for a mere change of pool. */
function mergeOrder(
  problem: Problem,
  assignment: Allocation,
  order: DrawnOrder,
  pools: readonly Pool[],
): DrawnOrder {
  const { rank } = problem.preferences;
  const gains = (agent: number, object: number): boolean => {
    if (!problem.reserves || assignment.start[agent] === assignment.start[agent + 1]) return true;
    const held = pairOf(problem, agent, assignment.object[assignment.start[agent]]);
    return held < 0 || rank[pairOf(problem, agent, object)] < rank[held];
  };
  const merge = (lists: readonly Int32Array[], keeps: typeof gains): Int32Array[] => {
    const merged = problem.objects.map((): number[] => []);
    pools.forEach(({ object, reserve }, pool) => {
      if (!reserve) for (const agent of lists[pool]) if (keeps(agent, object)) merged[object].push(agent);
    });
    return merged.map((list) => Int32Array.from(list));
  };
  const atObjects = order.atObjects && merge(order.atObjects, () => true);
  return { ...order, atObjects, waitingLists: merge(order.waitingLists, gains) };
}

export function mergeTrace(problem: Problem, { steps, finished }: Trace): Trace {
  const pools = problemAt(problem, { pools: 'all' }).pools!;
  const merge = (event: StepEvent): StepEvent => {
    if (event.kind === 'cycle')
      return { ...event, objects: event.objects.map((pool) => pools[pool]?.object ?? NOTHING) };
    if (event.object === NOTHING) return event;
    const { object, gradeText, reserve } = pools[event.object];
    return {
      ...event,
      object,
      reserve: reserve?.name,
      ...(event.kind === 'exhaust' && { grade: gradeText }),
    };
  };
  return {
    steps: steps.map(({ events, holdings }) => ({
      events: events.map(merge),
      holdings: mergeShares(holdings, pools),
    })),
    finished,
  };
}
