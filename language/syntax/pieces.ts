import { LIMITS } from '../engine/model/limits.js';
import { STATEMENT_WORDS, TABLE_WORDS, isName, lexemesOf, significant } from './lexemes.js';
import type { Lexeme, Span } from './lexemes.js';

/** One statement's stretch of the text, found without parsing it. */
export interface Piece extends Span {
  /** Its first two lexemes. */
  readonly opening: readonly Lexeme[];
  /** For a table or a written allocation. */
  readonly block?: { readonly brace: Span; readonly rows: readonly Span[] };
  /** A `{` that nothing closes. */
  readonly unclosed?: Span;
  /** What follows a block on its line. */
  readonly trailing?: Span;
}

/** Reads significant lexemes with two of lookahead. */
class Cursor {
  /** Where the last lexeme taken ends. */
  position = 0;
  private readonly ahead: Lexeme[] = [];
  private readonly lexemes: Iterator<Lexeme, undefined>;

  constructor(text: string, within?: Span) {
    this.lexemes = significant(lexemesOf(text, within?.start, within?.end));
  }

  peek(distance = 0): Lexeme | undefined {
    while (this.ahead.length <= distance) {
      const { value } = this.lexemes.next();
      if (!value) return undefined;
      this.ahead.push(value);
    }
    return this.ahead[distance];
  }

  take(): Lexeme {
    this.peek();
    const lexeme = this.ahead.shift()!;
    this.position = lexeme.end;
    return lexeme;
  }

  atEnd(): boolean {
    const next = this.peek();
    return !next || next.kind === 'end';
  }

  /** Whether the text ends here, or the next line can only be a statement: no row starts with two names. */
  beforeStatement(): boolean {
    if (!this.peek()) return true;
    if (!this.atEnd() || !STATEMENT_WORDS.includes(this.peek(1)!.text)) return false;
    const second = this.peek(2)?.kind === 'end' ? this.peek(3) : this.peek(2);
    return isName(this.peek(2)) || second?.text === '{';
  }
}

/** Splits a text into statements and their rows, so that an error in one cannot spoil the others. */
export function* piecesOf(text: string): Generator<Piece> {
  const cursor = new Cursor(text);
  while (cursor.peek()) {
    yield readPiece(cursor);
    if (cursor.peek()) cursor.take();
  }
}

function readPiece(cursor: Cursor): Piece {
  const opening = [cursor.peek()!, cursor.peek(1)].filter((lexeme) => lexeme !== undefined);
  const start = opening[0].start;
  const isTable = (TABLE_WORDS as readonly string[]).includes(opening[0].text);
  const braces: Lexeme[] = [];
  let parentheses = 0;
  for (let count = 0; braces.length > 0 ? !cursor.beforeStatement() : !cursor.atEnd(); count++) {
    const lexeme = cursor.take();
    if (lexeme.text === '(') parentheses++;
    else if (lexeme.text === ')') parentheses--;
    else if (lexeme.text === '}') braces.pop();
    else if (lexeme.text === '{') {
      const opensBlock = isTable ? parentheses <= 0 : opening[0].text === 'allocation' && count === 2;
      if (opensBlock) return { start, opening, ...readBlock(cursor, lexeme) };
      if (braces.length <= LIMITS.nesting) braces.push(lexeme);
    }
  }
  return { start, end: cursor.position, opening, unclosed: braces.at(-1) };
}

function readBlock(cursor: Cursor, brace: Lexeme): Omit<Piece, 'start' | 'opening'> {
  const { rows, balanced } = readRows(cursor);
  const block = { brace, rows };
  // A row with a `{` of its own left open takes the block's `}`, and has the error.
  if (cursor.peek()?.text !== '}')
    return { block, end: cursor.position, unclosed: balanced ? brace : undefined };
  const end = cursor.take().end;
  const trailing = cursor.atEnd() ? undefined : cursor.peek();
  while (!cursor.atEnd()) cursor.take();
  return { block, end, trailing };
}

/** Reads up to a block's `}`, or to the next statement if it has none. `balanced` is of the last row. */
function readRows(cursor: Cursor): { rows: Span[]; balanced: boolean; hasColon: boolean } {
  const rows: Span[] = [];
  let depth = 0;
  let hasColon = false;
  while (cursor.peek()?.text !== '}' && !cursor.beforeStatement()) {
    if (cursor.atEnd()) cursor.take();
    const start = cursor.peek()!.start;
    depth = 0;
    while (!cursor.atEnd() && (depth > 0 || cursor.peek()!.text !== '}')) {
      const { text } = cursor.take();
      depth += text === '{' ? 1 : text === '}' ? -1 : 0;
      hasColon ||= text === ':';
    }
    rows.push({ start, end: cursor.position });
  }
  return { rows, balanced: depth === 0, hasColon };
}

/** The blocks of rows within an expression, braces and all. */
export function blocksIn(text: string, statement: Span): (Span & { readonly rows: readonly Span[] })[] {
  const cursor = new Cursor(text, statement);
  const blocks = [];
  while (cursor.peek()) {
    const { text: sign, start } = cursor.take();
    if (sign !== '{') continue;
    const { rows, hasColon } = readRows(cursor);
    if (hasColon && cursor.peek()?.text === '}') blocks.push({ start, end: cursor.take().end, rows });
  }
  return blocks;
}
