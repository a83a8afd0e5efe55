import { fail, listed, shown } from '../issues.js';
import type { Remedy } from '../issues.js';
import { NameIndex } from '../match.js';
import { optionsText } from '../options.js';
import { openOds } from './ods.js';
import { Package } from './package.js';
import { widthOf } from './table.js';
import type { Table, Worksheet } from './table.js';
import { openXlsx } from './xlsx.js';

const NOTES = /^(?:notes?|read ?me|instructions?|about|info|help|cover|legend)$/i;
const MOST_SHEETS_TRIED = 100;

/** The named sheet of an xlsx or ods workbook, or else the only one that holds a table. */
export function parseWorkbook(bytes: Uint8Array, sheet?: string): Table {
  const worksheets = openWorkbook(bytes);
  if (sheet !== undefined) return sheetNamed(worksheets, sheet).read();
  const tables = withData(worksheets);
  if (tables.length === 1) return tables[0];
  const names = tables.map(({ workbook }) => workbook!.sheet);
  const message = `This workbook has the sheets ${listed(names)}. Say which to read, as in ${optionsText({ sheet: names[0] })}.`;
  return fail('ambiguous-sheet', message, undefined, names.map(sheetRemedy));
}

/** The sheets that may hold data. */
export function dataSheets(bytes: Uint8Array): Table[] {
  return withData(openWorkbook(bytes));
}

function openWorkbook(bytes: Uint8Array): Worksheet[] {
  const parts = new Package(bytes);
  const worksheets = parts.has('content.xml') ? openOds(parts) : openXlsx(parts);
  const sheets = worksheets.map(({ name, hidden }) => ({ name, hidden }));
  return worksheets.map((each) => ({
    ...each,
    read: () => ({ ...each.read(), workbook: { sheet: each.name, sheets } }),
  }));
}

function sheetRemedy(sheet: string): Remedy {
  return { answer: `it is the sheet ${shown(sheet)}`, options: { sheet } };
}

function sheetNamed(worksheets: readonly Worksheet[], wanted: string): Worksheet {
  const index = new NameIndex();
  worksheets.forEach(({ name }) => index.add(name));
  const [found] = index.match(wanted);
  if (found !== undefined) return worksheets.find(({ name }) => name === index.names[found])!;
  const message = `This workbook has no sheet ${shown(wanted)}. It has ${listed(index.names)}.`;
  return fail('unknown-sheet', message, undefined, index.names.map(sheetRemedy));
}

/** Leaves out sheets that are hidden or empty, and notes beside a sheet of data. */
function withData(worksheets: readonly Worksheet[]): Table[] {
  const filled = worksheets
    .filter(({ hidden }) => !hidden)
    .slice(0, MOST_SHEETS_TRIED)
    .map(({ read }) => read())
    .filter(({ lines }) => lines.length > 0);
  if (filled.length === 0) fail('empty-file', 'This workbook is empty.');
  const data = filled.filter((table) => !NOTES.test(table.workbook!.sheet) && !isProse(table));
  return data.length > 0 ? data : filled;
}

function isProse(table: Table): boolean {
  const oneColumn = table.lines.every((_, row) => widthOf(table, row) === 1);
  return table.lines.length < 2 || (oneColumn && table.texts.some((text) => text.split(' ', 8).length > 7));
}
