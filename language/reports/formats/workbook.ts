/**
 * An xlsx file (ECMA-376), packed as it is written: the libraries that write one hold all of its rows. Text is
 * stored inline and formatted as text, so a spreadsheet never takes a name for a formula, a number or a date.
 */
import { Zip, ZipDeflate, strToU8 } from 'fflate';
import { letterOf } from '../../data/sheet/sheet.js';
import { approximate } from '../../engine/ratio.js';
import { escapeXml } from '../escape.js';
import type { TableCell, Table } from './tables.js';

/** Under its header. A longer table goes on in another sheet. */
const SHEET_ROWS = 1_048_575;
const CELL_CHARACTERS = 32_767;
const PACKED_AT_ONCE = 1 << 18;
/** The same report gives the same bytes. */
const FILE_TIME = new Date(2000, 0, 1);
const STYLE = { text: 1, header: 2, share: 3 };

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const SHEET_TYPES = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** A table's title must be fit for a sheet's name. */
export interface Sheet extends Table {
  /** Of each column, in characters. */
  readonly widths: readonly number[];
}

export function* workbook(sheets: Iterable<Sheet>, decimals: number): Iterable<Uint8Array> {
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    packed.push(bytes);
  });
  for (const [path, pieces] of partsOf(sheets, decimals)) {
    const file = Object.assign(new ZipDeflate(path, { level: 1 }), { mtime: FILE_TIME });
    zip.add(file);
    let text = DECLARATION;
    for (const piece of pieces) {
      if ((text += piece).length < PACKED_AT_ONCE) continue;
      file.push(strToU8(text));
      text = '';
      yield* packed.splice(0);
    }
    file.push(strToU8(text), true);
  }
  zip.end();
  yield* packed;
}

/** Each part must be read to its end before the next is asked for. */
function* partsOf(
  sheets: Iterable<Sheet>,
  decimals: number,
): Iterable<[path: string, pieces: Iterable<string>]> {
  const names: string[] = [];
  for (const sheet of sheets) {
    const rows = sheet.rows[Symbol.iterator]();
    let next = rows.next();
    const page = function* (): Iterable<readonly TableCell[]> {
      for (let count = 0; count < SHEET_ROWS && !next.done; count++, next = rows.next()) yield next.value;
    };
    for (let part = 1; part === 1 || !next.done; part++) {
      names.push(part === 1 ? sheet.title : `${sheet.title} (${part})`);
      yield [`xl/worksheets/sheet${names.length}.xml`, sheetXml({ ...sheet, rows: page() })];
    }
  }
  const each = (write: (number: number, name: string) => string): string =>
    names.map((name, at) => write(at + 1, name)).join('');
  const sheetList = each((n, name) => `<sheet name="${escapeXml(name)}" sheetId="${n}" r:id="r${n}"/>`);
  const sheetLinks = each((n) => relation(`r${n}`, 'worksheet', `worksheets/sheet${n}.xml`));
  const sheetTypes = each((n) => override(`worksheets/sheet${n}`, 'worksheet'));
  yield [
    'xl/workbook.xml',
    [`<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${sheetList}</sheets></workbook>`],
  ];
  yield ['xl/styles.xml', [stylesXml(decimals)]];
  yield ['xl/_rels/workbook.xml.rels', [relations(sheetLinks + relation('styles', 'styles', 'styles.xml'))]];
  yield ['_rels/.rels', [relations(relation('book', 'officeDocument', 'xl/workbook.xml'))]];
  yield ['[Content_Types].xml', [contentTypes(sheetTypes)]];
}

function* sheetXml({ columns, widths, rows }: Sheet): Iterable<string> {
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  const cols = widths.map(
    (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  yield `<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews>`;
  yield `<cols>${cols.join('')}</cols><sheetData>${rowXml(columns, 1, STYLE.header)}`;
  let number = 1;
  for (const row of rows) yield rowXml(row, ++number, STYLE.text);
  yield '</sheetData></worksheet>';
}

function rowXml(cells: readonly TableCell[], number: number, textStyle: number): string {
  const written = cells.map((cell, column) => {
    const start = `<c r="${letterOf(column)}${number}"`;
    if (typeof cell === 'number') return `${start}><v>${cell}</v></c>`;
    if (typeof cell === 'object') return `${start} s="${STYLE.share}"><v>${approximate(cell)}</v></c>`;
    // A spreadsheet reads `_x0041_` as a character's code, unless its first underscore is written as one.
    const text = escapeXml(cell.slice(0, CELL_CHARACTERS)).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
    return text && `${start} s="${textStyle}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
  });
  return `<row r="${number}">${written.join('')}</row>`;
}

function stylesXml(decimals: number): string {
  const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
  const fill = (pattern: string): string => `<fill><patternFill patternType="${pattern}"/></fill>`;
  const format = (numbers: number, fontId = 0): string =>
    `<xf numFmtId="${numbers}" fontId="${fontId}" fillId="0" borderId="0" applyNumberFormat="1" applyFont="1"/>`;
  return [
    `<styleSheet xmlns="${MAIN}">`,
    `<numFmts count="1"><numFmt numFmtId="164" formatCode="${(0).toFixed(Math.min(decimals, 15))}"/></numFmts>`,
    `<fonts count="2">${font('')}${font('<b/>')}</fonts><fills count="2">${fill('none')}${fill('gray125')}</fills>`,
    `<borders count="1"><border/></borders><cellStyleXfs count="1">${format(0)}</cellStyleXfs>`,
    `<cellXfs count="4">${format(0)}${format(49)}${format(49, 1)}${format(164)}</cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join('');
}

function relation(id: string, type: string, target: string): string {
  return `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
}

function relations(items: string): string {
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items}</Relationships>`;
}

function override(part: string, type: string): string {
  return `<Override PartName="/xl/${part}.xml" ContentType="${SHEET_TYPES}.${type}+xml"/>`;
}

function contentTypes(sheets: string): string {
  return [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    `${override('workbook', 'sheet.main')}${override('styles', 'styles')}${sheets}</Types>`,
  ].join('');
}
