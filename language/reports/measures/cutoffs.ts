import { firstMultipleDemand } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Ratio } from '../../engine/ratio.js';
import { notationFor } from '../notation.js';
import { admissionsOf } from './admissions.js';
import { readableNumber, wholeText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import type { Result } from '../report.js';

export interface PublishedCutoff {
  /** When it runs out, where that is before the end. */
  readonly time?: Ratio;
  /** `group 2 at 1/2`, `group 3`, `at 1/2`, `at 1/4 × weight` or `full` */
  readonly text: string;
}

/**
 * For each object, its cutoff as an office would publish it, or `undefined` where it has room. Where priorities
 * are not respected, no group is cut off before another, and the cutoff is simply when the object runs out.
 */
export function cutoffsOf(
  problem: Problem,
  { allocation, judgement }: Result,
  notation?: Notation,
): (object: number) => PublishedCutoff | undefined {
  const admissions = admissionsOf(problem, allocation);
  const byPriority = judgement.counts['justified-envy'] === 0;
  const timed = firstMultipleDemand(problem) < 0;
  const perWeight = problem.weight ? ' × weight' : '';
  const chosen = notationFor(allocation, notation);
  return (object) => {
    const { limit, last, latest, groups } = admissions.at(object);
    if (!limit) return undefined;
    const until = byPriority && last ? last.time : latest;
    const time = timed && until.n > 0n && until.n < until.d ? until : undefined;
    const group = byPriority && last && groups.size > 1 && groups.get(last.priorityClass);
    const words = [
      group && `group ${wholeText(group.number)}`,
      time && `at ${readableNumber(time, chosen)}${perWeight}`,
    ];
    return { time, text: words.filter(Boolean).join(' ') || 'full' };
  };
}
