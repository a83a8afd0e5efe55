/** Where a later round starts: the places and the lottery order of the round before, in today's numbers. */
import { Applications } from '../mechanisms/deterministic/tie-break.js';
import type { LotteryOrder } from '../model/allocation.js';
import type { DrawRecord, LaterRound } from '../model/draw-record.js';
import type { Ownership, Problem } from '../model/problem.js';
import { isMember } from '../model/seats.js';
import { compareNames } from '../names.js';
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
  for (const { agent, object, reserve } of keptPlaces(problem, after)) {
    const poolOf = (name?: string): number | undefined =>
      seats.poolsFor(agent, object).find((pool) => seats.pools[pool].reserve?.name === name);
    seats.add(agent, poolOf(reserve) ?? poolOf()!);
  }
  const byName = (a: Ownership, b: Ownership): number =>
    compareNames(problem.agents[a.agent], problem.agents[b.agent]);
  for (const place of problem.fixed?.toSorted(byName) ?? []) giveFixed(problem, seats, place);
  return seats;
}

/** In a reserve of her class that has room, or else in the open pool, however full that is. */
function giveFixed({ demand }: Problem, seats: Occupancy, { agent, object }: Ownership): void {
  if (seats.holds(agent, object)) return;
  for (const pool of seats.clashing(agent, object)) seats.remove(agent, pool);
  while (seats.held[agent].length >= demand[agent]) seats.remove(agent, seats.worstFirst(agent)[0]);
  const hers = seats.poolsFor(agent, object);
  const fits = (pool: number): boolean => {
    const { reserve } = seats.pools[pool];
    return reserve !== undefined && isMember(reserve, agent) && seats.hasRoomInPool(pool);
  };
  seats.add(agent, hers.find(fits) ?? hers.find((pool) => !seats.pools[pool].reserve)!);
}

/** Those that did not run in the round before, and those that have been left empty and cannot run with one. */
export function closedAtStart(problem: Problem, earlier: DrawRecord, seats: Occupancy): number[] {
  const ran = new Set(earlier.places.map(({ object }) => object));
  return [...problem.objects.keys()].filter(
    (object) =>
      seats.holders(object) === 0 &&
      (problem.minimum?.[object] ?? 0) > Number(ran.has(problem.objects[object])),
  );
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
