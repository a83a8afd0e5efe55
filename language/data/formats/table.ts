import { IntList } from '../../engine/algorithms/int-list.js';
import { LIMITS } from '../../engine/model/limits.js';
import { failAtLimit } from '../issues.js';

/** The code of an empty cell. */
export const BLANK = 0;
/** Room for a row that ranks every agent, a long table of every pair, and a 1 GB heap. */
const MOST_COLUMNS = LIMITS.agents + 1000;
const MOST_CELLS = 3 * LIMITS.pairs;
const MOST_TEXTS = 10_000_000;
/** The heap that different values may take, at about this many bytes each beside their characters. */
const TEXT_BYTES = { most: 500_000_000, each: 32 };

/** What it takes to find a cell's characters again. */
export interface TextSource {
  readonly bytes: Uint8Array;
  readonly separator: number;
  /** Where each row starts in `bytes`. */
  readonly offsets: Int32Array;
}

/** The rows of a file or a worksheet that are not empty, as plain data. A cell is a *code*: an index into `texts`. */
export interface Table {
  readonly kind: 'table';
  /** Tidied. Cells that are written alike share a code, so each is parsed and matched once. */
  readonly texts: readonly string[];
  /** Row `r` has the cells from `start[r]` up to `start[r + 1]`. Its last is not blank. */
  readonly start: Int32Array;
  readonly cells: Int32Array;
  /** Each row's number in the file, from 1. */
  readonly lines: Int32Array;
  /** Absent for a worksheet. */
  readonly source?: TextSource;
  /** A column that the file does not have, and the first of those that it was made from. */
  readonly joined?: { readonly column: number; readonly first: number };
}

export function widthOf({ start }: Table, row: number): number {
  return start[row + 1] - start[row];
}

export function codeAt({ start, cells }: Table, row: number, column: number): number {
  const at = start[row] + column;
  return at < start[row + 1] ? cells[at] : BLANK;
}

export function textAt(table: Table, row: number, column: number): string {
  return table.texts[codeAt(table, row, column)];
}

export function rowTexts({ start, cells, texts }: Table, row: number): string[] {
  return Array.from(cells.subarray(start[row], start[row + 1]), (code) => texts[code]);
}

/** Collects a table's cells, row by row and from left to right. */
export class TableBuilder {
  private readonly texts = [''];
  private readonly start = new IntList();
  private readonly cells = new IntList();
  private readonly lines = new IntList();
  private rowStart = 0;
  private textBytes = 0;

  constructor() {
    this.start.push(0);
  }

  /** A new code for a tidied text. */
  code(text: string): number {
    if (text === '') return BLANK;
    if (this.texts.length > MOST_TEXTS) failAtLimit(MOST_TEXTS, 'different values');
    this.textBytes += TEXT_BYTES.each + text.length * (/[\u0100-\uffff]/.test(text) ? 2 : 1);
    if (this.textBytes > TEXT_BYTES.most) failAtLimit(TEXT_BYTES.most / 1e6, 'MB of different values');
    return this.texts.push(text) - 1;
  }

  set(column: number, code: number): void {
    if (code === BLANK) return;
    if (column >= MOST_COLUMNS) failAtLimit(MOST_COLUMNS, 'columns');
    if (this.rowStart + column >= MOST_CELLS) failAtLimit(MOST_CELLS, 'cells');
    while (this.cells.length < this.rowStart + column) this.cells.push(BLANK);
    this.cells.push(code);
  }

  /** Whether the row was kept, which an empty one is not. */
  endRow(line: number): boolean {
    if (this.cells.length === this.rowStart) return false;
    this.rowStart = this.cells.length;
    this.start.push(this.rowStart);
    this.lines.push(line);
    return true;
  }

  finish(): Table {
    const { texts, start, cells, lines } = this;
    return { kind: 'table', texts, start: start.toArray(), cells: cells.toArray(), lines: lines.toArray() };
  }
}
