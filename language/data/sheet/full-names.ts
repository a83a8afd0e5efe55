import { TableBuilder, rowTexts, textAt, widthOf } from '../formats/table.js';
import type { Table } from '../formats/table.js';
import { wordsOf } from '../values/ordinals.js';
import type { Header } from './header.js';
import { namePart } from './vocabulary.js';

const HEADING = 'Full name';
const COLUMNS_SEEN = 100;

/**
 * A table with given names and family names in two columns gets one more, "Full name", that joins them. Either
 * part alone would make two people who share it into one who answered twice.
 */
export function withFullNames(table: Table, header: Header, rows: Int32Array): Table {
  if (header.row < 0) return table;
  const headings = Array.from({ length: COLUMNS_SEEN }, (_, column) => {
    const above = header.above === undefined ? '' : textAt(table, header.above, column);
    return textAt(table, header.row, column) || above;
  });
  const parts = headings.map((heading) => namePart(wordsOf(heading)));
  const columns = [parts.indexOf('given'), parts.indexOf('family')];
  if (columns.includes(-1) || headings.some((heading) => /^full name$/i.test(heading))) return table;

  const names = new Map([[header.row, HEADING]]);
  for (const row of rows)
    names.set(
      row,
      columns
        .map((column) => textAt(table, row, column))
        .join(' ')
        .trim(),
    );
  const width = table.lines.reduce((most, _, row) => Math.max(most, widthOf(table, row)), 0);
  const builder = new TableBuilder();
  const codes = new Map<string, number>();
  const set = (column: number, text: string): void => {
    if (!codes.has(text)) codes.set(text, builder.code(text));
    builder.set(column, codes.get(text)!);
  };
  table.lines.forEach((line, row) => {
    rowTexts(table, row).forEach((text, column) => set(column, text));
    set(width, names.get(row) ?? '');
    builder.endRow(line);
  });
  return {
    ...builder.finish(),
    source: table.source,
    joined: { column: width, first: Math.min(...columns) },
  };
}
