import { wholeText } from '../engine/text/numbers.js';
import { describeLongError } from './advice/describe.js';
import { brokenRow } from './advice/lines.js';
import { nestingError, parseAs } from './grammar-parser.js';
import type { Span } from './lexemes.js';
import { blocksIn } from './pieces.js';
import type { Piece } from './pieces.js';
import { QuickReader } from './quick-reader.js';
import { isParseError } from './parse-error.js';
import { insertion, replacement } from './repairs.js';
import type { ParseError } from './parse-error.js';
import { LazyRow } from './lazy-row.js';
import type { Node, Statement } from './tree.js';
import { ROW_RULES } from './vocabulary.js';
import type { RowRule } from './vocabulary.js';

export const MOST_ERRORS = 200;

/** Past this many characters, a stretch of text is kept from Langium's parser wherever that can be done. */
const LONG = 20_000;
/** What is left for it may be this long. That is an `order` of 100,000 names, and about 300 MB. */
const LONGEST_EXPRESSION = 1_000_000;
/** The rows of a longer file are read lazily. */
const LONGEST_KEPT = 2_000_000;

/** The statements that may be long lists of names. */
const LISTS = ['agents', 'objects', 'declined', 'class'];

/** Parses the pieces of one text, and collects their errors. */
export class StatementParser {
  readonly errors: ParseError[] = [];

  /** With `isLarge`, rows and lists of names take the quick reader, and Langium sees only those that fail. */
  constructor(
    private readonly text: string,
    private readonly isLarge: boolean,
  ) {}

  parse(piece: Piece): Statement | undefined {
    const { start, end, block, unclosed, trailing } = piece;
    const word = piece.opening[0].text;
    if (!block)
      return (
        unclosed
          ? this.keep(nestingError(this.text.slice(start, end), start) ?? neverClosed(unclosed))
          : this.withoutBlock(piece)
      ) as Statement | undefined;

    const head = this.byGrammar(`${this.text.slice(start, block.brace.end)}}`, piece) as
      Statement | undefined;
    if (!head) return undefined;
    const before = this.errors.length;
    const rows = this.rows(word, block.rows);
    if (unclosed && this.errors.length === before) this.keep(neverClosed(unclosed));
    if (trailing) this.afterBlock(trailing);
    // The rows were cut in the wrong place, or a matrix has lost the row that says what its numbers mean.
    const lostFirstRow = word === 'allocation' && rows[0]?.start !== block.rows[0]?.start;
    if (trailing || lostFirstRow) return undefined;
    const body = head.$type === 'AllocationDefinition' ? { value: { ...head.value, rows, end } } : { rows };
    return { ...head, ...body, end } as Statement;
  }

  private withoutBlock(piece: Piece): Node | undefined {
    const [{ text: word }, second] = piece.opening;
    const isLong = piece.end - piece.start > LONG;
    if (this.isLarge && LISTS.includes(word)) {
      const reader = new QuickReader(this.text, piece);
      const list = reader.list();
      if (list) return list;
      const readsFile = second?.text === 'from' || reader.next?.text === 'where';
      if (isLong && !readsFile) return this.keep(describeLongError('Statement', word, reader));
    }
    if (word === 'check' || word === 'allocation') return this.withInnerBlocks(piece);
    return this.byGrammar(this.text.slice(piece.start, piece.end), piece);
  }

  /** Parses an expression with its blocks blanked out, and then puts their rows in. */
  private withInnerBlocks(piece: Piece): Node | undefined {
    const blocks = blocksIn(this.text, piece);
    let hollow = '';
    let blanks = 0;
    for (const { start, end } of blocks) {
      hollow += this.text.slice(piece.start + hollow.length, start + 1) + ' '.repeat(end - start - 2);
      blanks += end - start - 2;
    }
    const statement = this.byGrammar(
      hollow + this.text.slice(piece.start + hollow.length, piece.end),
      piece,
      blanks,
    );
    const rowsByEnd = new Map(blocks.map(({ end, rows }) => [end, rows]));
    const before = this.errors.length;
    const fill = (node: Node & { rows?: Node[]; counts?: Node[]; table?: string }): void => {
      for (const child of Object.values(node).flat()) if (typeof child === 'object') fill(child as Node);
      const rows = rowsByEnd.get(node.end);
      if (rows && node.table) node.counts = this.rows(node.table, rows);
      else if (rows && node.rows)
        node.rows = this.rows(node.$type === 'Shares' ? 'allocation' : 'preferences', rows);
      else if (rows && node.$type === 'Item') this.refuse(node, 'A list between { and } has no colons.');
    };
    if (statement) fill(statement);
    return this.errors.length === before ? statement : undefined;
  }

  private byGrammar(text: string, { start, opening: [first] }: Piece, blanks = 0): Node | undefined {
    const excerpt = { rule: 'Statement', topic: first.text, file: this.text, offset: start };
    if (text.length - blanks <= LONGEST_EXPRESSION) return this.keep(parseAs({ ...excerpt, text }));
    const early = parseAs({ ...excerpt, text: text.slice(0, LONG) });
    if (isParseError(early) && early.end < start + LONG / 2) return this.keep(early);
    const message = `This statement is longer than the limit of ${wholeText(LONGEST_EXPRESSION)} characters outside its rows. Give a long order a name of its own: class queue = a > b > c.`;
    return this.keep({ start, end: first.end, code: 'limit', message });
  }

  private rows(topic: string, spans: readonly Span[]): Node[] {
    const rule = ROW_RULES.get(topic) ?? 'ShareRow';
    const rows: Node[] = [];
    for (let at = 0; at < spans.length && this.errors.length < MOST_ERRORS; at++) {
      const next = rule === 'GroupRow' ? undefined : spans[at + 1];
      const broken = next && brokenRow(this.text, spans[at], next, topic);
      if (broken) at++;
      const row = this.keep(broken ?? this.row(rule, topic, spans[at]));
      if (row) rows.push(row);
    }
    return rows;
  }

  private row(rule: RowRule, topic: string, { start, end }: Span): Node | ParseError {
    const { text } = this;
    if (this.isLarge) {
      const reader = new QuickReader(text, { start, end });
      const row = reader.row(rule);
      if (row) return text.length > LONGEST_KEPT ? new LazyRow(rule, start, end, text) : row;
      if (end - start > LONG)
        return nestingError(text.slice(start, end), start) ?? describeLongError(rule, topic, reader);
    }
    return parseAs({ text: text.slice(start, end), rule, topic, file: text, offset: start });
  }

  private afterBlock(trailing: Span): void {
    if (this.text[trailing.start] !== '}')
      return this.refuse(
        trailing,
        'Nothing may follow a block on its line. Start a new line, or put ; after the }.',
        /\p{L}/u.test(this.text[trailing.start]) ? [insertion('Start a new line', trailing.start, '\n')] : [],
      );
    this.refuse(trailing, 'This } closes nothing. Remove it.', [
      replacement('Remove the }', { ...trailing, end: trailing.start + 1 }, ''),
    ]);
  }

  private refuse({ start, end }: Span, message: string, repairs?: ParseError['repairs']): undefined {
    this.errors.push({ start, end, code: 'syntax', message, repairs });
  }

  private keep(result: Node | ParseError): Node | undefined {
    return isParseError(result) ? void this.errors.push(result) : result;
  }
}

function neverClosed({ start, end }: Span): ParseError {
  return { start, end, code: 'syntax', message: 'This { is never closed. Add a } after its last row.' };
}
