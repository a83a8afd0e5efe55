import type { Lexeme } from '../lexemes.js';
import type { ParseError } from '../parse-error.js';

/** Where the parser stopped in one statement or row. */
export interface Stop {
  readonly text: string;
  /** Where `text` starts in the file. */
  readonly offset: number;
  /** The offset in `text` of what did not fit; NaN at its end. */
  readonly at: number;
  /** The rules being read, outermost first. */
  readonly rules: readonly string[];
  /** The statement's first word. */
  readonly topic: string;
}

export interface Scene extends Stop {
  readonly lexemes: readonly Lexeme[];
  readonly found?: Lexeme;
  readonly previous?: Lexeme;
}

export type Finding = Omit<ParseError, 'code'> | undefined;

export const ROW_EXAMPLES = new Map([
  ['preferences', '1: a > b ~ c'],
  ['priorities', 'a: 1 > 2 ~ 3'],
  ['capacities', 'a: 30'],
  ['quotas', 'a, b: 3'],
  ['demands', '1: 3'],
  ['owners', '1: a'],
  ['allocation', '1: a = 1/2, b = 1/2'],
]);

export function shown({ kind, text }: Lexeme): string {
  if (kind === 'end' && text !== ';') return 'the end of the line';
  if (kind === 'stray' && /\p{C}/u.test(text))
    return `the character U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const short = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return kind === 'quoted' ? short : `"${short}"`;
}
