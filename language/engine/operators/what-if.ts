import type { Allocation } from '../model/allocation.js';
import { withReportedLists } from '../model/build-problem.js';
import type { WithPlan } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import { withSeats } from '../pools/view.js';

/** The problem that the plan inside a `with` is computed on. */
export function supposed(problem: Problem, { reports, seats }: WithPlan): Problem {
  return withSeats(reports.length > 0 ? withReportedLists(problem, reports) : problem, seats);
}

/** The result on the supposed problem, to be judged by the true lists and the supposed seats. */
export function asSupposed(result: Allocation, { seats }: WithPlan): Allocation {
  return {
    ...result,
    // Cutoffs give the shares only when they are read with the lists that made them.
    cutoffs: undefined,
    byPool: result.byPool && { ...result.byPool, cutoffs: undefined },
    seatChanges: seats ? [...seats, ...(result.seatChanges ?? [])] : result.seatChanges,
  };
}
