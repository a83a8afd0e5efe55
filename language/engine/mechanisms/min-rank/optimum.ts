import type { Context } from '../../context.js';
import type { Problem } from '../../model/problem.js';
import { Refusal } from '../../refusal.js';
import { Choosing } from './choosing.js';
import { ClosingSearch } from './closing.js';
import { placingNetwork } from './network.js';
import { relaxedFlow } from './relaxation.js';
import type { PlacingRules } from './rules.js';

/** The steps that may go into finding the best objects to close, and again into finding others as good. */
const CLOSING_STEPS = 500_000_000;

export interface Optimum {
  readonly choosing: Choosing;
  /** False where these are only the best assignments that were found. */
  readonly proved: boolean;
}

/** The assignments that place the most, at the least sum of ranks. Throws a `Refusal` if the owners do not fit. */
export function optimumOf(
  problem: Problem,
  rules: PlacingRules,
  { progress }: Context,
  budget = CLOSING_STEPS,
): Optimum {
  const network = placingNetwork(problem, rules, 'ranks');
  const flow = relaxedFlow(network, progress);
  const search = flow && new ClosingSearch(problem, rules, network, flow, budget, progress);
  if (!search?.optimize()) {
    throw new Refusal(
      'domain',
      'min-rank gives every owner something at least as good as her own, and the quotas have no room for that. ' +
        'Raise the quotas to hold their owners.',
    );
  }
  return { choosing: new Choosing(problem, network, search.optima()), proved: search.proved };
}
