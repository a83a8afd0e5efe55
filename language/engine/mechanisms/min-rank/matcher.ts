import type { Context } from '../../context.js';
import type { Problem } from '../../model/problem.js';
import type { Matcher, Runner } from '../deterministic/matcher.js';
import { pickingTurns } from '../deterministic/rounds.js';
import { optimumOf } from './optimum.js';
import type { Optimum } from './optimum.js';
import { placingRules } from './rules.js';

/** The version of how it picks among the optima, for receipts. */
export const MIN_RANK_RULE = 'min-rank 1';

/** The optimum needs no order, so one serves every run, draw and trace on a problem. */
const optima = new WeakMap<Problem, Optimum>();

function solved(problem: Problem, context: Context = {}): Optimum {
  if (!optima.has(problem)) optima.set(problem, optimumOf(problem, placingRules(problem), context));
  return optima.get(problem)!;
}

function prepare(problem: Problem, { progress }: Context = {}): Runner {
  return solved(problem).runner(progress);
}

export const MIN_RANK: Matcher = {
  // Owners have a class of their own, so agents whose classes differ are not interchangeable.
  reads: 'applicants',
  takesTurns: true,
  wholeAgentsOnly: true,
  closesItself: true,
  isDictatorship: () => false,
  solve: (problem, context) => ({
    rule: MIN_RANK_RULE,
    ...(!solved(problem, context).proved && { unproved: 'closing' }),
  }),
  prepare: (problem, _options, _parts, context) => prepare(problem, context),
  steps: (problem, tieBreak) => pickingTurns(problem, tieBreak, prepare(problem), 'whole demand'),
};
