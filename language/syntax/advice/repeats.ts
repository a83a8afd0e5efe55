/** Repairs for what is written twice. */
import type { Span } from '../lexemes.js';
import { replacement } from '../repairs.js';
import type { Repair } from '../repairs.js';
import { stretchAround, withSpaces } from './scene.js';

/** Only a row that says the same as an earlier one can go without a choice. */
export function removingCopy(text: string, row: Span, earlier: Span): Repair[] {
  if (row === earlier || text.slice(row.start, row.end) !== text.slice(earlier.start, earlier.end)) return [];
  const { start } = stretchAround(text, row, /[\s;]/);
  return [replacement('Remove this row', { start, end: row.end }, '')];
}

/** Takes a name out of a ranking, with the sign before it. */
export function removingItem(text: string, name: Span): Repair[] {
  const link = withSpaces(text, name).start - 1;
  if (!/[>≻~∼,]/.test(text[link])) return [];
  const { start } = withSpaces(text, { start: link, end: link });
  return [replacement('Remove it here', { start, end: name.end }, '')];
}
