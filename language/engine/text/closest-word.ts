import { distance } from 'fastest-levenshtein';

/** The word that a typo most likely meant, if any is near enough. */
export function closestWord(typed: string, words: Iterable<string>): string | undefined {
  const wanted = typed.toLowerCase();
  let best: string | undefined;
  let least = Math.max(2, Math.floor(wanted.length / 3)) + 1;
  for (const word of words) {
    if (Math.abs(word.length - wanted.length) >= least) continue;
    const edits = distance(wanted, word.toLowerCase());
    if (edits < least && edits < Math.max(word.length, wanted.length)) [best, least] = [word, edits];
  }
  return best;
}
