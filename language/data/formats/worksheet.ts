import { tidy } from '../match.js';
import { plainNumber } from './number-formats.js';
import type { NumberFormat } from './number-formats.js';
import { failAsDamaged } from './package.js';
import type { Attributes, Package, XmlHandlers } from './package.js';
import { WorksheetBuilder } from './table.js';
import type { Table } from './table.js';

/** Stands for a formula that was saved without its result. It reads as any other spreadsheet error. */
export const NOT_CALCULATED = '#NOT CALCULATED!';

/** Gathers the text of a cell or a shared string: its runs, but not its formula or its phonetic guide. */
class CellText {
  /** An inline string may be there twice: as text, and as a value. */
  private gathered = { t: '', v: '' };
  private inside?: 't' | 'v';
  private phonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.phonetic = true;
    this.inside = (name === 't' || name === 'v') && !this.phonetic ? name : undefined;
  }

  add(text: string): void {
    if (this.inside) this.gathered[this.inside] += text;
  }

  close(name: string): void {
    if (name === 'rPh') this.phonetic = false;
    this.inside = undefined;
  }

  take(): string {
    // XML reads CRLF as one line feed, before which `_x000D_` is the same break.
    const text = (this.gathered.t || this.gathered.v).replaceAll('\r\n', '\n');
    this.gathered.t = this.gathered.v = '';
    return tidy(
      text.replace(/_x([\da-f]{4})_/gi, (_, unit: string) => String.fromCharCode(parseInt(unit, 16))),
    );
  }
}

export function readSharedStrings(workbook: Package, path: string): string[] {
  const strings: string[] = [];
  const cell = new CellText();
  workbook.read(path, {
    open: (name) => cell.open(name),
    text: (text) => cell.add(text),
    close(name) {
      cell.close(name);
      if (name === 'si') strings.push(cell.take());
    },
  });
  return strings;
}

/** Reads a worksheet's cells (ECMA-376, part 1, 18.3). A formula gives the result that was saved with it. */
export function readWorksheet(
  workbook: Package,
  path: string,
  strings: readonly string[],
  formats: readonly NumberFormat[],
): Table {
  const table = new WorksheetBuilder();
  const cell = new CellText();
  let [row, column, type, style, formula, hidden] = [0, -1, 'n', 0, false, false];

  const valueOf = (stored: string): string => {
    if (stored === '') return formula && type !== 'str' ? NOT_CALCULATED : '';
    if (type === 's') return strings[Number(stored)] ?? failAsDamaged();
    if (type === 'b') return stored === '0' ? 'FALSE' : 'TRUE';
    return type === 'n' ? (formats[style] ?? plainNumber)(stored) : stored;
  };
  const handlers: XmlHandlers = {
    open(name, attribute) {
      cell.open(name);
      if (name === 'f') formula = true;
      if (name === 'row')
        [row, column, hidden] = [Number(attribute('r')) || row + 1, -1, isHidden(attribute)];
      if (name === 'col' && isHidden(attribute))
        table.hideColumns(Number(attribute('min')) - 1, Number(attribute('max')) - 1);
      if (name === 'mergeCell') {
        const [first, last = first] = (attribute('ref') ?? '').split(':');
        table.merge(columnOf(first) ?? 0, rowOf(first), rowOf(last));
      }
      if (name !== 'c') return;
      const next = columnOf(attribute('r')) ?? column + 1;
      column = next > column ? next : failAsDamaged();
      type = attribute('t') ?? 'n';
      style = Number(attribute('s') ?? 0);
      formula = false;
    },
    text: (text) => cell.add(text),
    close(name) {
      cell.close(name);
      if (name === 'row' && table.endRow(row) && hidden) table.hideRow(row);
      if (name === 'c') table.set(column, table.shared(valueOf(cell.take())));
    },
  };
  workbook.read(path, handlers);
  return table.finish();
}

function isHidden(attribute: Attributes): boolean {
  return /^(?:1|true)$/.test(attribute('hidden') ?? '');
}

function rowOf(reference: string): number {
  return Number(reference.replace(/\D/g, ''));
}

/** `AB12` is in column 27, counted from 0. */
function columnOf(reference = ''): number | undefined {
  let column = 0;
  for (let at = 0; at < 3 && reference.charCodeAt(at) >= 65; at++) {
    column = column * 26 + (reference.charCodeAt(at) & 31);
  }
  return column > 0 ? column - 1 : undefined;
}
