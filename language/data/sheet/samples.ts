/** What the first rows of a sheet show. Doubts are judged on these, so they cost a large file nothing. */
import { looseKey } from '../match.js';
import { memo } from '../memo.js';
import type { NameSpace } from '../types.js';
import { isPlaceholder } from '../values/gaps.js';
import { parseNumbered } from '../values/ordinals.js';
import { textIn } from './sheet.js';
import type { Column, Sheet } from './sheet.js';
import { NOUNS, describesRow } from './vocabulary.js';

const ROWS_SAMPLED = 300;
const CELLS_SAMPLED = 30_000;

export function firstRows({ rows, columns }: Sheet): number[] {
  return Array.from(rows.subarray(0, Math.max(3, Math.min(ROWS_SAMPLED, CELLS_SAMPLED / columns.length))));
}

/** A column's cells in the first rows, spelled alike where they mean the same. A placeholder is blank. */
export function keysIn(sheet: Sheet, column: Column): readonly string[] {
  return memo(column, 'keys', () =>
    firstRows(sheet).map((row) => {
      const text = textIn(sheet, row, column);
      return isPlaceholder(text) ? '' : looseKey(text);
    }),
  );
}

/** Each of the first rows that has anything in these columns, as its cells there that are not blank. */
export function rowsOfKeys(sheet: Sheet, columns: readonly Column[]): string[][] {
  const keys = columns.map((column) => keysIn(sheet, column));
  return firstRows(sheet)
    .map((_, at) => keys.map((cells) => cells[at]).filter(Boolean))
    .filter((cells) => cells.length > 0);
}

/** Some cells as numbers in ascending order, without those that are none. */
export function ascending(texts: readonly string[]): number[] {
  return texts
    .map((text) => (text === '' ? NaN : Number(text.normalize('NFKC').replace(',', '.'))))
    .filter((number) => !Number.isNaN(number))
    .sort((a, b) => a - b);
}

/** The part of some items that pass a test, from 0 to 1. */
export function partOf<Item>(items: readonly Item[], test: (item: Item, at: number) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

export function hasRepeat(items: readonly unknown[]): boolean {
  return new Set(items).size < items.length;
}

/** Whether nearly all go 1, 2, 3, …, with or without ties, and most have no tie. Ratings from 1 to 5 do not. */
export function countUp(lists: readonly (readonly number[])[]): boolean {
  const ranked = lists.map((list) => list.filter(Boolean)).filter((list) => list.length > 0);
  const places = ranked.filter((list) =>
    list.every((number, at) => [at + 1, list[at - 1], (list[at - 1] ?? 0) + 1].includes(number)),
  );
  const strict = places.filter((list) => list.length > 1 && !hasRepeat(list));
  return ranked.length > 0 && places.length >= ranked.length * 0.9 && strict.length * 2 >= ranked.length;
}

/** Whether each row's numbers in these columns are ranks. */
export function rowsCountUp(sheet: Sheet, columns: readonly Column[]): boolean {
  return countUp(rowsOfKeys(sheet, columns).map(ascending));
}

/** The least and the greatest number in a column's first rows. */
export function rangeOf(sheet: Sheet, column: Column): [number, number] {
  const numbers = ascending(keysIn(sheet, column));
  return [numbers[0], numbers.at(-1)!];
}

/** Whether some columns of numbers are of different things, such as an age and a mark, as their headings or their ranges show. */
export function areUnlike(sheet: Sheet, columns: readonly Column[]): boolean {
  const first = columns.filter(({ filled, holds }) => filled > 0 && holds !== 'text').slice(0, 50);
  if (partOf(first, ({ heading }) => describesRow(heading)) >= 0.5) return true;
  const ranges = first.map((column) => rangeOf(sheet, column));
  const isApart = ([least, most]: [number, number], at: number): boolean =>
    ranges.every((other, index) => index === at || other[0] > most || other[1] < least);
  return sheet.rows.length > 2 && partOf(ranges, isApart) >= 0.5 && !rowsCountUp(sheet, columns);
}

/** Whether headings that count 1, 2, 3, … stand over whole numbers which are no ranks, and of which no row has one twice. */
export function mayHoldNumberedNames(sheet: Sheet, columns: readonly Column[], objects: NameSpace): boolean {
  const isSeries = columns.every(({ heading, words }, at) => {
    const place = parseNumbered(heading.replace(/(?<=\p{L})(?=\d+$)/u, ' '))?.place;
    return place === at + 1 && !objects.knows(heading) && !NOUNS.object.occurIn(words);
  });
  if (!isSeries || columns.length < 2 || sheet.rows.length < 4 || rowsCountUp(sheet, columns)) return false;
  const rows = rowsOfKeys(sheet, columns);
  return partOf(rows, hasRepeat) <= 0.05 && rows.flat().every((key) => /^[1-9]\d*$/.test(key));
}
