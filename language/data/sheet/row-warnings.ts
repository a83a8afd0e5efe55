/** Rows that are read as data, although they may not be meant as such. */
import { wordList } from '../../engine/text/word-list.js';
import { locate } from '../formats/locate.js';
import { lastCell, rowNumber, rowTexts, textAt, widthOf } from '../formats/table.js';
import type { Table } from '../formats/table.js';
import { shown, warning } from '../issues.js';
import type { DataIssue } from '../issues.js';
import { formulaFailure } from '../values/gaps.js';
import type { Subheadings } from './subheadings.js';

const MOST_LISTED = 10;

const EXAMPLE = /^\(?(?:e\.g\.|example\b|z\. ?b\.|beispiel\b|exemple\b)/i;

export function isMarked(text: string): boolean {
  return (text[0] === '#' || text[0] === '/') && /^(?:#|\/\/)\p{L}/u.test(text) && !formulaFailure(text);
}

/** A few rows that start with `#` may have been meant as struck out. */
export function markedRows(table: Table, rows: Int32Array): DataIssue[] {
  if (!table.texts.some(isMarked)) return [];
  const marked = rows.filter((row) => isMarked(textAt(table, row, 0)));
  if (marked.length === 0 || marked.length * 2 >= rows.length) return [];
  const message = `${rowsAre(table, marked)} read as data, although ${shown(textAt(table, marked[0], 0))} starts like a comment. To leave a row out, delete it, or put a space after the mark.`;
  return [warning('marked-row', message, locate(table, marked[0], 0))];
}

/** A first row that shows how to fill the sheet in, and remarks after `#` at the end of a few rows. */
export function annotatedRows(table: Table, rows: Int32Array): DataIssue[] {
  const issues: DataIssue[] = [];
  if (rows.length > 1 && EXAMPLE.test(textAt(table, rows[0], 0))) {
    const message = `Row ${rowNumber(table, rows[0])} is read as data, although it looks like an example. To leave it out, delete it.`;
    issues.push(warning('marked-row', message, locate(table, rows[0], 0)));
  }
  const hasRemark = (text: string): boolean => text.includes(' # ') && / # \p{L}/u.test(text);
  const remarked =
    table.written && table.texts.some(hasRemark) ? rows.filter((row) => hasRemark(lastCell(table, row))) : [];
  if (remarked.length > 0 && remarked.length * 2 < rows.length) {
    const [row] = remarked;
    const message = `All of ${shown(lastCell(table, row))} is read as one cell. A comment needs a line of its own.`;
    issues.push(warning('marked-row', message, locate(table, row, widthOf(table, row) - 1)));
  }
  return issues;
}

export function subheadingRows(table: Table, { rows, sure }: Subheadings): DataIssue[] {
  if (rows.length === 0) return [];
  const which = rowsAre(table, rows, (row) => shown(lastCell(table, row)));
  const message = sure
    ? `${which} left out, as such a row is taken for a subheading.`
    : `${which} read as data, although a row like that may be a subheading. To leave it out, delete it.`;
  return [warning(sure ? 'ignored-row' : 'marked-row', message, locate(table, rows[0], 0))];
}

export function hiddenRows(table: Table, rows: Int32Array): DataIssue[] {
  if (!table.hidden?.rows.length) return [];
  const numbers = new Set(table.hidden.rows);
  const hidden = rows.filter((row) => numbers.has(rowNumber(table, row)));
  if (hidden.length === 0) return [];
  const nameIn = (row: number): string => shown(rowTexts(table, row).find(Boolean) ?? '');
  const message = `${rowsAre(table, hidden, nameIn)} hidden in the spreadsheet, and read like any other. To leave a row out, delete it.`;
  return [warning('hidden-row', message, locate(table, hidden[0], 0))];
}

/** `Rows 3 and 7 are` */
function rowsAre(table: Table, rows: Int32Array, nameIn?: (row: number) => string): string {
  const first = Array.from(rows.subarray(0, MOST_LISTED), (row) =>
    nameIn ? `${rowNumber(table, row)} (${nameIn(row)})` : `${rowNumber(table, row)}`,
  );
  const all = rows.length > MOST_LISTED ? [...first, `${rows.length - MOST_LISTED} more`] : first;
  return rows.length === 1 ? `Row ${all[0]} is` : `Rows ${wordList(all, 'and')} are`;
}
