import { IntList } from '../../engine/algorithms/int-list.js';
import { locate } from '../formats/locate.js';
import { BLANK, codeAt, rowTexts, textAt, widthOf } from '../formats/table.js';
import type { Table } from '../formats/table.js';
import { fail, shown, warning } from '../issues.js';
import { memo } from '../memo.js';
import type { Cell, DataIssue } from '../types.js';
import { isMoment } from '../values/dates.js';
import { formulaFailure, isPlaceholder } from '../values/gaps.js';
import { isNumber } from '../values/numbers.js';
import { parseRank, wordsOf } from '../values/ordinals.js';
import { splitNumber } from '../values/quantities.js';
import { withFullNames } from './full-names.js';
import { findHeader } from './header.js';
import type { Header } from './header.js';
import { timeRank } from './vocabulary.js';

const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt|totaal|totale):?$/i;
const UNIT = /^(?:|[-–—%$€£]|\(.*\)|\[.*\]|km|m|mi|miles|min|minutes|points|seats|places)$/i;
const SAMPLED_IN_ALL = 20_000;

export interface Column {
  /** Counted from 0. */
  readonly index: number;
  readonly heading: string;
  /** Its other name, in a header of several rows. */
  readonly alias: string;
  readonly words: readonly string[];
  /** How many rows have something in it. */
  readonly filled: number;
  /** Its first few distinct texts. */
  readonly sample: readonly string[];
  /** What most of the sample is. `ranks` are cells such as `2nd`. */
  readonly holds: 'nothing' | 'numbers' | 'ranks' | 'dates' | 'text';
}

/** A table seen as headings over rows of data. It depends on no names, so it is worked out once for a file. */
export interface Sheet {
  readonly table: Table;
  readonly header: Header;
  /** The cells above the header. */
  readonly titles: readonly string[];
  /** Those with a heading or any data. */
  readonly columns: readonly Column[];
  /** The table's rows of data. */
  readonly rows: Int32Array;
  /** In a form's export, when each answer was given. */
  readonly time?: Column;
  readonly warnings: readonly DataIssue[];
}

export function sheetOf(table: Table): Sheet {
  return memo(table, 'sheet', () => {
    if (table.lines.length === 0) fail('empty-file', 'This file is empty.');
    return sheetUnder(table, findHeader(table));
  });
}

/** The same table, with what was taken for its headings as its first row of data. */
export function withoutHeader({ table, header }: Sheet): Sheet {
  return memo(table, 'headless', () => sheetUnder(table, { row: -1, firstData: header.row }));
}

function sheetUnder(written: Table, header: Header): Sheet {
  const warnings: DataIssue[] = [];
  const rows = dataRows(written, header, warnings);
  const table = withFullNames(written, header, rows);
  const columns = profile(table, header, rows);
  const above = header.row < 0 ? header.firstData : header.row;
  const titles = Array.from({ length: above }, (_, row) => rowTexts(table, row)).flat();
  const [time] = columns
    .filter(({ words, filled }) => filled > 0 && timeRank(words) >= 0)
    .sort((a, b) => timeRank(a.words) - timeRank(b.words));
  return { table, header, titles: titles.filter(Boolean), columns, rows, time, warnings };
}

/** Leaves out a row of units, a code fence, the header where pasted exports repeat it, and a last row of totals. */
function dataRows(table: Table, header: Header, warnings: DataIssue[]): Int32Array {
  let end = table.lines.length;
  if (textAt(table, end - 1, 0).startsWith('```')) end--;
  const [label = '', ...sums] = end > header.firstData + 1 ? rowTexts(table, end - 1).filter(Boolean) : [];
  if (TOTAL.test(label) && sums.length > 0 && sums.every(isNumber)) {
    const cell = locate(table, --end, rowTexts(table, end).indexOf(label));
    warnings.push(
      warning('totals-row', `The last row, ${shown(label)}, is taken for totals and left out.`, cell),
    );
  }
  const headings = header.row < 0 ? [] : rowTexts(table, header.row);
  const rows = new IntList();
  const [name, ...units] = header.firstData < end ? rowTexts(table, header.firstData) : [];
  const hasUnits = header.row >= 0 && name === '' && units.every((text) => UNIT.test(text));
  for (let row = header.firstData + (hasUnits ? 1 : 0); row < end; row++) {
    if (!repeats(table, row, headings)) rows.push(row);
  }
  return rows.toArray();
}

