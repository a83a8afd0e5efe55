import { closestWord } from '../engine/text/closest-word.js';
import { LIMITS } from '../engine/model/limits.js';
import { wholeText } from '../engine/text/numbers.js';
import { parseAs, parseWhole } from './grammar-parser.js';
import { isName, unquote } from './lexemes.js';
import type { Span } from './lexemes.js';
import { piecesOf } from './pieces.js';
import type { Piece } from './pieces.js';
import type { ParseError } from './parse-error.js';
import { MOST_ERRORS, StatementParser } from './statements.js';
import type { Expression, Statement } from './tree.js';
import { STATEMENT_WORDS } from './vocabulary.js';

export { isParseError } from './parse-error.js';

/** A file of up to this many characters is all parsed by Langium. That is about a thousand rows. */
const LONGEST_ORDINARY = 50_000;
/** Allocations and checks. Each takes a few kilobytes until it has been reported on. */
const MOST_TASKS = 100_000;

/** A statement of which all or some rows could not be parsed. */
export interface Damage extends Span {
  /** Its keyword, or the one that was plainly meant. */
  readonly word?: string;
  /** The name after the keyword. */
  readonly name?: string;
}

export interface ParsedFile {
  readonly text: string;
  /** The statements that could be parsed, less their rows that could not. */
  readonly statements: readonly Statement[];
  readonly errors: readonly ParseError[];
  readonly damage: readonly Damage[];
}

export function parseFile(text: string): ParsedFile {
  if (isTooLong(text)) {
    const message = `This file is larger than the limit of ${LIMITS.sourceBytes / 1e6} MB. Keep long tables in data files, and read them with from "file.csv".`;
    const start = { start: 0, end: 0 };
    return { text, statements: [], errors: [{ ...start, code: 'limit', message }], damage: [start] };
  }
  const isLarge = text.length > LONGEST_ORDINARY;
  const statements = isLarge ? undefined : parseWhole(text)?.statements;
  if (statements && !statements.some((statement) => isBareTable(statement, text)))
    return { text, statements, errors: [], damage: [] };
  return parsePieces(text, isLarge);
}

/** Parses each statement and row by itself, so that one typo gives one error. */
export function parsePieces(text: string, isLarge: boolean): ParsedFile {
  const parser = new StatementParser(text, isLarge);
  const { errors } = parser;
  const statements: Statement[] = [];
  const damage: Damage[] = [];
  let adrift = false;
  let bare = false;
  let tasks = 0;
  for (const piece of piecesOf(text)) {
    const word = wordOf(piece);
    // After a table's word with no `{`, the first stray row tells the story better.
    if (bare && !word) errors.pop();
    const before = errors.length;
    // Rows that a missing `{` or an extra `}` left outside their block are one error, not one each.
    const skipped: boolean = adrift && !word;
    const statement: Statement | undefined = skipped ? undefined : parser.parse(piece);
    bare = statement !== undefined && !piece.block && isBareTable(statement, text);
    if (bare) errors.push(bareTable(piece));
    else if (statement) statements.push(statement);
    adrift = !statement || piece.trailing !== undefined;
    const isNote = piece.opening[0].text === '#';
    if ((skipped || errors.length > before) && !isNote) {
      const [, second] = piece.opening;
      const name = isName(second) ? unquote(second.text) : undefined;
      damage.push({ start: piece.start, end: piece.end, word, name });
    }
    if (word === 'check' || word === 'allocation') tasks++;
    const stop = reasonToStop(errors.length, tasks);
    if (stop) {
      errors.push({ start: piece.end, end: piece.end, ...stop });
      damage.push({ start: piece.end, end: text.length });
      break;
    }
  }
  return { text, statements, errors, damage };
}

export function parseExpression(text: string): Expression | ParseError {
  return parseAs('Expression', text, 0, 'expression') as Expression | ParseError;
}

function reasonToStop(errors: number, tasks: number): Pick<ParseError, 'code' | 'message'> | undefined {
  if (errors >= MOST_ERRORS)
    return { code: 'omitted', message: `After ${MOST_ERRORS} errors, the rest of the file was not read.` };
  if (tasks <= MOST_TASKS) return undefined;
  return {
    code: 'limit',
    message: `There are more allocations and checks than the limit of ${wholeText(MOST_TASKS)}.`,
  };
}

function isTooLong(text: string): boolean {
  return text.length * 3 > LIMITS.sourceBytes && new TextEncoder().encode(text).length > LIMITS.sourceBytes;
}

function wordOf({ opening: [first, second] }: Piece): string | undefined {
  if (STATEMENT_WORDS.includes(first.text)) return first.text;
  return isName(second) || second?.text === '{' ? closestWord(first.text, STATEMENT_WORDS) : undefined;
}

/** A table with no block, no file and no column to take its rows from. */
function isBareTable(statement: Statement, text: string): boolean {
  return 'table' in statement && !statement.source && !statement.by && text[statement.end - 1] !== '}';
}

function bareTable({ start, end, opening: [{ text: word }] }: Piece): ParseError {
  const message = `${word} needs rows between { and }, or a file: ${word} from "file.csv".`;
  return { start, end, code: 'syntax', message };
}
