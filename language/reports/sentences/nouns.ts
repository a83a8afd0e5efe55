/** Alloc's own sentences and headings, with the office's nouns in place of "agent" and "object". */
import type { Noun } from './office-words.js';

/** Where a problem's files have no nouns of their own. */
export const PLAIN_NOUNS = { agent: 'agent', object: 'object' };

export type Nouns = Readonly<Record<'agent' | 'object', Noun>>;

/** What is in quotes is a user's, as is a word that is joined to another. */
const SIDE = /"[^"]*"|(?<![\w-])([Aa]n )?([Aa]gent|[Oo]bject)(s?)(?![\w-])/g;

export function withNouns(text: string, nouns: Nouns | undefined): string {
  if (!nouns) return text;
  return text.replace(SIDE, (match, article?: string, side?: string, plural?: string) => {
    if (!side) return match;
    const noun = nouns[side.toLowerCase() as keyof Nouns][plural ? 'many' : 'one'];
    const phrase = article ? `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}` : noun;
    return /^[A-Z]/.test(match) ? sentenceCase(phrase) : phrase;
  });
}

export function sentenceCase(phrase: string): string {
  return phrase.charAt(0).toUpperCase() + phrase.slice(1);
}
