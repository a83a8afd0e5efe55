/** Rows such as `Class 5a`, which head the rows below them and name nobody. */
import { BLANK, codeAt, rowNumber, textAt, widthOf } from '../formats/table.js';
import type { Table } from '../formats/table.js';
import type { Header } from './header.js';

const GROUP =
  'class|grade|year|form|group|section|homeroom|klasse|jahrgang|gruppe|classe|groupe|clase|grado|grupo|turma|klas|groep|klass|klasa';
const SUBHEADING = new RegExp(
  [
    String.raw`^(?:${GROUP}):? (?:\d.{0,7}|\p{L}\d?)$`,
    String.raw`^\d.{0,3} (?:${GROUP})$`,
    String.raw`^\d+年(?:.組)?$`,
    String.raw`[\p{L}\d]:$`,
    String.raw`^[-=*]{2,} ?[\p{L}\d].*[-=*]$`,
  ].join('|'),
  'iu',
);
/** `5a` is a subheading only among names that have no digits. */
const CLASS_NAME = /^\d\d? ?[a-z]$/i;

export interface Subheadings {
  readonly rows: Int32Array;
  /** Whether their words say so, and they divide the table from its first row on. */
  readonly sure: boolean;
}

const NONE: Subheadings = { rows: new Int32Array(), sure: false };

/** Rows of one cell, each above a row of data, that their words or the empty rows before them set apart. */
export function subheadingsAmong(table: Table, header: Header, rows: Int32Array): Subheadings {
  const isAlone = (row: number): boolean =>
    widthOf(table, row) === 1 || (widthOf(table, row) === 2 && codeAt(table, row, 0) === BLANK);
  const alone = rows.filter(isAlone);
  if (alone.length === 0) return NONE;
  const isList = alone.length === rows.length;
  const column = widthOf(table, alone[0]) - 1;
  const nameIn = (row: number): string => textAt(table, row, column);
  const hasDigits = rows.some((row) => /\d/.test(nameIn(row)) && !CLASS_NAME.test(nameIn(row)));
  const isWorded = (row: number): boolean =>
    SUBHEADING.test(nameIn(row)) || (!hasDigits && CLASS_NAME.test(nameIn(row)));
  const standsAbove = (row: number, isLike: (row: number) => boolean): boolean =>
    isAlone(row) && row !== rows.at(-1) && !isLike(row + 1);
  const startsTable = (found: Int32Array): boolean => found.length > 1 && found[0] === rows[0];

  const worded = rows.filter(isWorded);
  if (worded.length > 0 && worded.every((row) => standsAbove(row, isWorded))) {
    const divides =
      startsTable(worded) ||
      (header.row > 0 && standsAbove(header.row - 1, isAlone) && isWorded(header.row - 1));
    return isList && !divides ? NONE : { rows: worded, sure: divides && !isList };
  }
  const starts = rows.filter((row, at) => at === 0 || rowNumber(table, row) > rowNumber(table, row - 1) + 1);
  return startsTable(starts) && starts.every((row) => standsAbove(row, isAlone))
    ? { rows: starts, sure: false }
    : NONE;
}