function repeats(table: Table, row: number, texts: readonly string[]): boolean {
  if (widthOf(table, row) !== texts.length) return false;
  for (let at = 0; at < texts.length; at++) if (textAt(table, row, at) !== texts[at]) return false;
  return true;
}

function profile(table: Table, header: Header, rows: Int32Array): Column[] {
  const { start, cells, texts } = table;
  let width = header.row < 0 ? 0 : widthOf(table, header.row);
  for (let at = 0; at < rows.length; at++) width = Math.max(width, widthOf(table, rows[at]));
  const sampleSize = Math.max(3, Math.min(100, Math.floor(SAMPLED_IN_ALL / width)));
  const filled = new Int32Array(width);
  const samples = Array.from(filled, (): number[] => []);
  // Spares a search of the sample in a long column of few values.
  const lastSeenIn = new Int32Array(texts.length).fill(-1);
  for (let place = 0; place < rows.length; place++) {
    for (let at = start[rows[place]], end = start[rows[place] + 1], index = 0; at < end; at++, index++) {
      const code = cells[at];
      if (code === BLANK) continue;
      filled[index]++;
      if (samples[index].length === sampleSize || lastSeenIn[code] === index) continue;
      lastSeenIn[code] = index;
      if (!samples[index].includes(code)) samples[index].push(code);
    }
  }
  return samples.flatMap((codes, index) => {
    const alias = header.above === undefined ? '' : textAt(table, header.above, index);
    const heading = header.row < 0 ? '' : textAt(table, header.row, index) || alias;
    if (heading === '' && filled[index] === 0) return [];
    const sample = codes.map((code) => texts[code]);
    return {
      index,
      heading,
      alias,
      words: wordsOf(heading),
      filled: filled[index],
      sample,
      holds: kindOf(sample),
    };
  });
}

function kindOf(sample: readonly string[]): Column['holds'] {
  const values = sample.filter((text) => !isPlaceholder(text) && !formulaFailure(text));
  const count = (test: (text: string) => boolean): number => values.filter(test).length;
  if (values.length === 0) return sample.length === 0 ? 'nothing' : 'numbers';
  const ranks = count((text) => parseRank(text) !== undefined);
  if (ranks * 2 >= values.length) return 'ranks';
  if (
    (ranks + count((text) => /^\d+$/.test(text) || isNumber(splitNumber(text).number))) * 2 >=
    values.length
  )
    return 'numbers';
  return count(isMoment) * 2 >= values.length ? 'dates' : 'text';
}

export function isNumeric({ holds }: Column): boolean {
  return holds === 'numbers' || holds === 'ranks';
}

export function textIn({ table }: Sheet, row: number, { index }: Column): string {
  return textAt(table, row, index);
}

export function cellIn({ table }: Sheet, row: number, { index }: Column): Cell {
  return locate(table, row, index);
}

/** The column's heading, or its first cell where there are no headings. */
export function headingCell(sheet: Sheet, column: Column): Cell {
  return cellIn(sheet, sheet.header.row < 0 ? sheet.header.firstData : sheet.header.row, column);
}

/** What the options `id` and `columns` call a column: its heading, on one line, or else its letter. */
export function labelOf({ heading, index }: Column): string {
  return heading.replace(/\s*\n\s*/g, ' ') || letterOf(index);
}

export function letterOf(index: number): string {
  return (index >= 26 ? letterOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

/** How many different texts a column has. */
export function distinctIn(sheet: Sheet, column: Column): number {
  return memo(column, 'distinct', () => {
    const codes = new Set<number>();
    for (const row of sheet.rows) codes.add(codeAt(sheet.table, row, column.index));
    return codes.size - (codes.has(BLANK) ? 1 : 0);
  });
}
