/**
 * Whether an ex-ante fair allocation is the best one for a side (Han, Theorems 1 and 2). Each object points to
 * those that would give or take the shares if its cutoff moved a little in that side's favour. The allocation
 * is optimal exactly when no set of objects is closed under these arrows; docs/internals/exact-dc.md has the proof.
 * Linear in the ranked pairs.
 */
import { amountAt } from '../model/allocation.js';
import type { Allocation } from '../model/allocation.js';
import { IntList } from '../algorithms/int-list.js';
import { findTrap } from '../algorithms/graphs/closed-set.js';
import { groupByKey } from '../algorithms/counting-sort.js';
import { NOTHING } from '../model/problem.js';
import type { Problem } from '../model/problem.js';
import type { ExactCutoffs } from './cutoffs.js';
import { marketOf } from './market.js';
import type { Market, Side } from './market.js';
import { Rationing } from './rationing.js';

/**
 * For the agents: `agent` is first in line for `object`, and would give up some of `next` for it.
 * For the objects: `agent` is the last whom `object` serves, and `next` would take her in.
 */
export interface Arrow {
  readonly object: number;
  readonly agent: number;
  readonly next: number;
}

/** For an ex-ante fair allocation: `undefined` if it is optimal for the side, else a cycle in a closed set. */
export function improvingSet(
  problem: Problem,
  allocation: Allocation,
  side: Side,
): { cycle: Arrow[] } | undefined {
  const market = marketOf(problem);
  const cycle = closedCycle(new Rationing(market, cutoffsBehind(market, allocation)), side);
  return cycle && { cycle };
}

/** The allocation that the cutoffs give, if it is ex-ante fair and optimal for the side. */
export function certify(market: Market, cutoffs: ExactCutoffs, side: Side): Allocation | undefined {
  if (cutoffs.time.some((time) => time < 0n || time > cutoffs.denominator)) return undefined;
  const rationing = new Rationing(market, cutoffs);
  return rationing.clears() && !closedCycle(rationing, side) ? rationing.toAllocation() : undefined;
}

/** A fair allocation comes from cutting each full object off at its last-served holder. */
function cutoffsBehind(market: Market, allocation: Allocation): ExactCutoffs {
  const { denominator } = allocation;
  const tier = new Int32Array(market.objects);
  const time = new Array<bigint>(market.objects).fill(0n);
  const held = time.slice();
  const entryOf = new Int32Array(market.objects).fill(NOTHING);
  for (let agent = 0; agent < market.agents; agent++) {
    const first = allocation.start[agent];
    for (let entry = first; entry < allocation.start[agent + 1]; entry++) {
      entryOf[allocation.object[entry]] = entry;
    }
    let reached = 0n;
    for (let pair = market.start[agent]; pair < market.start[agent + 1]; pair++) {
      const object = market.object[pair];
      if (entryOf[object] < first) continue;
      const amount = amountAt(allocation, entryOf[object]);
      held[object] += amount;
      reached += amount;
      const later = market.pairTier[pair] - tier[object];
      if (later < 0 || (later === 0 && reached <= time[object])) continue;
      tier[object] = market.pairTier[pair];
      time[object] = reached;
    }
  }
  market.capacity.forEach((seats, object) => {
    if (held[object] < BigInt(seats) * denominator) tier[object] = market.tiers[object];
  });
  return { tier, time, denominator };
}

type DrawArrow = (object: number, agent: number, next: number) => void;

function closedCycle(rationing: Rationing, side: Side): Arrow[] | undefined {
  const { objects } = rationing.market;
  const tails = new IntList();
  const heads = new IntList();
  const exits = new Uint8Array(objects);
  const example = new Array<Arrow | undefined>(objects);
  (side === 'agents' ? drawFallbacks : drawRefuges)(rationing, (object, agent, next) => {
    example[object] ??= { object, agent, next };
    if (next === NOTHING) {
      exits[object] = 1;
    } else {
      tails.push(object);
      heads.push(next);
    }
  });
  const { start, members } = groupByKey(heads.toArray(), objects);
  for (let at = 0; at < members.length; at++) members[at] = tails.get(members[at]);
  const trap = findTrap({ start, members }, (object) => exits[object] === 1 || !example[object]);
  if (!trap) return undefined;

  const walk: Arrow[] = [];
  const visited = new Map<number, number>();
  let object = trap[0];
  for (; !visited.has(object); object = example[object]!.next) {
    visited.set(object, walk.push(example[object]!) - 1);
  }
  return walk.slice(visited.get(object));
}

/** A later cutoff admits those first in line, who then need less of their fallbacks. */
function drawFallbacks(rationing: Rationing, draw: DrawArrow): void {
  rationing.forEachWait((agent, object, place, fallback) => {
    if (place === rationing.firstInLine[object]) draw(object, agent, fallback);
  });
}

/** An earlier cutoff turns away those served last, who go down their lists until an object takes them in. */
function drawRefuges(rationing: Rationing, draw: DrawArrow): void {
  const { market, schedule, excess } = rationing;
  const turnAway = (object: number, agent: number, entry: number): void => {
    for (let pair = schedule.pair[entry] + 1; pair < market.start[agent + 1]; pair++) {
      const next = market.object[pair];
      if (excess[next] < 0) break;
      const behind = rationing.place(pair, schedule.until[entry]) - rationing.lastServed(next);
      if (behind <= 0) draw(object, agent, next);
      if (behind < 0) return;
    }
    draw(object, agent, NOTHING);
  };
  for (let agent = 0; agent < market.agents; agent++) {
    for (let entry = schedule.start[agent]; entry < schedule.start[agent + 1]; entry++) {
      const object = schedule.object[entry];
      if (excess[object] === 0 && rationing.holderPlace(entry) === rationing.lastServed(object)) {
        turnAway(object, agent, entry);
      }
    }
  }
}
