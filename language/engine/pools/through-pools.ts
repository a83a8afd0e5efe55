/** Runs a plan on the pools, so that no mechanism or operator needs to know of grades, reserves or other seats. */
import type { Allocation } from '../model/allocation.js';
import type { Plan } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import type { Viewpoint } from '../model/seats.js';
import { partsOf, plansWithin, withParts } from '../model/subplans.js';
import { oddsOfDraw } from '../operators/draw.js';
import { Refusal } from '../refusal.js';
import { hasPools } from './layout.js';
import { mergePools } from './merge.js';
import { poolProblem } from './pool-problem.js';
import { byGrade, problemAt } from './view.js';

type Compute = (problem: Problem, plan: Plan) => Allocation;

/** The plan's allocation, or `undefined` where the plan can be evaluated on the problem as it is. */
export function throughPools(problem: Problem, plan: Plan, compute: Compute): Allocation | undefined {
  if (plan.kind === 'with' || plan.kind === 'written' || plan.kind === 'offers') return undefined;
  const within = plansWithin(plan);
  if (!hasPools(problem) && !within.some((part) => part.kind === 'with' && part.seats)) return undefined;
  if (within.every(({ kind }) => kind !== 'with' && kind !== 'written'))
    return mergePools(problem, compute(poolProblem(problem), plan));

  // These name objects, not pools, so they are computed first, and the operator is applied to their results.
  const parts = plan.kind === 'draw' ? [oddsOfDraw(plan)] : partsOf(plan);
  if (plan.kind === 'draw' && parts[0].kind === 'with')
    return compute(problem, { ...parts[0], of: { ...plan, of: parts[0].of } });
  const results = parts.map((part) => compute(problem, part));
  const viewpoint = commonViewpoint(problem, results);
  if (plan.kind === 'draw' && problem.reserves && viewpoint.pools !== 'all') throw undrawable();
  const written = results.map((result): Plan => ({
    kind: 'written',
    allocation: viewpoint.pools === 'all' ? result.byPool! : byGrade(problem, result),
  }));
  return mergePools(problem, compute(problemAt(problem, viewpoint), withParts(plan, written)), viewpoint);
}

export function undrawable(): Refusal {
  return new Refusal(
    'domain',
    'Written odds do not say which seats are the reserved ones, so no draw can keep to the reserves. Use a mechanism, such as dc.',
  );
}

/** Results with different seats have no pools in common, and are judged by the problem's own. */
function commonViewpoint(problem: Problem, results: readonly Allocation[]): Viewpoint {
  const alike = new Set(results.map(({ seatChanges }) => JSON.stringify(seatChanges))).size === 1;
  const whole = alike && results.every(({ byPool }) => byPool);
  return {
    seatChanges: alike ? results[0].seatChanges : undefined,
    pools: !hasPools(problem) ? undefined : whole ? 'all' : 'grades',
  };
}
