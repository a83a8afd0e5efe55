/** Where a later round starts: the places and the lottery order of the round before, in today's numbers. */
import type { LotteryOrder } from '../model/allocation.js';
import type { DrawRecord, LaterRound } from '../model/draw-record.js';
import type { Ownership, Problem } from '../model/problem.js';
import { Applications } from '../mechanisms/deterministic/tie-break.js';
import { seededOrder } from '../operators/draw.js';
import { Occupancy } from './occupancy.js';

function idsOf(names: readonly string[]): Map<string, number> {
  return new Map(names.map((name, id) => [name, id]));
}

/** The earlier places of all who have not declined. The caller has checked that the problem has their names. */
export function keptPlaces(
  problem: Problem,
  { earlier, declined }: LaterRound,
): (Ownership & { reserve?: string })[] {
  const [agents, objects, gone] = [idsOf(problem.agents), idsOf(problem.objects), new Set(declined)];
  return earlier.places
    .filter(({ agent }) => !gone.has(agent))
    .map(({ agent, object, reserve }) => ({
      agent: agents.get(agent)!,
      object: objects.get(object)!,
      reserve,
    }));
}

/** A seat keeps its reserve, or is an open one if the object no longer has that. */
export function startingSeats(problem: Problem, after: LaterRound): Occupancy {
  const seats = new Occupancy(problem);
  const { layout, pools } = seats;
  for (const { agent, object, reserve } of keptPlaces(problem, after)) {
    const first = layout.first(object, agent);
    const names = pools.slice(first, layout.end(object, agent)).map((pool) => pool.reserve?.name);
    seats.add(agent, first + names.indexOf(names.includes(reserve) ? reserve : undefined));
  }
  return seats;
}

/** The earlier order, followed by those whom it lacks in the order of the new seed. */
export function continuedOrder(problem: Problem, earlier: DrawRecord, seed: string): LotteryOrder {
  const ids = idsOf(problem.agents);
  const fresh = seededOrder(problem, seed);
  const continued = (names: readonly string[] = [], everybody: Int32Array): Int32Array => {
    const present = new Set(everybody);
    const known = names.map((name) => ids.get(name)!).filter((agent) => present.has(agent));
    return Int32Array.from(new Set([...known, ...everybody]));
  };
  const { order, ordersAt, byPriority } = earlier;
  if (!ordersAt) return { agents: continued(order, fresh), byPriority };
  const applications = new Applications(problem, fresh);
  const atObjects = problem.objects.map((name, object) =>
    continued(
      ordersAt.get(name),
      applications.at(object).map((pair) => applications.agent[pair]),
    ),
  );
  return { agents: fresh, atObjects, byPriority };
}
