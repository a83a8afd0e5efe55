import { IntList } from '../../engine/algorithms/int-list.js';
import { locate } from '../formats/locate.js';
import { rowNumber, rowTexts, textAt, widthOf } from '../formats/table.js';
import type { Table } from '../formats/table.js';
import { shown, warning } from '../issues.js';
import type { DataIssue } from '../issues.js';
import { looseKey } from '../match.js';
import { isNumber } from '../values/numbers.js';
import { parseNumbered } from '../values/ordinals.js';
import type { Header } from './header.js';
import { annotatedRows, hiddenRows, isMarked, markedRows, subheadingRows } from './row-warnings.js';
import { subheadingsAmong } from './subheadings.js';
import { isHeading } from './vocabulary.js';

const TOTAL =
  /^(?:(?:grand )?totals?|sum|summe|gesamt|totaal|totale|somme|suma|合計|average|avg|mean|moyenne|mittelwert|durchschnitt|promedio):?$/i;
const UNIT =
  /^(?:|[-–—%$€£]|\(.*\)|\[.*\]|km|m|mi|miles|min|minutes|points|seats|places|(?:open-ended )?response)$/i;
const COMMENT = /^(?:#+|\/\/)(?:$| (?!\d+$))|^(?:%+|--|;) /;
/** A comment in C's style, `(handed in on paper)`, `Note: …` or a line of dashes. */
const NOTE =
  /^(?:\/\*.*\*\/|\([^()]* [^()]*\)|\[[^[\]]* [^[\]]*\]|(?:notes?|nb|hinweis|remarque|nota): .*|[-=_*]{3,})$/i;
const RULE = /^:?-{3,}:?$/;
/** Qualtrics' statuses and channels, in words and in numbers, of an answer given to try the survey out. */
const TRIAL =
  /^(?:(?:survey|offline survey) (?:preview|test)|1|2|9|17|preview|test)$|vorschau|aperçu|vista previa|anteprima|voorbeeld/i;
/** A row of the table that a reading passes over. `reason` completes "Row 7 is …". */
export interface DroppedRow {
  readonly row: number;
  readonly reason: string;
}

export interface DataRows {
  readonly rows: Int32Array;
  readonly dropped: readonly DroppedRow[];
  readonly warnings: readonly DataIssue[];
  /** The row of headings of a further table below this one. */
  readonly nextTable?: number;
}

/** The rows below the headings that hold data, and why each of the others does not. */
export function dataRows(table: Table, header: Header): DataRows {
  const rows = new IntList(table.lines.length);
  const dropped: DroppedRow[] = [];
  const warnings: DataIssue[] = [];
  const leaveOut = (row: number, reason: string, code?: string, column = 0): void => {
    dropped.push({ row, reason });
    const message = `Row ${rowNumber(table, row)} is ${reason}, so it is left out.`;
    if (code) warnings.push(warning(code, message, locate(table, row, column)));
  };
  for (let row = 0; row < (header.above ?? (header.row < 0 ? header.firstData : header.row)); row++)
    leaveOut(row, 'a title or a note');
  const nextTable = header.row < 0 ? undefined : tableBelow(table, header);
  let end = nextTable ?? table.lines.length;
  for (let row = end; row < table.lines.length; row++) leaveOut(row, 'part of another table');
  if (textAt(table, end - 1, 0).startsWith('```')) leaveOut(--end, 'a code fence');
  const last = end > header.firstData + 1 ? rowTexts(table, end - 1) : [];
  const [label = '', ...sums] = last.filter(Boolean);
  if (TOTAL.test(label) && sums.length > 0 && sums.every(isNumber))
    leaveOut(--end, `taken for totals (${shown(label)})`, 'totals-row', last.indexOf(label));
  else if (header.row >= 0 && isFootnote(table, end - 1, last.filter(Boolean)))
    leaveOut(--end, 'taken for a note', 'ignored-row');
  const headings = header.row < 0 ? [] : rowTexts(table, header.row);
  const [name, ...units] = header.firstData < end ? rowTexts(table, header.firstData) : [];
  const hasUnits = header.row >= 0 && name === '' && units.every((text) => UNIT.test(text));
  if (hasUnits) leaveOut(header.firstData, 'a row of units');
  const statuses = header.qualtrics ? statusColumns(table, header) : [];
  for (let row = header.firstData + (hasUnits ? 1 : 0); row < end; row++) {
    const trial =
      statuses.length > 0 ? statuses.find((column) => TRIAL.test(textAt(table, row, column))) : undefined;
    if (repeats(table, row, headings)) leaveOut(row, 'the headings again');
    else if (row === header.firstData && rowTexts(table, row).every((text) => text === '' || RULE.test(text)))
      leaveOut(row, 'a line under the headings');
    else if (isComment(table, row, headings.length))
      leaveOut(row, 'a comment', widthOf(table, row) > 1 ? 'ignored-row' : undefined);
    else if (headings.length > 2 && widthOf(table, row) === 1 && NOTE.test(textAt(table, row, 0)))
      leaveOut(row, 'taken for a note', 'ignored-row');
    else if (trial !== undefined) leaveOut(row, 'a trial of the survey', 'ignored-row', trial);
    else rows.push(row);
  }
  if (nextTable !== undefined) {
    const number = rowNumber(table, nextTable);
    const message = `Another table starts in row ${number}, and is left out here. To read that one, write (headings: ${number}).`;
    warnings.push(warning('further-table', message, locate(table, nextTable, 0)));
  }
  let kept = rows.toArray();
  const subheadings = subheadingsAmong(table, header, kept);
  if (subheadings.sure) {
    const left = new Set(subheadings.rows);
    for (const row of left) leaveOut(row, 'a subheading');
    kept = kept.filter((row) => !left.has(row));
  }
  return {
    rows: kept,
    dropped,
    nextTable,
    warnings: [
      ...warnings,
      ...subheadingRows(table, subheadings),
      ...hiddenRows(table, kept),
      ...markedRows(table, kept),
      ...annotatedRows(table, kept),
    ],
  };
}

/** Qualtrics translates the headings, but not the codes above them. */
function statusColumns(table: Table, { row, above = row }: Header): number[] {
  return [above, row].flatMap((at) =>
    rowTexts(table, at).flatMap((text, column) =>
      /^(?:status|response type|distribution ?channel)$/i.test(text) ? column : [],
    ),
  );
}

/** After an empty row, headings that are not this table's again. */
function tableBelow(table: Table, { row: top, firstData }: Header): number | undefined {
  const own = rowTexts(table, top);
  for (let row = firstData + 1; row < table.lines.length - 1; row++) {
    if (rowNumber(table, row) === rowNumber(table, row - 1) + 1) continue;
    const cells = rowTexts(table, row).filter(Boolean);
    const headings = cells.filter((text) => isHeading(text) && !/\d$/.test(text)).length;
    const isNew = cells.some((text) => !own.some((other) => looseKey(other) === looseKey(text)));
    if (
      isNew &&
      isHeading(cells[0]) &&
      !cells.some(isNumber) &&
      (headings > 1 || (headings > 0 && cells.slice(1).some((text) => parseNumbered(text)?.choice)))
    )
      return row;
  }
  return undefined;
}

/** A sentence by itself after an empty row, or `Note:` and a text. */
function isFootnote(table: Table, row: number, cells: readonly string[]): boolean {
  if (cells.length === 0 || widthOf(table, 0) < 2 || rowNumber(table, row) === rowNumber(table, row - 1) + 1)
    return false;
  return cells.length === 1
    ? cells[0].split(' ').length > 4
    : cells.length === 2 && /^notes?:$/i.test(cells[0]);
}

function repeats(table: Table, row: number, texts: readonly string[]): boolean {
  if (widthOf(table, row) !== texts.length) return false;
  for (let at = 0; at < texts.length; at++) if (textAt(table, row, at) !== texts[at]) return false;
  return true;
}

/** `# late`, or `#late` alone in a row of a wider table. */
function isComment(table: Table, row: number, width: number): boolean {
  const text = textAt(table, row, 0);
  if (!'#/%-;'.includes(text[0])) return false;
  return COMMENT.test(text) || (isMarked(text) && width > 1 && widthOf(table, row) === 1);
}
