import { lexemesOf, significant } from '../../language/syntax/lexemes.js';
import type { Lexeme, Span } from '../../language/syntax/lexemes.js';
import { piecesOf } from '../../language/syntax/pieces.js';
import type { Piece } from '../../language/syntax/pieces.js';
import { Prefix } from '../../language/syntax/prefix.js';
import { holds } from './page.js';
import { wantedOf } from './wanted.js';
import type { Wanted } from './wanted.js';

export interface Cursor {
  /** The name being typed, which a completion replaces. */
  readonly word: Span;
  readonly wanted?: Wanted;
}

/** Stands for the name being typed, so that an empty place has a lexeme too. */
const MARK = '_';

/** Reads the lexemes around the cursor, as half-typed text seldom parses. */
export function cursorAt(text: string, offset: number): Cursor {
  const word = wordAt(text, offset);
  if (!word) return { word: { start: offset, end: offset } };
  const marked =
    text.slice(0, word.start) + MARK.repeat(Math.max(1, word.end - word.start)) + text.slice(word.end);
  let statement: Span & Pick<Piece, 'block'> = { start: 0, end: marked.length };
  for (const piece of piecesOf(marked)) {
    if (piece.start > word.start) break;
    statement = piece;
    if (piece.end > word.start) break;
  }
  const spans = spansToRead(marked, statement, word.start);
  const lexemes = [...significant(spans.flatMap(({ start, end }) => [...lexemesOf(marked, start, end)]))];
  const at = lexemes.findIndex(({ end }) => end > word.start);
  return { word, wanted: wantedAt(lexemes.slice(0, at), lexemes.slice(at + 1)) };
}

/** The statement. Right of a colon, the rows between the first and the cursor's have no bearing, nor those below. */
function spansToRead(
  text: string,
  { start, end, block }: Span & Pick<Piece, 'block'>,
  offset: number,
): Span[] {
  const rows = block?.rows ?? [];
  const at = rows.findIndex((row) => holds(row, offset));
  if (at < 1 || !/^[^"/]*:/.test(text.slice(rows[at].start, offset)))
    return [{ start, end: Math.max(end, offset + 1) }];
  return [
    { start, end: rows[0].end },
    { start: rows[at - 1].end, end: rows[at].end },
  ];
}

/** `undefined` inside a comment. */
function wordAt(text: string, offset: number): Span | undefined {
  for (const { kind, start, end, text: lexeme } of lexemesOf(text)) {
    if (start >= offset) break;
    if (end < offset) continue;
    if (/^(\/\/|#.)/.test(lexeme) || (lexeme.startsWith('/*') && (offset < end || kind === 'stray')))
      return undefined;
    if (kind === 'word' || kind === 'quoted') return { start, end };
    if (lexeme.startsWith('"')) return { start, end: offset };
  }
  const hyphenated = /[\p{L}\p{N}_-]+-$/u.exec(text.slice(Math.max(0, offset - 100), offset));
  return { start: offset - (hyphenated?.[0].length ?? 0), end: offset };
}

/** Asks the grammar what may follow. It reads only the cursor's own row of a block, and skips what does not fit. */
function wantedAt(before: readonly Lexeme[], after: readonly Lexeme[]): Wanted | undefined {
  const rowStart = before.findLastIndex(({ kind }) => kind === 'end') + 1;
  const blockStart = innermostBrace(before.slice(0, rowStart)) + 1;
  const read: Lexeme[] = [];
  let prefix = Prefix.of('Statement');
  for (const lexeme of [...before.slice(0, blockStart), ...before.slice(rowStart)]) {
    const longer = prefix.with(lexeme);
    if (longer) read.push(lexeme);
    else if (read.length === 0) return undefined;
    prefix = longer ?? prefix;
  }
  return wantedOf(prefix.expected, { read, above: before.slice(blockStart, rowStart), after });
}

/** The index of the last `{` that is still open, or -1. */
function innermostBrace(lexemes: readonly Lexeme[]): number {
  const open: number[] = [];
  lexemes.forEach(({ text }, index) => {
    if (text === '{') open.push(index);
    else if (text === '}') open.pop();
  });
  return open.at(-1) ?? -1;
}
