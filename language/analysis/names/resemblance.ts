import { editsBetween, looseKey } from '../../data/match.js';

/** How one name might be a typo for another, the surest first. */
export type Resemblance = 'form' | 'letter' | 'wrong letter';

const RESERVED_TYPOS = [
  ['rest', /^(r+e+s+t+|rset|rets|erst|rst|res|ret)$/i],
  ['none', /^(n+o+n+e*|nnoe|noen|onne|nne)$/i],
] as const;

/** The reserved word that a name was plainly meant to be: `Rest`, `rset`. */
export function reservedMeant(name: string): 'rest' | 'none' | undefined {
  return RESERVED_TYPOS.find(([word, typo]) => name !== word && typo.test(name))?.[0];
}

/** A name's words and numbers: `roomA-01` has `room`, `a` and `1`. */
export function partsOf(name: string): string[] {
  const parts =
    looseKey(name.replace(/(?<=\p{Ll}{2})(?=\p{Lu})/gu, ' ')).match(/[\p{L}\p{M}]+|\d+|[^\s_-]/gu) ?? [];
  return parts.map((part) => part.replace(/^0+(?=\d)/, ''));
}

/**
 * Names that differ in a number or a code, as `room1` and `room2` or `labA` and `labB` do, differ on purpose.
 * `form` is letter case, spacing and leading zeros.
 */
export function resemblance(a: readonly string[], b: readonly string[]): Resemblance | undefined {
  const digitsOf = (parts: readonly string[]): string => parts.filter((part) => /^\d/.test(part)).join(' ');
  if (a.join('') === b.join(''))
    return digitsOf(a) === digitsOf(b) && a.join('').length > 1 ? 'form' : undefined;
  const differing = [...a.keys()].filter((at) => a[at] !== b[at]);
  if (a.length !== b.length || differing.length !== 1) return undefined;
  const [one, other] = [a[differing[0]], b[differing[0]]];
  if (/\d|^[ivx]+ [ivx]+$/.test(`${one} ${other}`) || editsBetween(one, other) !== 1) return undefined;
  const longest = Math.max(one.length, other.length);
  if (one.length !== other.length) return longest >= 4 ? 'letter' : undefined;
  const wrong = [...one].flatMap((letter, at) => (letter === other[at] ? [] : at));
  if (wrong.length === 2) return longest >= 3 ? 'letter' : undefined;
  const isCode = wrong[0] === longest - 1 && /^([a-f]{2}|[x-z]{2})$/.test(one.at(-1)! + other.at(-1)!);
  return longest >= (wrong[0] === 0 ? 6 : 4) && !isCode ? 'wrong letter' : undefined;
}
