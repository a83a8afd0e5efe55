import { shareOf } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { isMember } from '../../engine/model/seats.js';
import { seatView } from '../../engine/pools/view.js';
import type { SeatView } from '../../engine/pools/view.js';
import { reachOf } from '../measures/admissions.js';
import { listPositionOf } from '../measures/holdings.js';
import { openPoolOf, poolsOf } from '../measures/pools.js';
import type { ReserveShare } from './explanation.js';

/** The seats of a listed object that one agent competes for, among those that the allocation is judged by. */
export interface SeatsAt extends SeatView {
  readonly count: number;
  /** The view's object that has the seats that are reserved for nobody. */
  readonly open: number;
  /** With reserves: her total share of that one and of all that she tries no later. */
  readonly reach?: bigint;
  readonly reserves?: readonly ReserveShare[];
}

export function seatsAt(problem: Problem, allocation: Allocation, agent: number, object: number): SeatsAt {
  const view = seatView(problem, allocation);
  const { pools, capacity } = view.problem;
  const [hers, open] = [poolsOf(view, agent, object), openPoolOf(view, agent, object)];
  const reserves = hers.flatMap((pool): ReserveShare[] => {
    const reserve = pools?.[pool].reserve;
    if (!reserve) return [];
    const chance = shareOf(view.allocation, agent, pool);
    return [{ name: reserve.name, seats: capacity[pool], member: isMember(reserve, agent), chance }];
  });
  return {
    ...view,
    count: hers.reduce((sum, pool) => sum + capacity[pool], 0),
    open,
    reach:
      problem.reserves &&
      reachOf(view.problem, view.allocation, agent, listPositionOf(view.problem, agent, open).rank),
    reserves: reserves.length > 0 ? reserves : undefined,
  };
}
