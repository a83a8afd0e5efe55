import type { Cell } from '../issues.js';
import { decode } from './encoding.js';
import { FieldScanner } from './text/field-scanner.js';
import { widthOf } from './table.js';
import type { Table, TextSource } from './table.js';

/** The row that was asked for last, since a wide row may be asked for once for each of its cells. */
const lastRows = new WeakMap<Table, { row: number; cells: Cell[] }>();

/** Where a cell stands in its file. In a text file that is found by reading its row again. */
export function locate(table: Table, row: number, column: number): Cell {
  const madeFrom = table.added?.get(column);
  if (madeFrom) return locate(table, row, madeFrom.length > 0 ? Math.min(...madeFrom) : 0);
  if (!table.source) return { row: table.lines[row], column: column + 1 };
  let last = lastRows.get(table);
  if (last?.row !== row) lastRows.set(table, (last = { row, cells: rescan(table, table.source, row) }));
  return last.cells[column] ?? { ...last.cells.at(-1)!, column: column + 1 };
}

function rescan(table: Table, { bytes, separator, offsets }: TextSource, row: number): Cell[] {
  const scanner = new FieldScanner(bytes, separator, offsets[row]);
  const cells: Cell[] = [];
  // The line that starts at `start` has `character` characters before the byte `counted`.
  let [start, counted, character] = [offsets[row], offsets[row], 0];
  do {
    const { line, lineStart } = scanner;
    if (lineStart > start) [start, counted, character] = [lineStart, lineStart, 0];
    scanner.next();
    character += lengthOfLine(bytes, counted, scanner.from);
    counted = scanner.from;
    const characters = [character, character + lengthOfLine(bytes, scanner.from, scanner.to)] as const;
    cells.push({
      row: table.lines[row] + line - 1,
      column: cells.length + 1,
      characters,
    });
  } while (!scanner.endsRow && cells.length < widthOf(table, row) + 1000);
  return cells;
}

/** In UTF-16 units, up to the first line break. */
function lengthOfLine(bytes: Uint8Array, from: number, to: number): number {
  let ascii = true;
  let end = from;
  for (; end < to && bytes[end] !== 10 && bytes[end] !== 13; end++) ascii &&= bytes[end] < 0x80;
  return ascii ? end - from : decode(bytes.subarray(from, end)).length;
}
