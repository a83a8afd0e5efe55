/**
 * A later round: everyone keeps her place, and each free seat goes to the first on its waiting list, which may
 * free another. These are the vacancy chains of Blum, Roth and Rothblum (1997). docs/reference/rounds.md specifies
 * the order of the offers, and a seed's result must never change.
 */
import { groupBy } from '../algorithms/group-by.js';
import { fromRows } from '../model/allocation.js';
import type { Allocation, Move } from '../model/allocation.js';
import type { OffersPlan } from '../model/plan.js';
import { NOTHING, pairOf } from '../model/problem.js';
import type { Problem } from '../model/problem.js';
import { bindingQuotas, quotaClasses, whyNoSharedRanking } from '../model/quota-ranking.js';
import { idsByName } from '../names.js';
import { withClosed } from '../placing/closing.js';
import { hasPools } from '../pools/layout.js';
import { mergePools } from '../pools/merge.js';
import { poolProblem } from '../pools/pool-problem.js';
import { Candidates } from './candidates.js';
import type { Occupancy } from './occupancy.js';
import { closedAtStart, continuedOrder, keptPlaces, startingSeats } from './resume.js';
import { Queues } from './waiting-lists.js';

interface Offer {
  readonly agent: number;
  readonly pool: number;
  /** The pool that she leaves, or `NOTHING`. Absent where she cannot take the seat. */
  readonly leaves?: number;
  /** Among the offers of one quota, the least goes first. */
  readonly precedence: readonly number[];
}

export function makeOffers(problem: Problem, { after, seed }: OffersPlan): Allocation {
  const seats = startingSeats(problem, after);
  const lottery = continuedOrder(problem, after.earlier, seed);
  const order = {
    ...lottery,
    atObjects: lottery.atObjects && seats.pools.map(({ object }) => lottery.atObjects![object]),
  };
  const closed = closedAtStart(problem, after.earlier, seats);
  const closedPools = [...seats.pools.keys()].filter((pool) => closed.includes(seats.objectOf(pool)));
  const queues = new Queues(withClosed(poolProblem(problem), closedPools), order);
  const round = new Round(withClosed(problem, closed), seats, queues, order.byPriority);
  round.fillSeats();
  const known = new Set(after.earlier.agents);
  const offers = {
    round: after.earlier.round + 1,
    moves: movesSince(problem, keptPlaces(problem, after), seats),
    late: problem.agents.filter((name) => !known.has(name)).length,
    declined: after.declined,
    overLimit: seats.overLimit().map((object) => problem.objects[object]),
  };
  const byPool = {
    ...fromRows(problem.agents.length, 1n, (agent) =>
      seats.held[agent].map((object) => ({ object, amount: 1n })),
    ),
    draw: { seed, order: { ...order, waitingLists: round.waitingLists() }, offers },
  };
  if (!hasPools(problem)) return byPool;
  const merged = mergePools(problem, byPool);
  return { ...merged, draw: { seed, offers, order: { ...merged.draw!.order!, ...lottery } } };
}

class Round {
  private readonly candidates: Candidates;
  /** For each pool, how many at the front of its queue are content. */
  private readonly passed: Int32Array;
  /** For each pair of the problem, a class that can be compared across a quota, if there is one that counts. */
  private readonly classes?: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly seats: Occupancy,
    private readonly queues: Queues,
    byPriority: boolean,
  ) {
    this.candidates = new Candidates(problem, seats);
    this.passed = new Int32Array(seats.pools.length);
    this.classes = byPriority && !whyNoSharedRanking(problem) ? quotaClasses(problem) : undefined;
  }

  /** Somebody who cannot take a seat yet is passed over only when no other offer is left to make. */
  fillSeats(): void {
    const groups = this.groups();
    for (let moved = true; moved;) {
      moved = false;
      for (const group of groups) while (this.offer(group, false)) moved = true;
      moved ||= groups.some((group) => this.offer(group, true));
    }
  }

  waitingLists(): Int32Array[] {
    const { at, agent } = this.queues;
    return at.map((queue, pool) =>
      queue
        .map((pair) => agent[pair])
        .filter((each) => this.candidates.waits(each, this.seats.objectOf(pool))),
    );
  }

  /** The pools that share a quota, or else each by itself, in the order of their objects' names. */
  private groups(): number[][] {
    const quotaOf = bindingQuotas(this.problem);
    const poolsOf = groupBy(this.seats.pools.keys(), (pool) => this.seats.objectOf(pool));
    const byName = [...idsByName(this.problem.objects)].flatMap((object) => poolsOf.get(object) ?? []);
    const groupOf = (pool: number): string => {
      const quota = quotaOf[this.seats.objectOf(pool)];
      return quota === NOTHING ? `pool ${pool}` : `quota ${quota}`;
    };
    return [...groupBy(byName, groupOf).values()];
  }

  /** Makes the group's next offer, if it has one. */
  private offer(group: readonly number[], passOver: boolean): boolean {
    const [next] = group
      .flatMap((pool) => (this.seats.hasFreeSeat(pool) && this.nextAt(pool, passOver)) || [])
      .sort((a, b) => a.precedence.map((key, at) => key - b.precedence[at]).find(Boolean) ?? 0);
    if (next?.leaves === undefined) return false;
    if (next.leaves !== NOTHING) this.seats.remove(next.agent, next.leaves);
    this.seats.add(next.agent, next.pool);
    return true;
  }

  private nextAt(pool: number, passOver: boolean): Offer | undefined {
    const { queues, candidates, passed, seats } = this;
    const [queue, object] = [queues.at[pool], seats.objectOf(pool)];
    while (passed[pool] < queue.length && candidates.isContent(queues.agent[queue[passed[pool]]], object))
      passed[pool]++;
    for (const pair of queue.subarray(passed[pool])) {
      const agent = queues.agent[pair];
      if (!candidates.waits(agent, object)) continue;
      const leaves = candidates.wouldLeave(agent, object);
      if (passOver && leaves === undefined) continue;
      const priority = this.classes?.[pairOf(this.problem, agent, object)] ?? 0;
      return { agent, pool, leaves, precedence: [priority, queues.place[pair], seats.rank(agent, object)] };
    }
    return undefined;
  }
}

function movesSince(
  problem: Problem,
  kept: readonly { agent: number; object: number }[],
  seats: Occupancy,
): Move[] {
  const before = groupBy(kept, ({ agent }) => agent);
  return problem.agents.flatMap((_, agent) => {
    const had = before.get(agent)?.map(({ object }) => object) ?? [];
    const has = seats.held[agent].map((pool) => seats.objectOf(pool));
    const [lost, gained] = [
      had.filter((each) => !has.includes(each)),
      has.filter((each) => !had.includes(each)),
    ];
    return Array.from({ length: Math.max(lost.length, gained.length) }, (_, at) => ({
      agent,
      from: lost[at] ?? NOTHING,
      to: gained[at] ?? NOTHING,
    }));
  });
}
