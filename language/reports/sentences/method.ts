import { findMechanism } from '../../engine/mechanisms/catalogue.js';
import type { Plan } from '../../engine/model/plan.js';

/** The method behind a plan in words, where it is one mechanism: `Deferred acceptance, in a random order`. */
export function methodOf(plan: Plan): string | undefined {
  switch (plan.kind) {
    case 'mechanism':
      return findMechanism(plan.name)?.title;
    case 'random':
      return `${methodOf(plan.of)}, with ties broken by ${plan.ties === 'single' ? 'one lottery' : 'a lottery at each object'}`;
    case 'draw':
      return methodOf(plan.of);
    case 'offers':
      return 'Offers from the waiting lists, with every earlier place kept';
    default:
      return undefined;
  }
}
