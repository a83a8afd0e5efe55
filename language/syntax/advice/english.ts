/** Guesses at plain English, where the language has a sign, another word or nothing. */
import { replacement } from '../repairs.js';
import { ROW_RULES } from '../vocabulary.js';
import { withSpaces } from './scene.js';
import type { Finding, Scene } from './scene.js';

/** What was meant, as it is spaced, and what is written for it. */
const PHRASES: readonly (readonly [string, RegExp])[] = [
  [' > ', /^(and then|then|over|before|better than)\b/],
  [' ~ ', /^(or|tied with)\b/],
  [', ', /^(and|or|with|vs|versus)\b/],
  [': ', /^(gets|has|in|at|to|wants|likes|prefers|owns)\b/],
  ['..', /^to\b/],
  [' per ', /^(for (each|every)|each)\b/],
];

const FILLERS = /^(that|the|whether)$/;

export function* englishForSign(scene: Scene): Iterable<Finding> {
  const { text, found } = scene;
  if (found?.kind !== 'word') return;
  for (const [spaced, phrase] of PHRASES) {
    const [written] = phrase.exec(text.slice(found.start)) ?? [];
    const meant = spaced.trim();
    if (!written || !scene.allows(meant)) continue;
    const at = { start: found.start, end: found.start + written.length };
    yield {
      at,
      message: `Write "${meant}" here, not "${written}".`,
      repairs: [replacement(`Change to "${meant}"`, withSpaces(text, at), spaced)],
    };
  }
}

/** `check that dc is stable`, `a > the rest` and `fixed places {`. */
export function* fillerWord({ lexemes, index, excerpt }: Scene): Iterable<Finding> {
  const isInHead = index === 1 && ROW_RULES.has(excerpt.topic) && lexemes[2]?.text === '{';
  const isFiller = (text: string): boolean =>
    FILLERS.test(text) || (text === 'by' && excerpt.topic === 'declined');
  // Anywhere else, it was read as a name.
  const [word, next] = lexemes.slice(isInHead ? index : Math.max(0, index - 1));
  if (!next || word.kind !== 'word' || !(isInHead || isFiller(word.text))) return;
  yield {
    at: word,
    message: `Leave out "${word.text}".`,
    repairs: [replacement(`Remove "${word.text}"`, { start: word.start, end: next.start }, '')],
  };
}
