import { Refusal } from '../../language/engine/refusal.js';
import type { Revision } from '../../language/service/revision.js';
import { defaultRunnables, soleRunnable } from '../../language/service/subject.js';
import type { Runnable } from '../../language/service/subject.js';
import { UsageError } from './exit.js';
import { warn } from './output.js';

/** The allocations that `-m` gives; without it the file's own, or else `dc`. */
export function choose(revision: Revision, expressions: readonly string[] = []): Runnable[] {
  warnOfLaterRound(revision);
  if (expressions.length === 0) return defaultRunnables(revision.analysis);
  return expressions.map((expression) => {
    try {
      revision.planOf({ of: { expression } });
      return { expression };
    } catch (error) {
      throw error instanceof Refusal
        ? new Refusal(error.code, `In the expression "${expression}": ${error.message}`)
        : error;
    }
  });
}

export function chooseOne(revision: Revision, expressions: readonly string[] = []): Runnable {
  if (expressions.length > 1) throw new UsageError('This command takes one -m.');
  if (expressions.length > 0) return choose(revision, expressions)[0];
  warnOfLaterRound(revision);
  return soleRunnable(revision.analysis, (example) => `Choose one with -m, as in -m ${example}.`);
}

function warnOfLaterRound({ analysis }: Revision): void {
  if (analysis.after)
    warn(
      'These are the odds of a new lottery, in which nobody keeps her place. "alloc draw" makes the offers of this round.',
    );
}
