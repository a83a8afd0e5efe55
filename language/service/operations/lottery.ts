import { compute } from '../../engine/compute.js';
import type { Context } from '../../engine/context.js';
import { mostTerms } from '../../engine/lottery/decompose.js';
import { decomposeByPool } from '../../engine/pools/lottery.js';
import { wholeText } from '../../engine/text/numbers.js';
import { renderLottery } from '../../reports/render.js';
import type { RenderOptions } from '../../reports/render.js';
import type { LotteryReport } from '../../reports/report.js';
import type { Revision } from '../revision.js';
import { nameOf } from '../subject.js';
import type { Runnable } from '../subject.js';
import { titleOf } from './run.js';

const HUGE_BYTES = 100e6;

interface Lottery extends LotteryReport {
  readonly sampled: boolean;
  readonly mostTerms: number;
}

/** Odds as a lottery over assignments. It is no job, because its terms are found as the report is written. */
export function lotteryOf(revision: Revision, of: Runnable, context: Context): Lottery {
  const { problem } = revision;
  const allocation = compute(problem, revision.planOf({ of }), context);
  const terms = decomposeByPool(problem, allocation, context);
  return {
    title: titleOf(revision),
    problem,
    name: nameOf(of),
    terms,
    sampled: allocation.sample !== undefined,
    mostTerms: mostTerms(allocation.byPool ?? allocation),
  };
}

/** What to say before a lottery is written, if it may be huge. The size is judged by the first assignment's. */
export async function sizeWarning(lottery: Lottery, options: RenderOptions): Promise<string | undefined> {
  // A chart shows only the first few.
  if (options.format === 'svg') return undefined;
  const [first] = lottery.terms;
  const sizeWith = async (terms: LotteryReport['terms']): Promise<number> => {
    let size = 0;
    for await (const chunk of renderLottery({ ...lottery, terms }, options)) size += chunk.length;
    return size;
  };
  const bytes = lottery.mostTerms * ((await sizeWith([first, first])) - (await sizeWith([first])));
  if (bytes < HUGE_BYTES) return undefined;
  const rounded = Number(bytes.toPrecision(2));
  const size = rounded < 1e10 ? `${wholeText(rounded / 1e6)} MB` : `${wholeText(rounded / 1e9)} GB`;
  return (
    `this lottery has up to ${wholeText(lottery.mostTerms)} assignments, and may take ${size} to write. ` +
    'To pick one assignment fairly, use alloc draw. For the odds alone, use alloc run.'
  );
}
