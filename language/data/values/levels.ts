import type { Scale } from '../options.js';
import { wordsOf } from './ordinals.js';

const [BEST, GOOD, YES, MAYBE, POOR, NO] = [0, 1, 2, 3, 4, 5];

/** What everyday answers mean, without accents. The first that fits counts, so "not preferred" is no preference. */
const MEANINGS: readonly [number, RegExp][] = [
  [MAYBE, /\b(?:not? prefer\w*|no preference|indifferent|neutral|don t mind|egal)\b/],
  [
    POOR,
    /\b(?:if (?:need\w*|necessary|i must|i have to)|last resort|rather not|prefer not|low\w*|least|slightly|in a pinch|peu|poco|notfalls|ungern)\b/,
  ],
  [
    NO,
    /^(?:n|0|false|falsch|faux)$|\b(?:no|not|non|nein|nicht|nee|niet|nao|nie|never|none|cannot|can t|unavailable|unable|unwilling|unacceptable|impossible|conflict|busy|veto|ineligible|indisponible)\b/,
  ],
  [
    MAYBE,
    /\b(?:maybe|perhaps|possible|possibly|somewhat|medium|moderate\w*|ok|okay|acceptable|vielleicht|peut etre|misschien|quizas|tal vez)\b/,
  ],
  [BEST, /\b(?:very|extremely|highly|strongly|most|top|love|eager|favou?rite|ideal|sehr|tres|muy)\b/],
  [GOOD, /\b(?:prefer\w*|high|like|want|gerne?|bevorzugt)\b/],
  [
    YES,
    /^(?:y|x|1|true|wahr|vrai)$|\b(?:yes|ja|oui|si|sim|tak|can|available|free|willing|interested|eligible|allowed|qualified|interessee?|interesad[ao]|interessiert|disponible)\b/,
  ],
];

const MARKS = new Map(Object.entries({ '++': BEST, '+': GOOD, o: MAYBE }));

/** Where a word stands from best to unacceptable, if it is a usual one. */
function levelOf(text: string): number | undefined {
  if (/^[✓✔☑✅○〇]/u.test(text)) return YES;
  if (/^[✗✘❌×]/u.test(text)) return NO;
  if (MARKS.has(text)) return MARKS.get(text);
  const words = wordsOf(text).join(' ');
  if (/\b(?:dislike|disagree|hate)\b/.test(words) || words.split(' ').length > 6) return undefined;
  return MEANINGS.find(([, pattern]) => pattern.test(words))?.[0];
}

export function isLevel(text: string): boolean {
  return levelOf(text) !== undefined;
}

/** `true` for a plain yes, and `false` for a no. */
export function yesOrNo(text: string): boolean | undefined {
  const level = levelOf(text);
  return level === NO ? false : level === YES ? true : undefined;
}

/** The likeliest order of some words. It is sure if each is a usual one, and no two are alike. */
export function guessScale(texts: readonly string[]): { scale: Scale; sure: boolean } {
  if (texts.length > 1 && texts.every((text) => /^[★⭐*]+☆*$/u.test(text))) {
    const stars = (text: string): number => text.replaceAll('☆', '').length;
    return {
      scale: { accepted: texts.toSorted((a, b) => stars(b) - stars(a)).map((text) => [text]) },
      sure: true,
    };
  }
  const levels = new Map(texts.map((text) => [text, levelOf(text)]));
  const sorted = texts.toSorted(
    (a, b) => (levels.get(a) ?? MAYBE) - (levels.get(b) ?? MAYBE) || a.length - b.length || (a < b ? -1 : 1),
  );
  const accepted = sorted.filter((text) => levels.get(text) !== NO);
  const refused = sorted.filter((text) => levels.get(text) === NO);
  const known = new Set(accepted.map((text) => levels.get(text)));
  return {
    scale: { accepted: accepted.map((text) => [text]), refused: refused.length > 0 ? refused : undefined },
    sure: accepted.length > 0 && known.size === accepted.length && !known.has(undefined),
  };
}
