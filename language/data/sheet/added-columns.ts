/** Columns that a file does not have, made to hold the names of its rows. */
import { rewritten } from '../formats/rewrite.js';
import { BLANK, textAt, widthOf } from '../formats/table.js';
import type { Table } from '../formats/table.js';
import { parseNumbered, wordsOf } from '../values/ordinals.js';
import type { Header } from './header.js';
import { headingAt } from './header.js';
import { namePart } from './vocabulary.js';

const COLUMNS_SEEN = 100;

/**
 * A table with given names and family names in two columns gets one more, "Full name", that joins them. Either
 * part alone would make two people who share it into one who answered twice.
 */
export function withFullNames(table: Table, header: Header, rows: Int32Array): Table {
  if (header.row < 0) return table;
  const headings = Array.from({ length: COLUMNS_SEEN }, (_, column) => {
    const above = header.above === undefined ? '' : textAt(table, header.above, column);
    return headingAt(table, header, column) || above;
  });
  const parts = headings.map((heading) => namePart(wordsOf(heading)));
  const bare = ['first', 'last'].map((word) =>
    headings.findIndex((heading) => heading.toLowerCase() === word),
  );
  const isBare = !bare.includes(-1) && headings.some((heading) => parseNumbered(heading)?.choice);
  const columns = isBare ? bare : [parts.indexOf('given'), parts.indexOf('family')];
  if (columns.includes(-1) || headings.some((heading) => /^full name$/i.test(heading))) return table;
  return withJoined(table, header, rows, 'Full name', columns);
}

/** Adds a last column that joins some others with spaces, or numbers the rows if there are none. */
export function withJoined(
  table: Table,
  header: Header,
  rows: Int32Array,
  heading: string,
  columns: readonly number[],
): Table {
  const texts = [...table.texts];
  const known = new Map([['', BLANK]]);
  const codeOf = (text: string): number =>
    known.get(text) ?? known.set(text, texts.push(text) - 1).get(text)!;
  const joined = new Int32Array(table.lines.length);
  if (header.row >= 0) joined[header.row] = codeOf(heading);
  rows.forEach((row, at) => {
    const parts = columns.length === 0 ? [`${at + 1}`] : columns.map((column) => textAt(table, row, column));
    joined[row] = codeOf(parts.filter(Boolean).join(' '));
  });
  const width = table.lines.reduce((most, _, row) => Math.max(most, widthOf(table, row)), 0);
  const madeFrom = columns.flatMap((column) => table.added?.get(column) ?? column);
  const added = new Map(table.added).set(width, madeFrom);
  return { ...rewritten(table, (codes, row) => (codes[width] = joined[row])), texts, added };
}
