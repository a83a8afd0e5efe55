/** Where an agent stands with each object on her list, before any question of priority. */
import { amountAt } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import { INELIGIBLE, pairOf } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { fixedPlacesOf, isClashing, shortfallAt } from './rule-reasons.js';

/** One agent and one object on her list. */
export interface Wish {
  readonly agent: number;
  readonly pair: number;
  readonly object: number;
}

export type Standing = 'sure' | 'ineligible' | 'fixed-elsewhere' | 'satisfied' | 'closed' | 'clash' | 'waits';

/** Her share of the pair's object, and her total of it and of all that she ranks as high, over the denominator. */
export function sharesAt(
  problem: Problem,
  allocation: Allocation,
  agent: number,
  pair: number,
): { share: bigint; reach: bigint } {
  const { object, rank } = problem.preferences;
  let [share, reach] = [0n, 0n];
  for (let entry = allocation.start[agent]; entry < allocation.start[agent + 1]; entry++) {
    const held = pairOf(problem, agent, allocation.object[entry]);
    if (held < 0 || rank[held] > rank[pair]) continue;
    const amount = amountAt(allocation, entry);
    reach += amount;
    if (object[held] === object[pair]) share = amount;
  }
  return { share, reach };
}

export function standingAt(problem: Problem, allocation: Allocation, agent: number, pair: number): Standing {
  const object = problem.preferences.object[pair];
  const { denominator } = allocation;
  const { share, reach } = sharesAt(problem, allocation, agent, pair);
  const fixed = fixedPlacesOf(problem, allocation, agent);
  if (fixed.includes(object)) return 'sure';
  if (problem.pairClass[pair] === INELIGIBLE) return 'ineligible';
  if (share >= denominator) return 'sure';
  if (fixed.length >= problem.demand[agent]) return 'fixed-elsewhere';
  if (reach >= BigInt(problem.demand[agent]) * denominator) return 'satisfied';
  if (shortfallAt(problem, allocation, object)) return 'closed';
  return isClashing(problem, allocation, agent, pair) ? 'clash' : 'waits';
}
