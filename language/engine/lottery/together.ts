/**
 * The first stage of a draw where some agents are together. A *party* is those of a group who have the same odds. It
 * is one agent with so many times the shares, and its arcs are finished while the others still have fractions to give
 * way with. docs/reference/draws.md specifies it, and a seed's result must never change.
 */
import { groupBy } from '../algorithms/group-by.js';
import { CycleShifts } from '../algorithms/rounding/cycle-shifts.js';
import { fractionAt } from '../algorithms/rounding/fractional-flow.js';
import { fromRows, sharesOf } from '../model/allocation.js';
import type { Allocation } from '../model/allocation.js';
import { NOTHING } from '../model/problem.js';
import type { Problem } from '../model/problem.js';
import { lcm } from '../ratio.js';
import type { Coins } from './coins.js';
import { looseNetworkOf } from './network.js';
import type { Order } from './network.js';

/** Odds whose mean is the given ones, and in which the parties' outcomes are settled wherever there was room. */
export function settleParties(
  problem: Problem,
  odds: Allocation,
  order: Order,
  coins: Coins,
  progress?: (done: number) => void,
): Allocation {
  const { leaderOf, size } = partiesOf(problem, odds, order.agents);
  const { nodes, ends, fractions, arcOf, agentOf, span } = looseNetworkOf(problem, odds, order);
  const times = Array.from(agentOf, (agent) => BigInt(agent === NOTHING ? 1 : size[agent]));
  const value = times.map((factor, arc) => factor * fractionAt(fractions, arc));
  // Most arcs share one top, which in a city is a very long number.
  const top = times.map((factor, arc) =>
    factor === 1n && span[arc] === 1 ? odds.denominator : factor * BigInt(span[arc]) * odds.denominator,
  );
  const inParty = Uint8Array.from(times, (factor) => Number(factor > 1n));
  const spared = (arc: number, finishing: number): boolean =>
    inParty[arc] === 1 && agentOf[arc] !== agentOf[finishing];
  const shifts = new CycleShifts(nodes, ends, value, top, spared);
  inParty.forEach((marked, arc) => {
    if (!marked) return;
    progress?.(arc / inParty.length);
    shifts.finish(arc, () => coins.toss());
  });

  const scale = [...new Set(size)].reduce((common, count) => lcm(common, BigInt(count || 1)), 1n);
  return fromRows(leaderOf.length, odds.denominator * scale, function* (agent) {
    const leader = leaderOf[agent];
    for (let entry = odds.start[leader]; entry < odds.start[leader + 1]; entry++) {
      const arc = arcOf[entry];
      const amount = arc < 0 ? odds.denominator * scale : (value[arc] * scale) / times[arc];
      yield { object: odds.object[entry], amount };
    }
  });
}

/** The groups whose members' odds differ. Pools of one object count as that object. */
export function unequalGroups({ together = [], pools }: Problem, odds: Allocation): number[] {
  const keyOf = (agent: number): string => oddsKey(odds, agent, (pool) => pools?.[pool].object ?? pool);
  return together.flatMap((members, group) => (new Set(members.map(keyOf)).size > 1 ? group : []));
}

/** A party's leader is its first in the order. She has its size, and its other members 0. */
function partiesOf(
  { together = [] }: Problem,
  odds: Allocation,
  order: Int32Array,
): { leaderOf: Int32Array; size: Int32Array } {
  const place = new Int32Array(order.length);
  order.forEach((agent, at) => (place[agent] = at));
  const leaderOf = order.map((_, agent) => agent);
  const size = new Int32Array(order.length).fill(1);
  for (const members of together) {
    const inOrder = [...members].sort((a, b) => place[a] - place[b]);
    for (const party of groupBy(inOrder, (agent) => oddsKey(odds, agent, (object) => object)).values()) {
      for (const agent of party) [leaderOf[agent], size[agent]] = [party[0], 0];
      size[party[0]] = party.length;
    }
  }
  return { leaderOf, size };
}

function oddsKey(odds: Allocation, agent: number, countedAs: (object: number) => number): string {
  const byObject = groupBy(sharesOf(odds, agent), ({ object }) => countedAs(object));
  const totals = Array.from(
    byObject,
    ([object, shares]) => `${object} ${shares.reduce((sum, { amount }) => sum + amount, 0n).toString(16)}`,
  );
  return totals.sort().join();
}
