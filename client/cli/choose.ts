import { Refusal } from '../../language/engine/refusal.js';
import type { Revision } from '../../language/service/revision.js';
import { defaultRunnables, expressionOf } from '../../language/service/subject.js';
import type { Runnable } from '../../language/service/subject.js';
import { UsageError } from './exit.js';

/** The allocations that `-m` gives; without it the file's own, or else `dc`. */
export function choose(revision: Revision, expressions: readonly string[] = []): Runnable[] {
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
  const choices = choose(revision, expressions);
  if (choices.length === 1) return choices[0];
  const names = choices.map((choice) => expressionOf(revision.analysis, choice));
  throw new Refusal(
    'invalid',
    `The file has several allocations (${names.join(', ')}). Choose one with -m, as in -m ${names[0]}.`,
  );
}
