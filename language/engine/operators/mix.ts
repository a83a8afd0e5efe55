import { addToSum } from '../algorithms/add-to-sum.js';
import { fromRows, sharesOf } from '../model/allocation.js';
import type { Allocation } from '../model/allocation.js';
import type { Plan } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import { fractionText, lcm, ratio } from '../ratio.js';
import type { Ratio } from '../ratio.js';
import { Refusal } from '../refusal.js';
import { provenanceOf } from './provenance.js';

/** The weighted mean: the odds of first choosing an allocation by the weights. Linear in the shares. */
export function mix(
  problem: Problem,
  terms: readonly { readonly weight: Ratio; readonly of: Plan }[],
  compute: (plan: Plan) => Allocation,
): Allocation {
  checkWeights(terms.map(({ weight }) => weight));
  const parts = terms
    .map(({ weight, of }) => ({ weight, odds: compute(of) }))
    .filter(({ weight }) => weight.n > 0n);
  const units = parts.map(({ weight, odds }) => ratio(weight.n, weight.d * odds.denominator));
  const denominator = units.reduce((common, { d }) => lcm(common, d), 1n);
  const scales = units.map(({ n, d }) => n * (denominator / d));
  const mean = fromRows(problem.agents.length, denominator, (agent) => {
    const amounts = new Map<number, bigint>();
    parts.forEach(({ odds }, index) => {
      for (const { object, amount } of sharesOf(odds, agent)) {
        addToSum(amounts, object, amount * scales[index]);
      }
    });
    return Array.from(amounts, ([object, amount]) => ({ object, amount }));
  });
  return { ...mean, ...provenanceOf(parts.map(({ odds }) => odds)) };
}

function checkWeights(weights: readonly Ratio[]): void {
  const negative = weights.find(({ n }) => n < 0n);
  if (negative) {
    throw new Refusal('invalid', `A weight in mix must be at least 0, and one is ${fractionText(negative)}.`);
  }
  const total = weights.reduce((sum, { n, d }) => ratio(sum.n * d + n * sum.d, sum.d * d), ratio(0n));
  if (total.n !== total.d) {
    throw new Refusal(
      'invalid',
      `The weights in mix must add up to 1, and these add up to ${fractionText(total)}.`,
    );
  }
}
