import { fromRows } from '../../../model/allocation.js';
import type { Allocation, Share } from '../../../model/allocation.js';
import type { Context } from '../../../context.js';
import type { Problem } from '../../../model/problem.js';
import { lowerOf, openCaps, walk } from './caps.js';
import type { Caps } from './caps.js';
import { jump, tighten } from './jump.js';
import { boundByNewton } from './newton-bound.js';
import { Sweeper } from './sweep.js';

/**
 * The limit of fractional deferred acceptance (Kesten and Ünver 2015), exactly: the best strongly ex-ante stable
 * allocation for the agents. Those allocations are the caps under which nothing is overfull and every capped
 * object is full.
 *
 * Caps start open, and one falls only as far as leaves its object full. Lower caps elsewhere can only add to an
 * object's demand, so no cap ever passes below the limit's. Caps under which nothing is overfull, in exact
 * arithmetic, are therefore the limit, and nothing else is returned.
 *
 * It ends: of any two jumps, one fills an object, shuts out a class or caps an agent at one more object, and none
 * of that is ever undone. The sweeps between jumps only save time. Most markets need one jump.
 * A crowded market starts from a closer bound than open caps.
 */
export function fractionalLimit(problem: Problem, { progress }: Context): Allocation {
  progress?.('Estimating the caps');
  const near = boundByNewton(problem);
  const sweeper = new Sweeper(problem);
  for (let caps = near ?? openCaps(problem); ;) {
    if (caps !== near)
      caps = lowerOf(
        caps,
        sweeper.descend(caps, () => progress?.('Rejecting fractions')),
      );
    const { tight, excess } = tighten(problem, caps);
    if (excess.every((amount) => amount === 0n)) return allocationUnder(problem, tight);
    progress?.('Solving for the limit');
    caps = jump(problem, tight, excess);
  }
}

function allocationUnder(problem: Problem, caps: Caps): Allocation {
  return fromRows(problem.agents.length, caps.denominator, (agent) => {
    const shares: Share[] = [];
    walk(problem, caps, agent, (pair, amount) =>
      shares.push({ object: problem.preferences.object[pair], amount }),
    );
    return shares;
  });
}
