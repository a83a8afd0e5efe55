import type { Lexeme } from '../lexemes.js';
import type { ParseError } from '../parse-error.js';
import { formOf } from '../table-forms.js';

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

/** A row of a table, or else of a written allocation. */
export function rowExample(topic: string): string {
  return formOf(topic)?.example ?? '1: a = 1/2, b = 1/2';
}

export function shown({ kind, text }: Lexeme): string {
  if (kind === 'end' && text !== ';') return 'the end of the line';
  if (kind === 'stray' && /\p{C}/u.test(text))
    return `the character U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  const short = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return kind === 'quoted' ? short : `"${short}"`;
}
