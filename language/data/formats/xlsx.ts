import { quote } from '../../engine/names.js';
import { fail, listed, shown } from '../issues.js';
import { NameIndex } from '../match.js';
import { readNumberFormats } from './number-formats.js';
import { Package, failAsDamaged } from './package.js';
import { widthOf } from './table.js';
import type { Table } from './table.js';
import { readSharedStrings, readWorksheet } from './worksheet.js';

const NOTES = /^(?:notes?|read ?me|instructions?|about|info|help|cover|legend)$/i;
const MOST_SHEETS_TRIED = 100;

interface Worksheet {
  readonly name: string;
  readonly hidden: boolean;
  read(): Table;
}

export interface NamedTable {
  readonly name: string;
  readonly table: Table;
}

/** The named sheet, or else the only one that holds a table. */
export function parseXlsx(bytes: Uint8Array, sheet?: string): Table {
  const worksheets = openWorkbook(bytes);
  if (sheet !== undefined) return sheetNamed(worksheets, sheet).read();
  const candidates = withData(worksheets);
  if (candidates.length === 1) return candidates[0].table;
  const names = candidates.map(({ name }) => name);
  const message = `This workbook has the sheets ${listed(names)}. Say which to read, as in ${sheetOption(names[0])}.`;
  return fail('ambiguous-sheet', message, undefined, names.map(sheetOption));
}

/** The sheets that may hold data. */
export function dataSheets(bytes: Uint8Array): NamedTable[] {
  return withData(openWorkbook(bytes));
}

function sheetOption(name: string): string {
  return `(sheet: ${quote(name)})`;
}

function sheetNamed(worksheets: readonly Worksheet[], wanted: string): Worksheet {
  const index = new NameIndex();
  worksheets.forEach(({ name }) => index.add(name));
  const [found] = index.match(wanted);
  if (found !== undefined) return worksheets.find(({ name }) => name === index.names[found])!;
  const message = `This workbook has no sheet ${shown(wanted)}. It has ${listed(index.names)}.`;
  return fail('unknown-sheet', message, undefined, index.names.map(sheetOption));
}

/** Leaves out sheets that are hidden or empty, and notes beside a sheet of data. */
function withData(worksheets: readonly Worksheet[]): NamedTable[] {
  const filled = worksheets
    .filter(({ hidden }) => !hidden)
    .slice(0, MOST_SHEETS_TRIED)
    .map(({ name, read }) => ({ name, table: read() }))
    .filter(({ table }) => table.lines.length > 0);
  if (filled.length === 0) fail('empty-file', 'This workbook is empty.');
  const data = filled.filter(({ name, table }) => !NOTES.test(name) && !isProse(table));
  return data.length > 0 ? data : filled;
}

function isProse(table: Table): boolean {
  const oneColumn = table.lines.every((_, row) => widthOf(table, row) === 1);
  return table.lines.length < 2 || (oneColumn && table.texts.some((text) => text.split(' ', 8).length > 7));
}

function openWorkbook(bytes: Uint8Array): Worksheet[] {
  const workbook = new Package(bytes);
  if (workbook.has('content.xml'))
    fail('unreadable-file', 'This is an OpenDocument file. Save it as .xlsx or CSV.');
  const path = relationsOf(workbook, '').get('officeDocument') ?? 'xl/workbook.xml';
  if (!workbook.has(path) || !/workbook[^/]*\.xml$/i.test(path)) {
    fail(
      'unreadable-file',
      'This is a zip archive, but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.',
    );
  }
  const related = relationsOf(workbook, path);
  const sheets: { name: string; hidden: boolean; part: string }[] = [];
  let from1904 = false;
  workbook.read(path, {
    open(name, attribute) {
      if (name === 'workbookPr') from1904 ||= /^(?:1|true)$/.test(attribute('date1904') ?? '');
      if (name !== 'sheet') return;
      const part = related.get(`#${attribute('*:id')}`) ?? failAsDamaged();
      sheets.push({ name: attribute('name') ?? '', hidden: /hidden/i.test(attribute('state') ?? ''), part });
    },
  });
  const [stringsPath, stylesPath] = [related.get('sharedStrings'), related.get('styles')];
  const strings = stringsPath && workbook.has(stringsPath) ? readSharedStrings(workbook, stringsPath) : [];
  const formats =
    stylesPath && workbook.has(stylesPath) ? readNumberFormats(workbook, stylesPath, from1904) : [];
  return sheets.map(({ part, ...sheet }) => ({
    ...sheet,
    read: () => readWorksheet(workbook, part, strings, formats),
  }));
}

/** The parts that a part refers to, each under `#` and its id, and under the last word of its type. */
function relationsOf(workbook: Package, path: string): Map<string, string> {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const list = `${folder}_rels/${path.slice(folder.length)}.rels`;
  const related = new Map<string, string>();
  if (!workbook.has(list)) return related;
  workbook.read(list, {
    open(name, attribute) {
      if (name !== 'Relationship') return;
      const target = attribute('Target') ?? '';
      const part = target.startsWith('/') ? target.slice(1) : folder + target;
      related.set(`#${attribute('Id')}`, part).set(attribute('Type')?.split('/').at(-1) ?? '', part);
    },
  });
  return related;
}
