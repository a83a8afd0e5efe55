import { IntList } from '../../engine/algorithms/int-list.js';
import { LIMITS } from '../../engine/model/limits.js';
import { failAtLimit } from '../issues.js';
import type { DataIssue } from '../issues.js';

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
  /** The line on which each row starts, from 1. */
  readonly lines: Int32Array;
  /** Each row's number in a spreadsheet, where a cell of several lines makes that differ from its line. */
  readonly numbers?: Int32Array;
  /** Absent for a worksheet, as is `written`. */
  readonly source?: TextSource;
  /** The file's bytes in their own encoding. */
  readonly written?: Uint8Array;
  readonly warnings?: readonly DataIssue[];
  /** The name of this worksheet, and all those of its workbook. */
  readonly workbook?: { readonly sheet: string; readonly sheets: readonly Omit<Worksheet, 'read'>[] };
  /** The numbers of the hidden rows, and the first and last index of each run of hidden columns. */
  readonly hidden?: { readonly rows: readonly number[]; readonly columns: readonly [number, number][] };
  readonly merged?: readonly MergedCell[];
  /** The columns that the file does not have, by their indexes, each with those that it was made from. */
  readonly added?: ReadonlyMap<number, readonly number[]>;
}

/** A cell that is merged with those below it, by the numbers of its first and its last row. */
export interface MergedCell {
  readonly column: number;
  readonly first: number;
  readonly last: number;
}

export interface Worksheet {
  readonly name: string;
  readonly hidden: boolean;
  read(): Table;
}

/** What a spreadsheet, and so a message, calls a row. */
export function rowNumber({ lines, numbers }: Table, row: number): number {
  return (numbers ?? lines)[row];
}

export function isHiddenColumn({ hidden }: Table, column: number): boolean {
  return hidden?.columns.some(([first, last]) => column >= first && column <= last) ?? false;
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
  private readonly cells: IntList;
  private readonly lines = new IntList();
  private rowStart = 0;
  private textBytes = 0;

  constructor(expectedCells = 0) {
    this.cells = new IntList(Math.min(expectedCells, LIMITS.pairs));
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

/** Also collects what a spreadsheet knows beside its values. */
export class WorksheetBuilder extends TableBuilder {
  private readonly codes = new Map<string, number>();
  private readonly hidden = { rows: [] as number[], columns: [] as [number, number][] };
  private readonly merged: MergedCell[] = [];

  /** The code of a tidied text, which is new only the first time. */
  shared(text: string): number {
    let code = this.codes.get(text);
    if (code === undefined) this.codes.set(text, (code = this.code(text)));
    return code;
  }

  hideRow(number: number): void {
    this.hidden.rows.push(number);
  }

  hideColumns(first: number, last: number): void {
    this.hidden.columns.push([first, last]);
  }

  merge(column: number, first: number, last: number): void {
    if (last > first) this.merged.push({ column, first, last });
  }

  override finish(): Table {
    return { ...super.finish(), hidden: this.hidden, merged: this.merged };
  }
}

export function lastCell(table: Table, row: number): string {
  return textAt(table, row, widthOf(table, row) - 1);
}
