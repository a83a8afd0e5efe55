/**
 * A draw: one assignment, in which each agent gets each object with exactly her share as its chance, and every
 * total of an agent, an object or a quota is rounded up or down.
 *
 * Shares may have thousands of digits, so they are not shifted themselves. The odds `x` are written exactly as
 * `255/256 y + 1/256 z`, where `y` lies on a binary grid next to `x`, and `z` is again feasible. Eight coins
 * choose between the two: `y` is rounded bit by bit in small integers, and `z` starts over.
 *
 * Linear in the shares for each of the grid's bits, of which a city has about 50. docs/reference/draws.md specifies every
 * step, and a seed's result must never change.
 */
import { fractionAt } from '../algorithms/rounding/fractional-flow.js';
import type { Fractions } from '../algorithms/rounding/fractional-flow.js';
import type { Allocation } from '../model/allocation.js';
import type { Context } from '../context.js';
import { idsByName } from '../names.js';
import type { Problem } from '../model/problem.js';
import { Coins } from './coins.js';
import { gridNear, gridValue } from '../algorithms/rounding/grid.js';
import type { Grid } from '../algorithms/rounding/grid.js';
import { roundGrid } from '../algorithms/rounding/halving.js';
import { assignmentOf, networkOf } from './network.js';
import type { Network } from './network.js';
import { settleParties, unequalGroups } from './together.js';

/** One time in this many, the draw starts over with the rest of the odds. */
const PARTS = 256;

/** Throws a `Refusal` if the odds are infeasible. */
export function roundOdds(
  problem: Problem,
  allocation: Allocation,
  seed: string,
  context: Context = {},
): Allocation {
  const coins = new Coins(seed);
  // Shuffled, so that names have no bearing on who is placed together.
  const agents = coins.shuffled(idsByName(problem.agents));
  const objects = coins.shuffled(idsByName(problem.objects));
  const settling = (done: number): void => context.progress?.('Keeping groups together', done);
  const odds = problem.together
    ? settleParties(problem, allocation, { agents, objects }, coins, settling)
    : allocation;
  const network = networkOf(problem, odds, { agents, objects });
  const up = roundNetwork(network, coins, (done) => context.progress?.('Drawing', done));
  const { usedAgentOrder, usedListedOrder, indifferenceSeed, rule, unproved, closed } = allocation;
  const groups = problem.together && { unequalGroups: unequalGroups(problem, allocation) };
  const assignment = assignmentOf(odds, network, up);
  return {
    ...assignment,
    usedAgentOrder,
    usedListedOrder,
    indifferenceSeed,
    rule,
    unproved,
    closed,
    ...groups,
    draw: { seed },
  };
}

/** For each arc, 1 if it is rounded up, which happens with its fractional part as the chance. */
export function roundNetwork(network: Network, coins: Coins, progress?: (done: number) => void): Uint8Array {
  if (network.ends.length === 0) return new Uint8Array(0);
  let fractions = network.fractions;
  for (;;) {
    const grid = gridNear(network, fractions, PARTS);
    if (coins.below(PARTS) !== 0) return roundGrid(network, grid, coins, progress);
    fractions = restOf(fractions, grid);
  }
}

/** `z = 256 x - 255 y` */
function restOf(fractions: Fractions, grid: Grid): Fractions {
  const scale = BigInt(PARTS) << BigInt(grid.bits);
  const weight = BigInt(PARTS - 1) * fractions.denominator;
  const levels = [0n];
  const until = fractions.until.map(
    (_, arc) => levels.push(scale * fractionAt(fractions, arc) - weight * gridValue(grid, arc)) - 1,
  );
  return {
    denominator: fractions.denominator << BigInt(grid.bits),
    levels,
    from: new Int32Array(until.length),
    until,
  };
}
