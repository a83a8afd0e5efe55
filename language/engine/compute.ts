import type { Allocation } from './model/allocation.js';
import type { Context } from './context.js';
import { divide } from './operators/divide.js';
import { mechanismFor, requireOperator } from './operators/domain.js';
import { drawFromOdds, drawFromOrders, oddsOfDraw } from './operators/draw.js';
import { joinOrMeet } from './operators/lattice.js';
import { mix } from './operators/mix.js';
import { random } from './operators/random/random.js';
import { planKey } from './model/plan.js';
import type { DrawPlan, Plan } from './model/plan.js';
import type { Problem } from './model/problem.js';
import type { Step, Trace } from './model/steps.js';
import { asSupposed, supposed } from './operators/what-if.js';
import { aroundFixed } from './placing/around-fixed.js';
import { closeUntilNoneIsShort, withClosed } from './placing/closing.js';
import { withFixedPlaces, withoutFixed } from './placing/fixed.js';
import { hasPools } from './pools/layout.js';
import { mergeTrace } from './pools/merge.js';
import { poolProblem } from './pools/pool-problem.js';
import { throughPools } from './pools/through-pools.js';
import { makeOffers } from './rounds/offers.js';

/** The plan's allocation on the problem. Throws a `Refusal` outside a domain or past a limit. */
export function compute(problem: Problem, plan: Plan, context: Context = {}): Allocation {
  const { cache } = context;
  if (!cache) return compute(problem, plan, { ...context, cache: new WeakMap() });
  if (!cache.has(problem)) cache.set(problem, new Map());
  const known = cache.get(problem)!;
  const key = planKey(plan);
  if (!known.has(key)) known.set(key, evaluate(problem, plan, context));
  return known.get(key)!;
}

/** At most `limit` steps of the plan's mechanism, or `undefined` if it is not one procedure with steps. */
export function traceOf(problem: Problem, plan: Plan, limit: number): Trace | undefined {
  if (plan.kind === 'with') return traceOf(supposed(problem, plan), plan.of, limit);
  if (hasPools(problem)) {
    const trace = traceOf(poolProblem(problem), plan, limit);
    return trace && mergeTrace(problem, trace);
  }
  // Steps are told as the agents' proposals, which the objects' end of the lattice does not have.
  if (plan.kind !== 'mechanism' || plan.options.optimal === 'objects') return undefined;
  const rest = withoutFixed(problem);
  const { mechanism, input } = mechanismFor(rest, plan);
  // The steps are those of the last run, after all that was short has closed.
  const closed = (rest.minimum && compute(rest, plan).closed) ?? [];
  const open = withClosed(
    input,
    closed.map(({ object }) => object),
  );
  const trace = mechanism.trace?.(open, plan.options, limit);
  const whole = (step: Step): Step => ({ ...step, holdings: withFixedPlaces(problem, step.holdings) });
  return trace && { ...trace, steps: trace.steps.map(whole) };
}

function evaluate(problem: Problem, plan: Plan, context: Context): Allocation {
  const pooled = throughPools(problem, plan, (pools, of) => compute(pools, of, context));
  const reduced = pooled ?? aroundFixed(problem, plan, (rest, of) => compute(rest, of, context));
  if (reduced) return reduced;
  requireOperator(plan, problem);
  const part = (of: Plan): Allocation => compute(problem, of, context);
  switch (plan.kind) {
    case 'written':
      return plan.allocation;
    case 'mechanism': {
      const { mechanism, input, provenance } = mechanismFor(problem, plan);
      const run = (open: Problem, lent: Context): Allocation => mechanism.run(open, plan.options, lent);
      const closesItself = mechanism.supports.includes('minimums');
      return {
        ...(closesItself ? run(input, context) : closeUntilNoneIsShort(input, run, context)),
        ...provenance,
      };
    }
    case 'random':
      return random(problem, plan, context);
    case 'divide':
      return divide(problem, plan);
    case 'join':
    case 'meet':
      return joinOrMeet(problem, plan.kind, plan.of, part);
    case 'mix':
      return mix(problem, plan.terms, part);
    case 'with':
      return asSupposed(compute(supposed(problem, plan), plan.of, context), plan);
    case 'draw':
      return draw(problem, plan, context);
    case 'offers':
      return makeOffers(problem, plan);
  }
}

function draw(problem: Problem, plan: DrawPlan, context: Context): Allocation {
  const odds = oddsOfDraw(plan);
  return (
    drawFromOrders(problem, odds, plan.seed, context) ??
    drawFromOdds(problem, compute(problem, odds, context), plan.seed, context)
  );
}
