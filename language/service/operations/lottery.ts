import { compute } from '../../engine/compute.js';
import type { Context } from '../../engine/context.js';
import { decomposeByPool } from '../../engine/pools/lottery.js';
import type { LotteryReport } from '../../reports/report.js';
import type { Revision } from '../revision.js';
import { nameOf } from '../subject.js';
import type { Runnable } from '../subject.js';
import { titleOf } from './run.js';

/** Odds as a lottery over assignments. It is no job, because its terms are found as the report is written. */
export function lotteryOf(
  revision: Revision,
  of: Runnable,
  context: Context,
): LotteryReport & { readonly sampled: boolean } {
  const { problem } = revision;
  const allocation = compute(problem, revision.planOf({ of }), context);
  const terms = decomposeByPool(problem, allocation, context);
  return {
    title: titleOf(revision),
    problem,
    name: nameOf(of),
    terms,
    sampled: allocation.sample !== undefined,
  };
}
