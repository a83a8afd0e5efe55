import { compute } from './compute.js';
import type { Context } from './context.js';
import { spell } from './names.js';
import type { Claim, Plan } from './model/plan.js';
import type { Problem } from './model/problem.js';
import { accepts, requireSupport } from './model/support.js';
import { findProperty } from './properties/catalogue.js';
import { compareAllocations } from './properties/comparisons.js';
import { drawsOf, isProvedBySample } from './properties/standings/noise.js';
import { standingsOf } from './properties/standings/standings.js';
import { plansWithin } from './model/subplans.js';
import { undecided } from './properties/verdict.js';
import type { Verdict } from './properties/verdict.js';
import { Refusal } from './refusal.js';
import { seatView, withSeats } from './pools/view.js';
import type { SeatView } from './pools/view.js';
import { canJudgeFairness } from './properties/judge.js';
import type { Property } from './properties/property.js';

export type { Verdict, Witness } from './properties/verdict.js';

/**
 * Whether a claim holds, by the true preferences. The witness is about the claim without its `not`, so a
 * true `is not` has one too. Throws a `Refusal` outside the domain of the property or of a mechanism.
 */
export function decide(problem: Problem, claim: Claim, context: Context = {}): Verdict {
  const verdict =
    claim.kind === 'is'
      ? decideProperty(problem, claim.subject, claim.property, context)
      : compareAllocations(
          problem,
          compute(problem, claim.left, context),
          claim.relation,
          compute(problem, claim.right, context),
          claim.agent,
        );
  if (!claim.negated || verdict.truth === 'undecided') return verdict;
  return { ...verdict, truth: verdict.truth === 'true' ? 'false' : 'true' };
}

function decideProperty(problem: Problem, plan: Plan, name: string, context: Context): Verdict {
  const property = findProperty(name);
  if (!property) throw new Refusal('invalid', `${spell(name)} is not a property.`);
  requireSupport(property, problem, () => advice(problem));
  const allocation = compute(problem, plan, context);
  if (!canJudgeFairness(problem, allocation) && !WITHOUT_POOLS.includes(name)) {
    throw new Refusal(
      'domain',
      `With grades or reserves, ${name} is judged on each pool of seats, and written odds name only objects. Compare them with a mechanism instead, as in "check A = dc".`,
    );
  }
  // A false report names objects, so incentives are judged on those.
  const { seatChanges } = allocation;
  const view: SeatView =
    property.of === 'mechanism'
      ? { problem: withSeats(problem, seatChanges), allocation, viewpoint: { seatChanges } }
      : seatView(problem, allocation);
  if (view.problem === problem) return decideOn(view, property, plan, context);
  requireSupport(property, view.problem, () => advice(view.problem));
  return { ...decideOn(view, property, plan, context), viewpoint: view.viewpoint };
}

function decideOn(
  { problem, allocation }: SeatView,
  property: Property,
  plan: Plan,
  context: Context,
): Verdict {
  const verdict = property.decide({ standings: standingsOf(problem, allocation), plan, context });
  const draws = drawsOf(allocation);
  if (draws === undefined || verdict.truth === 'undecided') return verdict;
  // Every draw of a mechanism is feasible, and so is their mean, whichever draws were made.
  if (property.name === 'feasible' && plansWithin(plan).every(({ kind }) => kind !== 'written'))
    return verdict;
  if (verdict.witness && isProvedBySample(problem, verdict.witness)) return verdict;
  return undecided({ kind: 'sampled', draws, suggests: verdict.witness });
}

/** What can be decided of odds that do not say which pools they are of. */
const WITHOUT_POOLS = ['feasible', 'individually-rational', 'deterministic'];

/** From the strongest to the weakest. */
const FALLBACKS = ['ex-ante-fair', 'ex-ante-stable', 'feasible'];

function advice(problem: Problem): string {
  const fallback = FALLBACKS.find((name) => accepts(findProperty(name)!, problem));
  return `Check ${fallback} instead.`;
}
