/** Reads an OpenDocument spreadsheet (OASIS ODF 1.3, part 3, section 9). All its sheets are in one part. */
import { fail } from '../issues.js';
import { tidy } from '../match.js';
import { plainNumber } from './number-formats.js';
import type { Attributes, Package } from './package.js';
import { BLANK, WorksheetBuilder } from './table.js';
import type { Worksheet } from './table.js';

const LONGEST_RUN_OF_SPACES = 1000;

export function openOds(parts: Package): Worksheet[] {
  const worksheets: Worksheet[] = [];
  const hiddenStyles = new Set<string | undefined>();
  let style: string | undefined;
  let sheet: SheetReader | undefined;
  let isSpreadsheet = false;
  /** How deep inside a comment or a drawing, whose text is no part of its cell. */
  let aside = 0;
  parts.read('content.xml', {
    open(name, attribute) {
      if (aside > 0 || /^(?:annotation|frame|shapes|custom-shape|dde-links)$/.test(name)) return void aside++;
      if (name === 'spreadsheet') isSpreadsheet = true;
      if (name === 'style') style = attribute('style:name');
      if (name === 'table-properties' && attribute('table:display') === 'false') hiddenStyles.add(style);
      if (name !== 'table') return sheet?.open(name, attribute);
      const { table } = (sheet = new SheetReader());
      const hidden = hiddenStyles.has(attribute('table:style-name'));
      worksheets.push({ name: attribute('table:name') ?? '', hidden, read: () => table.finish() });
    },
    text: (text) => aside === 0 && sheet?.add(text),
    close: (name) => (aside > 0 ? aside-- : sheet?.close(name)),
  });
  if (isSpreadsheet) return worksheets;
  return fail(
    'unreadable-file',
    'This OpenDocument file is no spreadsheet. Save the table as .ods, .xlsx or CSV.',
  );
}

class SheetReader {
  readonly table = new WorksheetBuilder();
  private columns = 0;
  /** The current row: its number, how often it is repeated, and its cells that are not blank. */
  private row = { number: 1, copies: 1, hidden: false, width: 0, cells: [] as Run[] };
  private cell?: { readonly copies: number; readonly stored?: string; readonly paragraphs: string[] };
  private inParagraph = false;

  open(name: string, attribute: Attributes): void {
    const count = (key: string): number => Math.max(1, Math.floor(Number(attribute(key))) || 1);
    const isHidden = (): boolean => /collapse|filter/.test(attribute('table:visibility') ?? '');
    const { table, row } = this;
    switch (name) {
      case 'table-column': {
        const first = this.columns;
        this.columns += count('table:number-columns-repeated');
        return isHidden() ? table.hideColumns(first, this.columns - 1) : undefined;
      }
      case 'table-row':
        this.row = {
          ...row,
          copies: count('table:number-rows-repeated'),
          hidden: isHidden(),
          width: 0,
          cells: [],
        };
        return;
      case 'table-cell':
      case 'covered-table-cell':
        table.merge(row.width, row.number, row.number + count('table:number-rows-spanned') - 1);
        this.cell = {
          copies: count('table:number-columns-repeated'),
          stored: storedIn(attribute),
          paragraphs: [],
        };
        return;
      case 'p':
        this.inParagraph = true;
        return void this.cell?.paragraphs.push('');
      case 's':
        return this.add(' '.repeat(Math.min(count('text:c'), LONGEST_RUN_OF_SPACES)));
      case 'tab':
      case 'line-break':
        return this.add(name === 'tab' ? '\t' : '\n');
    }
  }

  add(text: string): void {
    if (this.inParagraph) this.cell?.paragraphs.push(this.cell.paragraphs.pop() + text);
  }

  close(name: string): void {
    const { table, row, cell } = this;
    if (name === 'p') this.inParagraph = false;
    if (cell && name.endsWith('table-cell')) {
      const shown = tidy(cell.paragraphs.join('\n'));
      // An id shown as `007` is stored as 7, and a formula's failure as 0.
      const text = cell.stored === undefined || /^(?:0\d+$|#[A-Z])/.test(shown) ? shown : cell.stored;
      const code = name === 'table-cell' ? table.shared(text) : BLANK;
      if (code !== BLANK) row.cells.push({ code, from: row.width, to: row.width + cell.copies });
      row.width += cell.copies;
      this.cell = undefined;
    }
    if (name !== 'table-row') return;
    for (let copy = 0; copy < row.copies && row.cells.length > 0; copy++) {
      for (const { code, from, to } of row.cells) for (let at = from; at < to; at++) table.set(at, code);
      if (table.endRow(row.number + copy) && row.hidden) table.hideRow(row.number + copy);
    }
    row.number += row.copies;
  }
}

/** Equal cells side by side. */
interface Run {
  readonly code: number;
  readonly from: number;
  readonly to: number;
}

/** A cell's value as an xlsx cell would give it. A text has none. */
function storedIn(attribute: Attributes): string | undefined {
  const type = attribute('office:value-type');
  if (type === 'date') return attribute('office:date-value')?.replace('T00:00:00', '').replace('T', ' ');
  if (type === 'boolean') return attribute('office:boolean-value')?.toUpperCase();
  if (type === 'time')
    return attribute('office:time-value')?.replace(/^PT(\d+)H(\d+)M([\d.]+)S$/, '$1:$2:$3');
  const number = type === 'string' ? undefined : attribute('office:value');
  return number && plainNumber(number);
}
