import { Refusal } from '../refusal.js';
import { FEATURES, FEATURE_KEYS } from './features.js';
import type { Feature } from './features.js';
import type { Problem } from './problem.js';

/** What a mechanism, an operator or a property makes of each feature. It refuses all that it does not list. */
export interface Support {
  readonly name: string;
  readonly supports: readonly Feature[];
  /** Those that its definition sets aside, as `ps` does priorities. Its results are still judged by them. */
  readonly ignores?: readonly Feature[];
  /** Where it supports a feature only in some cases: why this problem is not one of them, as a sentence. */
  obstacle?(problem: Problem): string | undefined;
}

/** Why it cannot take the problem, as a sentence, or `undefined` if it can. */
export function objectionOf(entry: Support, problem: Problem): string | undefined {
  for (const feature of FEATURE_KEYS) {
    if (entry.supports.includes(feature) || entry.ignores?.includes(feature)) continue;
    if ('everywhere' in FEATURES[feature]) continue;
    const { title, example } = FEATURES[feature];
    const place = example(problem);
    if (place) return `${entry.name} does not handle ${title}, and ${place}.`;
  }
  return entry.obstacle?.(problem);
}

export function accepts(entry: Support, problem: Problem): boolean {
  return objectionOf(entry, problem) === undefined;
}

/** The one refusal of all that is unsupported. The advice names something that works on this problem. */
export function requireSupport(entry: Support, problem: Problem, advice: () => string): void {
  const objection = objectionOf(entry, problem);
  if (objection) throw new Refusal('domain', `${objection} ${advice()}`);
}
