import { LIMITS } from '../engine/model/limits.js';
import { wholeText } from '../engine/text/numbers.js';
import { blockRepair } from './advice/blocks.js';
import { keywordLeftOut, statementMeant } from './advice/keywords.js';
import { hashComments, isHeading } from './advice/lines.js';
import { parseAs, parseWhole } from './grammar-parser.js';
import { isName, lexemesOf, unquote } from './lexemes.js';
import type { Span } from './lexemes.js';
import { piecesOf } from './pieces.js';
import type { Piece } from './pieces.js';
import type { ParseError } from './parse-error.js';
import { shifted } from './repairs.js';
import { MOST_ERRORS, StatementParser } from './statements.js';
import type { Expression, Statement } from './tree.js';
import { ROW_RULES, STATEMENT_WORDS } from './vocabulary.js';

export { isParseError } from './parse-error.js';

/** A file of up to this many characters is all parsed by Langium. That is about a thousand rows. */
const LONGEST_ORDINARY = 50_000;
/** How far into a broken statement another is looked for. */
const LONGEST_RUN_ON = 5000;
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
  if (!statements || statements.some((statement) => isBareTable(statement, text)))
    return parsePieces(text, isLarge);
  return { text, statements, errors: hashComments(text, MOST_ERRORS), damage: [] };
}

/** Parses each statement and row by itself, so that one typo gives one error. */
export function parsePieces(text: string, isLarge: boolean): ParsedFile {
  const parser = new StatementParser(text, isLarge);
  const { errors } = parser;
  const statements: Statement[] = [];
  const damage: Damage[] = [];
  let tasks = 0;
  for (const { piece, word, strays } of withStrays(piecesOf(text))) {
    const before = errors.length;
    const statement = parser.parse(piece);
    const isBare = statement !== undefined && !piece.block && isBareTable(statement, text);
    if (statement && !isBare) statements.push(statement);
    if (isBare && strays.length === 0) errors.push(bareTable(piece));
    if (isBare || errors.length > before) damage.push(...damageIn(text, piece, word));
    // Rows that a missing `{` or an extra `}` left outside their block are one error, not one each.
    if (statement && strays.length > 0) parser.parse(strays[0]);
    for (const stray of strays) damage.push(...damageIn(text, stray));
    const { end } = strays.at(-1) ?? piece.trailing ?? piece;
    const isCut = strays.length > 0 || piece.unclosed !== undefined || piece.trailing !== undefined;
    if (errors.length > before && (isCut || !errors[before].repairs?.length)) {
      const repair = blockRepair(text, { start: piece.start, end }, piece.opening[0].text);
      if (repair)
        errors.splice(before, Infinity, { ...errors[before], repairs: [shifted(repair, piece.start)] });
    }
    if (word === 'check' || word === 'allocation') tasks++;
    const stop = reasonToStop(errors.length, tasks);
    if (stop) {
      errors.push({ start: end, end, ...stop });
      damage.push({ start: end, end: text.length });
      break;
    }
  }
  return {
    text,
    statements,
    errors: [...hashComments(text, MOST_ERRORS), ...errors].sort((a, b) => a.start - b.start),
    damage,
  };
}

export function parseExpression(text: string): Expression | ParseError {
  const excerpt = { text, rule: 'Expression', topic: 'expression', file: text, offset: 0 };
  return hashComments(text, 1)[0] ?? (parseAs(excerpt) as Expression | ParseError);
}

/** Each piece that starts with a keyword, or was meant to, and those after it that do not. */
function* withStrays(pieces: Iterable<Piece>): Iterable<{ piece: Piece; word?: string; strays: Piece[] }> {
  let group: { piece: Piece; word?: string; strays: Piece[] } | undefined;
  for (const piece of pieces) {
    const word = wordOf(piece);
    if (group && !word) group.strays.push(piece);
    else {
      if (group) yield group;
      group = { piece, word, strays: [] };
    }
  }
  if (group) yield group;
}

/** What a piece was meant to define, and so the statements that it ran on into. */
function damageIn(text: string, { start, end, block }: Piece, word?: string): Damage[] {
  const lexemes = [...lexemesOf(text, start, block?.brace.end ?? Math.min(end, start + LONGEST_RUN_ON))];
  return lexemes.flatMap((lexeme, at) => {
    const isSwallowed = lexemes[at - 1]?.kind === 'end' && STATEMENT_WORDS.includes(lexeme.text);
    if (at > 0 && !isSwallowed) return [];
    const lacksKeyword = !word && at === 0 && keywordLeftOut(lexemes);
    const name = lacksKeyword ? lexeme : lexemes.slice(at + 1, at + 3).find(isName);
    return {
      start: lexeme.start,
      end,
      word: isSwallowed ? lexeme.text : word,
      name: name && unquote(name.text),
    };
  });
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
  if (first.kind === 'word' && ROW_RULES.has(second?.text)) return second.text;
  if (first.kind !== 'word' || !(isName(second) || second?.text === '{' || second?.text === ':'))
    return undefined;
  const meant = statementMeant(first.text, second);
  return meant && (second.text !== ':' || isHeading(first.text, meant)) ? meant : undefined;
}

/** A table with no block, no file and no column to take its rows from. */
function isBareTable(statement: Statement, text: string): boolean {
  return (
    'table' in statement &&
    !statement.source &&
    !statement.by &&
    !statement.per &&
    text[statement.end - 1] !== '}'
  );
}

function bareTable({ start, end, opening: [{ text: word }] }: Piece): ParseError {
  const message = `${word} needs rows between { and }, or a file: ${word} from "file.csv".`;
  return { start, end, code: 'syntax', message };
}
