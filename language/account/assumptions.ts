/** The guesses of `init`, which stand in the text as comments. */
import { QUESTION_MARK } from '../analysis/open-questions.js';
import type { Span } from '../syntax/lexemes.js';

export const ASSUMED = 'ASSUMED:';
export const NO_PRIORITIES = 'has priority over anybody else, as no file gives priorities.';

/** Each with the span of its lines, and of the statements that are offered under it. */
export function assumptionsIn(text: string): (Span & { readonly sentence: string })[] {
  const comment = new RegExp(
    String.raw`^// ${ASSUMED} (.*(?:\r?\n// (?!${ASSUMED}|${QUESTION_MARK}| ).*)*)(?:\r?\n//   .*)*`,
    'gm',
  );
  return Array.from(text.matchAll(comment), ({ 0: written, 1: words, index }) => ({
    start: index,
    end: index + written.length,
    sentence: words.replace(/\r?\n\/\/ /g, ' '),
  }));
}
