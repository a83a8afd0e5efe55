import { LIMITS } from '../engine/model/limits.js';
import { isName, lexemesOf, significant } from './lexemes.js';
import type { Lexeme, Span } from './lexemes.js';
import { ROW_RULES, STATEMENT_WORDS } from './vocabulary.js';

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
class LexemeStream {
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
    return isName(this.peek(2)) || second?.text === '{' || second?.text === '(';
  }
}

/** Splits a text into statements and their rows, so that an error in one cannot spoil the others. */
export function* piecesOf(text: string): Generator<Piece> {
  const stream = new LexemeStream(text);
  while (stream.peek()) {
    yield readPiece(stream);
    if (stream.peek()) stream.take();
  }
}

function readPiece(stream: LexemeStream): Piece {
  const opening = [stream.peek()!, stream.peek(1)].filter((lexeme) => lexeme !== undefined);
  const start = opening[0].start;
  const isTable = ROW_RULES.has(opening[0].text);
  const braces: Lexeme[] = [];
  let parentheses = 0;
  for (let count = 0; braces.length > 0 ? !stream.beforeStatement() : !stream.atEnd(); count++) {
    const lexeme = stream.take();
    if (lexeme.text === '(') parentheses++;
    else if (lexeme.text === ')') parentheses--;
    else if (lexeme.text === '}') braces.pop();
    else if (lexeme.text === '{') {
      const opensBlock = isTable ? parentheses <= 0 : opening[0].text === 'allocation' && count === 2;
      if (opensBlock) return { start, opening, ...readBlock(stream, lexeme) };
      if (braces.length <= LIMITS.nesting) braces.push(lexeme);
    }
  }
  return { start, end: stream.position, opening, unclosed: braces.at(-1) };
}

function readBlock(stream: LexemeStream, brace: Lexeme): Omit<Piece, 'start' | 'opening'> {
  const { rows, balanced } = readRows(stream);
  const block = { brace, rows };
  // A row with a `{` of its own left open takes the block's `}`, and has the error.
  if (stream.peek()?.text !== '}')
    return { block, end: stream.position, unclosed: balanced ? brace : undefined };
  const end = stream.take().end;
  const start = stream.atEnd() ? undefined : stream.peek()!.start;
  while (!stream.atEnd()) stream.take();
  return { block, end, trailing: start === undefined ? undefined : { start, end: stream.position } };
}

/** Reads up to a block's `}`, or to the next statement if it has none. `balanced` is of the last row. */
function readRows(stream: LexemeStream): { rows: Span[]; balanced: boolean; hasColon: boolean } {
  const rows: Span[] = [];
  let depth = 0;
  let hasColon = false;
  while (stream.peek()?.text !== '}' && !stream.beforeStatement()) {
    if (stream.atEnd()) stream.take();
    const start = stream.peek()!.start;
    depth = 0;
    while (!stream.atEnd() && (depth > 0 || stream.peek()!.text !== '}')) {
      const { text } = stream.take();
      depth += text === '{' ? 1 : text === '}' ? -1 : 0;
      hasColon ||= text === ':';
    }
    rows.push({ start, end: stream.position });
  }
  return { rows, balanced: depth === 0, hasColon };
}

/** The blocks of rows within an expression, braces and all. */
export function blocksIn(text: string, statement: Span): (Span & { readonly rows: readonly Span[] })[] {
  const stream = new LexemeStream(text, statement);
  const blocks = [];
  while (stream.peek()) {
    const { text: sign, start } = stream.take();
    if (sign !== '{') continue;
    const { rows, hasColon } = readRows(stream);
    if (hasColon && stream.peek()?.text === '}') blocks.push({ start, end: stream.take().end, rows });
  }
  return blocks;
}
