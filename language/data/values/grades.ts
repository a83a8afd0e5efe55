import { looseKey } from '../match.js';

const FILLERS = ['grade', 'gr', 'year'];
const SYNONYMS = new Map([
  ['kg', 'k'],
  ['kindergarten', 'k'],
  ['prek', 'pk'],
  ['prekindergarten', 'pk'],
]);

/** Equal for the spellings of one value in the column `heading`: `1`, `01`, `1st` and `Grade 1`, or `K` and `KG`. */
export function gradeKey(text: string, heading: string): string {
  const wordsIn = (whole: string): string[] =>
    looseKey(whole).match(/[\p{L}\p{M}]+|\d+(?:\.\d+)?|[+<>]|(?<!\S)-(?=\d)|-$/gu) ?? [];
  const [words, fillers] = [wordsIn(text), [...FILLERS, ...wordsIn(heading)]];
  const telling = words.filter((word) => !fillers.includes(word));
  const key = (telling.length > 0 ? telling : words).join(' ').replace(/^(\d+) (?:st|nd|rd|th)$/, '$1');
  if (/^\d+(?:\.0+)?$/.test(key)) return key.replace(/\.0+$/, '').replace(/^0+(?=\d)/, '');
  return SYNONYMS.get(key.replace(' ', '')) ?? (key || text);
}

/** Whether a key is that of a school grade. */
export function isSchoolGrade(key: string): boolean {
  return /^(?:\d\d?|[pt]?k(?: ?\d)?)$/.test(key);
}
