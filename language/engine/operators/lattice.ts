import { fromRows, sharesOf } from '../model/allocation.js';
import type { Allocation } from '../model/allocation.js';
import { spell } from '../names.js';
import type { Plan } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import { lcm } from '../ratio.js';
import { Refusal } from '../refusal.js';
import { provenanceOf } from './provenance.js';

type Operation = 'join' | 'meet';

/**
 * The lattice operations (Han, section 5): an agent's chance of each object or better is the greatest
 * (join) or the least (meet) that any argument gives her. Of ex-ante fair allocations the result is ex-ante
 * fair (Theorem 2). Of others it is the same formula, and may be infeasible. Linear in the ranked pairs.
 */
export function joinOrMeet(
  problem: Problem,
  operation: Operation,
  plans: readonly Plan[],
  compute: (plan: Plan) => Allocation,
): Allocation {
  if (plans.length === 0) throw new Refusal('invalid', `${operation} needs at least one allocation.`);
  const parts = plans.map((plan) => compute(plan));
  const denominator = parts.reduce((common, part) => lcm(common, part.denominator), 1n);
  const scales = parts.map((part) => denominator / part.denominator);
  const { start, object } = problem.preferences;
  const result = fromRows(problem.agents.length, denominator, (agent) => {
    const list = object.subarray(start[agent], start[agent + 1]);
    const bound = parts
      .map((part, index) => reaches(problem, operation, part, agent).map((reach) => reach * scales[index]))
      .reduce((best, other) =>
        best.map((reach, at) => (other[at] > reach === (operation === 'join') ? other[at] : reach)),
      );
    return bound.map((reach, at) => ({ object: list[at], amount: reach - (bound[at - 1] ?? 0n) }));
  });
  return { ...result, ...provenanceOf(parts) };
}

/** Down the agent's list, her chance of each object or better. */
function reaches(problem: Problem, operation: Operation, allocation: Allocation, agent: number): bigint[] {
  const { start, object } = problem.preferences;
  const amounts = new Map(sharesOf(allocation, agent).map((share) => [share.object, share.amount]));
  let reach = 0n;
  const result = Array.from(object.subarray(start[agent], start[agent + 1]), (listed) => {
    reach += amounts.get(listed) ?? 0n;
    amounts.delete(listed);
    return reach;
  });
  for (const unlisted of amounts.keys()) {
    throw new Refusal(
      'domain',
      `${operation} compares allocations down each agent's list, and one of these gives ` +
        `${spell(problem.agents[agent])} a share of ${spell(problem.objects[unlisted])}, which is not on hers.`,
    );
  }
  return result;
}
