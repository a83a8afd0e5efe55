import { LIMITS } from '../engine/limits.js';
import { STATEMENT_WORDS, isName, lexemesOf, unquote } from './lexemes.js';
import type { Span } from './lexemes.js';
import { piecesOf } from './pieces.js';
import type { Piece } from './pieces.js';
import { allocParser } from './services.js';
import { describeSlip } from './slips.js';
import type { Slip } from './slips.js';
import { placed } from './tree.js';
import type { Expression, Node, Statement } from './tree.js';

/** A statement of which all or some rows could not be parsed. */
export interface Damage extends Span {
  /** Its keyword, if it starts with one. */
  readonly word?: string;
  /** The name after the keyword. */
  readonly name?: string;
}

export interface ParsedFile {
  readonly text: string;
  /** The statements that could be parsed, less their rows that could not. */
  readonly statements: readonly Statement[];
  readonly slips: readonly Slip[];
  readonly damage: readonly Damage[];
}

const MOST_SLIPS = 200;
const ROW_RULES = new Map([
  ['preferences', 'RankingRow'],
  ['priorities', 'RankingRow'],
  ['capacities', 'CountRow'],
  ['quotas', 'CountRow'],
  ['demands', 'CountRow'],
  ['owners', 'OwnerRow'],
  ['allocation', 'ShareRow'],
]);

/** Parses each statement and row by itself: one typo gives one error, and an edit reparses one row. */
export function parseFile(text: string): ParsedFile {
  const statements: Statement[] = [];
  const slips: Slip[] = [];
  const damage: Damage[] = [];
  if (isTooLong(text)) {
    const message = `This file is larger than the limit of ${LIMITS.sourceBytes / 1e6} MB. Keep long tables in data files, and read them with from "file.csv".`;
    return {
      text,
      statements,
      slips: [{ start: 0, end: 0, code: 'limit', message }],
      damage: [{ start: 0, end: 0 }],
    };
  }
  let adrift = false;
  for (const piece of piecesOf(text)) {
    const [first, second] = piece.opening;
    const word = STATEMENT_WORDS.includes(first.text) ? first.text : undefined;
    const before = slips.length;
    // Rows that a missing `{` or an extra `}` left outside their block are one slip, not one each.
    if (word || !adrift) {
      const statement = parsePiece(text, piece, slips);
      if (statement) statements.push(statement);
      adrift = !statement;
    }
    if (slips.length > before || !word) {
      damage.push({
        start: piece.start,
        end: piece.end,
        word,
        name: isName(second) ? unquote(second.text) : undefined,
      });
    }
    if (slips.length >= MOST_SLIPS) {
      const message = `After ${MOST_SLIPS} errors, the rest of the file was not read.`;
      slips.push({ start: piece.end, end: piece.end, code: 'omitted', message });
      damage.push({ start: piece.end, end: text.length });
      break;
    }
  }
  return { text, statements, slips, damage };
}

export function parseExpression(text: string): Expression | Slip {
  return parseAs('Expression', text, 0, 'expression') as Expression | Slip;
}

export function isSlip(result: Node | Slip): result is Slip {
  return 'message' in result;
}

function isTooLong(text: string): boolean {
  return text.length * 3 > LIMITS.sourceBytes && new TextEncoder().encode(text).length > LIMITS.sourceBytes;
}

function parsePiece(text: string, piece: Piece, slips: Slip[]): Statement | undefined {
  const { start, end, block, unclosed, trailing } = piece;
  const word = piece.opening[0].text;
  const keep = (result: Node | Slip): Node | undefined => (isSlip(result) ? void slips.push(result) : result);
  const neverClosed: Slip | undefined = unclosed && {
    ...unclosed,
    code: 'syntax',
    message: 'This { is never closed. Add a } after its last row.',
  };
  if (!block)
    return keep(neverClosed ?? parseAs('Statement', text.slice(start, end), start, word)) as
      Statement | undefined;

  const head = keep(parseAs('Statement', `${text.slice(start, block.brace.end)}}`, start, word)) as
    Statement | undefined;
  if (!head) return undefined;
  const before = slips.length;
  const rows: Node[] = [];
  for (const span of block.rows) {
    if (slips.length >= MOST_SLIPS) break;
    const row = keep(parseAs(ROW_RULES.get(word)!, text.slice(span.start, span.end), span.start, word));
    if (row) rows.push(row);
  }
  if (neverClosed && slips.length === before) slips.push(neverClosed);
  if (trailing) {
    const message = 'Nothing may follow a block on its line. Start a new line, or put ; after the }.';
    slips.push({ start: trailing.start, end: trailing.end, code: 'syntax', message });
  }
  const body = head.$type === 'AllocationDefinition' ? { value: { ...head.value, rows, end } } : { rows };
  return { ...head, ...body, end } as Statement;
}

/** Nodes by their rule and text, placed at 0. */
const parsed = new Map<string, Node>();
const MOST_REMEMBERED = 2_000_000;
let remembered = 0;

function parseAs(rule: string, text: string, offset: number, topic: string): Node | Slip {
  const key = `${rule} ${text}`;
  let node = parsed.get(key);
  if (!node) {
    const tooDeep = nestingSlip(text, offset);
    if (tooDeep) return tooDeep;
    // A slice of the key, unlike one of the file, does not keep an old version of the file in memory.
    const { value, parserErrors } = allocParser().parse(key.slice(rule.length + 1), { rule });
    if (parserErrors.length > 0) {
      const { token, context } = parserErrors[0];
      const rules = context.ruleStack.map((name) => name.replace(/\W/g, ''));
      return describeSlip({ text, offset, at: token.startOffset, rules, topic });
    }
    node = placed(value, 0);
    if (remembered > MOST_REMEMBERED) {
      parsed.clear();
      remembered = 0;
    }
    parsed.set(key, node);
    remembered += key.length;
  }
  return placed(node, offset);
}

function nestingSlip(text: string, offset: number): Slip | undefined {
  if (text.length <= LIMITS.nesting) return undefined;
  let depth = 0;
  let whatIfs = 0;
  let previous = '';
  for (const lexeme of lexemesOf(text)) {
    if (lexeme.text === '(') depth++;
    else if (lexeme.text === ')') depth--;
    else if (lexeme.text === '{' && previous === 'with') whatIfs++;
    if (depth > LIMITS.nesting || whatIfs > LIMITS.nesting) {
      const message = `This is nested deeper than the limit of ${LIMITS.nesting}.`;
      return { start: offset + lexeme.start, end: offset + lexeme.end, code: 'limit', message };
    }
    if (lexeme.kind !== 'end' && lexeme.kind !== 'comment') previous = lexeme.text;
  }
  return undefined;
}
