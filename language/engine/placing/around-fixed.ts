import type { Allocation } from '../model/allocation.js';
import type { Plan } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import { partsOf, plansWithin, withParts } from '../model/subplans.js';
import { spell } from '../names.js';
import { oddsOfDraw } from '../operators/draw.js';
import { Refusal } from '../refusal.js';
import { sharesOfRest, unkeptPlaces, withFixedPlaces, withoutFixed } from './fixed.js';

/**
 * Runs a plan on what the fixed places leave, so that no mechanism or operator needs to know of them. It is
 * `undefined` where the plan can be evaluated on the problem as it is.
 */
export function aroundFixed(
  problem: Problem,
  plan: Plan,
  compute: (problem: Problem, plan: Plan) => Allocation,
): Allocation | undefined {
  if (!problem.fixed || ['with', 'written', 'mix', 'offers'].includes(plan.kind)) return undefined;
  const onRest = (of: Plan): Allocation => withFixedPlaces(problem, compute(withoutFixed(problem), of));
  if (plansWithin(plan).every(({ kind }) => kind !== 'with' && kind !== 'written')) return onRest(plan);

  // These speak of the whole problem, so they are computed first, and the operator is applied to their results.
  const parts = plan.kind === 'draw' ? [oddsOfDraw(plan)] : partsOf(plan);
  if (plan.kind === 'draw' && parts[0].kind === 'with')
    return compute(problem, { ...parts[0], of: { ...plan, of: parts[0].of } });
  const written = parts.map((part): Plan => {
    const result = compute(problem, part);
    for (const { agent, object } of unkeptPlaces(problem, result)) {
      const place = `${spell(problem.agents[agent])}'s fixed place at ${spell(problem.objects[object])}`;
      throw new Refusal('domain', `${plan.kind} needs odds that keep ${place}, and these do not.`);
    }
    return { kind: 'written', allocation: sharesOfRest(problem, result) };
  });
  return onRest(withParts(plan, written));
}
