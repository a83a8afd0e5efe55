import type { Context } from '../context.js';
import { decompose } from '../lottery/decompose.js';
import type { Term } from '../lottery/decompose.js';
import type { Allocation } from '../model/allocation.js';
import type { Problem } from '../model/problem.js';
import { mergePools } from './merge.js';
import { undrawable } from './through-pools.js';
import { seatView } from './view.js';

/** Odds as a lottery over assignments, each of which keeps to every pool's seats. */
export function decomposeByPool(problem: Problem, allocation: Allocation, context?: Context): Iterable<Term> {
  if (problem.reserves && !allocation.byPool) throw undrawable();
  const view = seatView(problem, allocation);
  const terms = decompose(view.problem, view.allocation, context);
  return {
    *[Symbol.iterator]() {
      for (const { weight, assignment } of terms)
        yield { weight, assignment: mergePools(problem, assignment, view.viewpoint) };
    },
  };
}
