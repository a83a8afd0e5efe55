import { textAt } from '../formats/table.js';
import type { Table } from '../formats/table.js';
import { isMoment } from '../values/dates.js';
import { isNumber } from '../values/numbers.js';
import { parseRank } from '../values/ordinals.js';
import { isHeading } from './vocabulary.js';

const MOST_TITLES = 40;
const ROWS_SEEN = 240;
const COLUMNS_SEEN = 60;
const COMMENT = /^(?:#+ |```|\/\/ )/;

/** Where a table's headings and data begin. Rows are indexes into the table. */
export interface Header {
  /** The row of headings, or -1 if the data starts without one. */
  readonly row: number;
  /** A row above it with other names for the columns: Qualtrics' codes, or the upper half of a split header. */
  readonly above?: number;
  readonly firstData: number;
  readonly qualtrics?: boolean;
  /** Whether a question in the row above spans the columns of its options, as a merged cell does. */
  readonly spanning?: boolean;
  /** Whether the headings lack a corner, and so each stands one place to the left of its column. */
  readonly cornerless?: boolean;
}

type Row = readonly string[];

/** Finds the headings below any titles and notes. A row that looks like the data is never skipped. */
export function findHeader(table: Table): Header {
  const rows = topRows(table);
  const widest = Math.max(...rows.map(filled));
  for (let row = 0; row < Math.min(rows.length, MOST_TITLES); row++) {
    if (isComment(rows[row], widest)) continue;
    if (looksLikeData(rows, row)) {
      const headed = row > 0 && filled(rows[row - 1]) > 1 && !isComment(rows[row - 1], widest);
      return { row: headed ? row - 1 : -1, firstData: row };
    }
    const wide = filled(rows[row]) * 2 > widest || rows[row].filter(isHeading).length > 1;
    const qualtrics = qualtricsHeader(rows, row);
    if (qualtrics) return qualtrics;
    if (filled(rows[row]) > 1 && spansOptions(rows, row))
      return { row: row + 1, above: row, firstData: row + 2, spanning: true };
    if (!wide || hasBetterBelow(table, rows, row)) continue;
    if (lacksCorner(rows, row)) return { row, firstData: row + 1, cornerless: true };
    const split = row > 0 && table.lines[row - 1] + 1 === table.lines[row] && filled(rows[row - 1]) > 1;
    return { row, firstData: row + 1, ...(split && { above: row - 1 }) };
  }
  return { row: 0, firstData: 1 };
}

/** What the row of headings has over a column. */
export function headingAt(table: Table, { row, spanning, cornerless }: Header, column: number): string {
  const at = cornerless && !table.added?.has(column) ? column - 1 : column;
  const text = row < 0 || at < 0 ? '' : textAt(table, row, at);
  return spanning && text === '?' ? '' : text;
}

/** A matrix as R writes it: each row has a name and a number for each heading. */
function lacksCorner(rows: readonly Row[], row: number): boolean {
  const [names, ...below] = rows.slice(row);
  if (names.length < 3 || names.length >= COLUMNS_SEEN || names[0] === '' || isHeading(names[0]))
    return false;
  return (
    below.length > 0 &&
    below.every((cells) => cells.length === names.length + 1 && cells.slice(1).every(isNumber))
  );
}

function topRows({ start, cells, texts, lines }: Table): Row[] {
  return Array.from(lines.subarray(0, ROWS_SEEN), (_, row) => {
    const end = Math.min(start[row + 1], start[row] + COLUMNS_SEEN);
    return Array.from(cells.subarray(start[row], end), (code) => texts[code]);
  });
}

function filled(row: Row): number {
  return row.filter(Boolean).length;
}

/** `# Exported today`, or `Exported:` and a value. */
function isComment(row: Row, widest: number): boolean {
  const [first = '', second] = row.filter(Boolean);
  if (COMMENT.test(first)) return filled(row) < widest || second === undefined;
  return first.endsWith(':') && filled(row) === 2 && !second.endsWith(':') && !isHeading(second);
}

/** Codes, then questions, then (in CSV) a row of `{"ImportId": …}`. */
function qualtricsHeader(rows: readonly Row[], row: number): Header | undefined {
  const isImports = (at: number): boolean => rows[at]?.some((text) => /^\{"ImportId"/i.test(text)) ?? false;
  if (isImports(row + 1)) return { row, firstData: row + 2, qualtrics: true };
  const questions = rows[row + 1] ?? [];
  const coded = rows[row].some(
    (code, column) => /^q[\d.]+_\d+$/i.test(code) && questions[column]?.includes(' - '),
  );
  const dated = rows[row].includes('StartDate') && questions.includes('Start Date');
  if (!coded && !dated && !(isImports(row + 2) && filled(rows[row]) >= filled(questions))) return undefined;
  return { row: row + 1, above: row, firstData: row + (isImports(row + 2) ? 3 : 2), qualtrics: true };
}

/** SurveyMonkey's header, or a merged one: the next row is blank under the ids, and names the columns beside. */
function spansOptions(rows: readonly Row[], row: number): boolean {
  const [upper, written = [], ...data] = rows.slice(row);
  const lower = written.map((text) => (text === '?' ? '' : text));
  if (!isHeading(upper[0] ?? '') || lower[0] || filled(lower) < 2 || !data[0]?.[0]) return false;
  const values = new Set(data.flat());
  const numbers = lower.filter(isNumber);
  return (
    lower.some((text, column) => text !== '' && !upper[column]) &&
    lower.every((text) => text === '' || isNumber(text) || !values.has(text)) &&
    (numbers.length === 0 || new Set(numbers).size > numbers.length / 2)
  );
}

/** Whether the row is a title or the upper half of a split header, with the real headings below it. */
function hasBetterBelow(table: Table, rows: readonly Row[], row: number): boolean {
  const upper = rows[row];
  for (let below = row + 1; below < Math.min(rows.length, row + 10); below++) {
    const lower = rows[below];
    if (looksLikeData(rows, below)) return false;
    if (filled(lower) * 3 < filled(upper) && upper.some(isHeading)) continue;
    const fillsGap = lower.some((text, column) => column > 0 && text !== '' && !upper[column]);
    const setApart = table.lines[below] - table.lines[row] > below - row;
    const headings = lower.filter(isHeading).length;
    if (headings > 0 && fillsGap) return true;
    const headsNumbers = lower.some(
      (text, column) => text !== '' && !isNumber(text) && isNumber(rows[below + 1]?.[column] ?? ''),
    );
    if (headsNumbers && isHeading(lower[0]) && !isHeading(upper[0])) return true;
    if (headings === filled(lower) && headings > upper.filter(isHeading).length) return true;
    if (headings > 0 && !upper.some(isHeading) && (setApart || headings === filled(lower))) return true;
  }
  return false;
}

/** Whether most of the row's cells resemble those below them, and none speaks for a heading. */
function looksLikeData(rows: readonly Row[], row: number): boolean {
  const cells = rows[row];
  const signature = cells.join('\n');
  const below = rows.slice(row + 1).filter((other) => other.join('\n') !== signature);
  const recurring = new Set(below.flat());
  const votes = cells.flatMap((text, column) => {
    const next = below.find((other) => other[column])?.[column];
    if (text === '') return [];
    if (next === undefined) return [isHeading(text) ? -1 : 0];
    if (isNumber(text)) return [isNumber(next) ? 1 : 0];
    if (recurring.has(text) || (shapeOf(text) !== undefined && shapeOf(text) === shapeOf(next))) return [1];
    return [isHeading(text) || isNumber(next) || isMoment(next) ? -1 : 0];
  });
  if (votes.includes(-1) || isMatrixHeader(cells, below, votes)) return false;
  return votes.filter((vote) => vote > 0).length * 2 >= Math.max(votes.length, 1);
}

/** Objects with numbers for names, after a corner that is blank or unlike the ids below it. */
function isMatrixHeader(cells: Row, below: readonly Row[], votes: readonly number[]): boolean {
  const names = cells.filter(Boolean);
  const corner = below[0]?.findIndex(Boolean) ?? 0;
  if (corner >= 0 && !cells[corner]) return true;
  return (
    votes[0] === 0 &&
    names.length > 2 &&
    names.slice(1).every(isNumber) &&
    new Set(names).size === names.length &&
    !isLikeRowsBelow(cells, below)
  );
}

/** Headings are in order, or unlike the numbers under them, and no row runs on past them. */
function isLikeRowsBelow(cells: Row, below: readonly Row[]): boolean {
  const numbers = cells.slice(1).filter(Boolean);
  const values = new Set(below.flat());
  const ascends = numbers.every((text, at) => at === 0 || Number(text) > Number(numbers[at - 1]));
  const runsOn = below.filter((other) => filled(other) > filled(cells)).length * 2 > below.length;
  return runsOn || (!ascends && numbers.every((text) => values.has(text)));
}

/** Equal for `p1` and `p27`, for two addresses, two dates or two ranks. Plain words have no shape. */
function shapeOf(text: string): string | undefined {
  if (/^[^@\s]+@[^@\s]+$/.test(text)) return '@';
  if (isMoment(text)) return 'moment';
  if (parseRank(text) !== undefined) return 'rank';
  return /\d/.test(text) ? text.toLowerCase().replace(/\d+/g, '0') : undefined;
}
