import { NOTHING } from '../../../model/problem.js';
import type { Problem } from '../../../model/problem.js';
import type { Ratio } from '../../../ratio.js';
import { Circulation } from '../../../algorithms/flows/circulation.js';
import type { Flow } from '../../../algorithms/flows/circulation.js';
import { shortest } from '../shortest.js';
import { walk } from './caps.js';
import type { Caps } from './caps.js';

/** An agent who is at the cap of some objects' marginal classes. What they reject goes to her fallback. */
interface Overflow {
  readonly capped: readonly number[];
  readonly fallback: number;
  /** How far she is below the fallback's cap, if she is in its marginal class. */
  readonly headroom?: bigint;
}

/**
 * Lowers each full object's cap to the largest share in its worst class of holders, which changes nobody's
 * shares. Also returns by how much each object is overfull.
 */
export function tighten(problem: Problem, caps: Caps): { tight: Caps; excess: bigint[] } {
  const { agents, preferences, pairClass, capacity } = problem;
  const surplus = Array.from(capacity, (seats) => -BigInt(seats) * caps.denominator);
  const marginal = new Int32Array(capacity.length).fill(-1);
  const level = surplus.map(() => 0n);
  const hold = (pair: number, share: bigint): void => {
    const object = preferences.object[pair];
    surplus[object] += share;
    if (share === 0n || pairClass[pair] < marginal[object]) return;
    if (pairClass[pair] > marginal[object] || share > level[object]) level[object] = share;
    marginal[object] = pairClass[pair];
  };
  for (const agent of agents.keys()) walk(problem, caps, agent, hold);
  surplus.forEach((amount, object) => {
    if (amount < 0n) [marginal[object], level[object]] = [caps.marginal[object], caps.level[object]];
  });
  return {
    tight: { marginal, level, denominator: caps.denominator },
    excess: surplus.map((amount) => (amount > 0n ? amount : 0n)),
  };
}

/**
 * Takes infinitely many rounds of rejections at once. While the same agents are capped, rejections pass from
 * object to object linearly. The tight caps fall by the solution that removes all excess, or, if excess is
 * trapped in a closed set of objects, at the rates at which it goes round. They stop early where a cap reaches 0
 * or meets one more agent's share.
 */
export function jump(problem: Problem, caps: Caps, excess: readonly bigint[]): Caps {
  const overflows = overflowsOf(problem, caps);
  const arrows = excess.map((): number[] => []);
  for (const { capped, fallback } of overflows) for (const object of capped) arrows[object].push(fallback);
  const { rates, scale } = direction(caps, excess, arrows);
  const limits: Ratio[] = [
    { n: 1n, d: scale },
    ...rates.map((rate, object) => ({ n: caps.level[object], d: rate })),
  ];
  for (const { capped, fallback, headroom } of overflows) {
    if (headroom)
      limits.push({ n: headroom, d: capped.reduce((sum, object) => sum + rates[object], rates[fallback]) });
  }
  const { n, d } = shortest(limits);
  return {
    marginal: caps.marginal,
    level: caps.level.map((level, object) => level * d - n * rates[object]),
    denominator: caps.denominator * d,
  };
}

/** How fast each cap falls. All excess that is not trapped is gone at time 1 / `scale`. */
function direction(
  { level, denominator }: Caps,
  excess: readonly bigint[],
  arrows: readonly number[][],
): Flow {
  const circulation = new Circulation(arrows);
  const trap = circulation.closedSets.find((objects) => objects.some((object) => excess[object] > 0n));
  if (trap) return { rates: circulation.steadyRates(trap), scale: 0n };
  // Solve for the new caps, not for their fall: those equations have small whole numbers on the right.
  const fixed = excess.map((amount, object) => level[object] * BigInt(arrows[object].length) - amount);
  for (const from of circulation.transient) {
    for (const to of arrows[from]) if (to !== NOTHING) fixed[to] -= level[from];
  }
  const { rates, scale } = circulation.spread(fixed.map((amount) => Number(amount / denominator)));
  for (const object of circulation.transient)
    rates[object] = level[object] * scale - rates[object] * denominator;
  return { rates, scale };
}

function overflowsOf(problem: Problem, caps: Caps): Overflow[] {
  const overflows: Overflow[] = [];
  for (const agent of problem.agents.keys()) {
    const capped: number[] = [];
    let overflow: Overflow = { capped, fallback: NOTHING };
    walk(problem, caps, agent, (pair, share, cap) => {
      const object = problem.preferences.object[pair];
      const isMarginal = problem.pairClass[pair] === caps.marginal[object];
      if (share < cap)
        overflow = { capped, fallback: object, headroom: isMarginal ? cap - share : undefined };
      else if (isMarginal) capped.push(object);
    });
    if (capped.length > 0) overflows.push(overflow);
  }
  return overflows;
}
