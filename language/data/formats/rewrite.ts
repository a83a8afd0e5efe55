import { IntList } from '../../engine/algorithms/int-list.js';
import { BLANK, codeAt, rowNumber } from './table.js';
import type { Table } from './table.js';

/** A copy of the table in which `change` has altered each row's codes. A gap that it leaves is blank. */
export function rewritten(table: Table, change: (codes: number[], row: number) => void): Table {
  const start = new Int32Array(table.start.length);
  const cells = new IntList();
  for (let row = 0; row < table.lines.length; row++) {
    const codes = Array.from(table.cells.subarray(table.start[row], table.start[row + 1]));
    change(codes, row);
    const width = codes.findLastIndex(Boolean) + 1;
    for (let column = 0; column < width; column++) cells.push(codes[column] ?? BLANK);
    start[row + 1] = cells.length;
  }
  return { ...table, start, cells: cells.toArray() };
}

/** From a row on, a cell that is merged down a column stands in each of its rows. */
export function withMergedCellsFilled(table: Table, from: number): Table {
  if (!table.merged?.length) return table;
  const rowAt = new Map(Array.from(table.lines, (number, row) => [number, row]));
  const starts = new Map<number, { column: number; last: number; code: number }[]>();
  for (const { column, first, last } of table.merged) {
    const row = rowAt.get(first) ?? -1;
    if (row < from) continue;
    const cell = { column, last, code: codeAt(table, row, column) };
    if (!starts.get(row)?.push(cell)) starts.set(row, [cell]);
  }
  const open = new Map<number, { last: number; code: number }>();
  return rewritten(table, (codes, row) => {
    for (const cell of starts.get(row) ?? []) open.set(cell.column, cell);
    for (const [column, { last, code }] of open) {
      if (last < rowNumber(table, row)) open.delete(column);
      else codes[column] ||= code;
    }
  });
}
