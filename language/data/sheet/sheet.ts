import { locate } from '../formats/locate.js';
import { withMergedCellsFilled } from '../formats/rewrite.js';
import { BLANK, codeAt, rowTexts, textAt, widthOf } from '../formats/table.js';
import type { Table } from '../formats/table.js';
import { fail } from '../issues.js';
import type { Cell } from '../issues.js';
import { memo } from '../memo.js';
import { isMoment } from '../values/dates.js';
import { formulaFailure, isPlaceholder } from '../values/gaps.js';
import { isNumber } from '../values/numbers.js';
import { parseRank, wordsOf } from '../values/ordinals.js';
import { splitNumber } from '../values/quantities.js';
import { withFullNames } from './added-columns.js';
import { dataRows } from './data-rows.js';
import type { DataRows } from './data-rows.js';
import { findHeader, headingAt } from './header.js';
import type { Header } from './header.js';
import { timeRank } from './vocabulary.js';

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
  /** For a column that the file does not have, the indexes of those that it was made from. */
  readonly madeFrom?: readonly number[];
}

/** A table seen as headings over rows of data. It depends on no names, so it is worked out once for a file. */
export interface Sheet extends DataRows {
  /** The table as the file has it, and with merged cells filled and columns added. */
  readonly written: Table;
  readonly table: Table;
  readonly header: Header;
  /** The cells above the header. */
  readonly titles: readonly string[];
  /** Those with a heading or any data. */
  readonly columns: readonly Column[];
  /** In a form's export, when each answer was given. */
  readonly time?: Column;
  /** The column by which the option `only` chose the rows. */
  readonly filter?: Column;
  /** That column and those of the option `except`, which are not among `columns`. */
  readonly setAside?: readonly Column[];
}

export function sheetOf(table: Table): Sheet {
  return memo(table, 'sheet', () => {
    if (table.lines.length === 0) fail('empty-file', 'This file is empty.');
    return sheetUnder(table, findHeader(table));
  });
}

/** The table with its headings where the caller says. */
export function sheetUnder(written: Table, header: Header): Sheet {
  return memo(written, JSON.stringify(header), () => {
    const filled = withMergedCellsFilled(written, header.firstData);
    const data = dataRows(filled, header);
    const table = withFullNames(filled, header, data.rows);
    const above = header.row < 0 ? header.firstData : header.row;
    const titles = Array.from({ length: above }, (_, row) => rowTexts(written, row)).flat();
    const warnings = [...(written.warnings ?? []), ...data.warnings];
    return profiled({ ...data, warnings, written, table, header, titles: titles.filter(Boolean) });
  });
}

/** Works out the columns, as is needed again when the cells or the rows have changed. */
export function profiled(sheet: Omit<Sheet, 'columns'>): Sheet {
  const columns = profile(sheet.table, sheet.header, sheet.rows).filter(
    ({ index }) => index !== sheet.filter?.index,
  );
  const [time] = columns
    .filter(({ words, filled }) => filled > 0 && timeRank(words) >= 0)
    .sort((a, b) => timeRank(a.words) - timeRank(b.words));
  return { ...sheet, columns, time };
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
    const heading = headingAt(table, header, index) || alias;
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
      madeFrom: table.added?.get(index),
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
