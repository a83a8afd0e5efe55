import { codeAt, widthOf } from '../formats/table.js';
import { fail, listed } from '../issues.js';
import { looseKey } from '../match.js';
import { idColumn, namesOf, otherNoun } from '../sheet/id-column.js';
import type { NumberedNames } from '../sheet/numbered-names.js';
import { cellIn, headingCell, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import type { Reading } from '../types.js';
import { answerRows } from './answers.js';
import { splitRanking } from './find-list.js';
import type { Choices, Layout, List, Long, Matrix } from './layout.js';
import { readMeasure } from './measure.js';
import type { Pairs } from './pairs.js';

export interface Collected {
  readonly layout: string;
  /** The table's row for each key. */
  readonly rows: Int32Array;
  readonly tiesFollowRows: boolean;
}

/** Adds to `pairs` all that a sheet ranks. */
export function collectPairs(sheet: Sheet, reading: Reading, layout: Layout, pairs: Pairs): Collected {
  switch (layout.kind) {
    case 'choices':
      return collectChoices(sheet, reading, layout, pairs);
    case 'list':
      return collectLists(sheet, reading, layout, pairs);
    case 'matrix':
      return collectMatrix(sheet, reading, layout, pairs);
    case 'long':
      return collectLong(sheet, reading, layout, pairs);
  }
}

function keyRows(
  sheet: Sheet,
  reading: Reading,
  keys: NumberedNames,
  columns: readonly Column[],
): Int32Array {
  const ranked = new Set(columns);
  const others = sheet.columns.filter((column) => !ranked.has(column));
  return answerRows(sheet, reading, keys, idColumn(sheet, reading, keys.noun, others), columns);
}

/** How many of the columns reach into a row. Rows may differ in length by a million cells. */
function reach(sheet: Sheet, columns: readonly Column[]): (row: number) => number {
  const ascending = columns.every((column, at) => at === 0 || columns[at - 1].index < column.index);
  return (row) => (ascending ? Math.min(columns.length, widthOf(sheet.table, row)) : columns.length);
}

function collectChoices(sheet: Sheet, reading: Reading, { columns }: Choices, pairs: Pairs): Collected {
  const rows = keyRows(sheet, reading, pairs.keys, columns);
  const lengthOf = reach(sheet, columns);
  rows.forEach((row, key) => {
    for (let place = 0, length = lengthOf(row); place < length; place++) {
      const item = pairs.items.inCell(sheet, row, columns[place]);
      if (item >= 0) pairs.add(key, item, place, row, columns[place].index);
    }
  });
  return { layout: 'choices', rows, tiesFollowRows: false };
}

function collectLists(sheet: Sheet, reading: Reading, { column }: List, pairs: Pairs): Collected {
  const rows = keyRows(sheet, reading, pairs.keys, [column]);
  const items = namesOf(reading, pairs.items.noun);
  const numbers = new Map<string, number>();
  const added = new Set<string>();
  // How a cell is split must not depend on the names that the rows above it have brought.
  const before = { knows: (text: string) => items.knows(text) && !added.has(looseKey(text)) };
  const numberOf = (name: string, row: number): number => {
    if (!items.knows(name)) added.add(looseKey(name));
    const number = pairs.items.named(name, () => cellIn(sheet, row, column));
    if (number >= 0) numbers.set(name, number);
    return number;
  };
  rows.forEach((row, key) => {
    const text = textIn(sheet, row, column);
    (text ? splitRanking(text, before) : []).forEach((tie, place) => {
      for (const name of tie) {
        const item = numbers.get(name) ?? numberOf(name, row);
        if (item >= 0) pairs.add(key, item, place, row, column.index);
      }
    });
  });
  return { layout: sheet.time ? 'form ranking' : 'ranking in one cell', rows, tiesFollowRows: false };
}

/** The number of each column's name. Two columns for one name are refused. */
export function namesAcross(sheet: Sheet, { columns, names }: Matrix, across: NumberedNames): number[] {
  const seen = new Map<number, Column>();
  return columns.map((column, index) => {
    const number = across.named(names[index], () => headingCell(sheet, column));
    const twin = seen.get(number);
    if (twin && number >= 0) {
      const message = `The columns ${listed([twin.heading, column.heading])} are for the same ${across.noun}. Remove one, or rename it.`;
      fail('duplicate-name', message, headingCell(sheet, column));
    }
    seen.set(number, column);
    return number;
  });
}

function collectMatrix(sheet: Sheet, reading: Reading, matrix: Matrix, pairs: Pairs): Collected {
  const { columns, id, source } = matrix;
  const { direction, place } = readMeasure(sheet, reading, matrix, pairs.keys.noun);
  const keysDown = matrix.down === pairs.keys.noun;
  const [down, across] = keysDown ? [pairs.keys, pairs.items] : [pairs.items, pairs.keys];
  const numbers = namesAcross(sheet, matrix, across);
  const rows = answerRows(sheet, reading, down, id, columns);
  const lengthOf = reach(sheet, columns);
  rows.forEach((row, name) => {
    for (let at = 0, length = lengthOf(row); at < length; at++) {
      const { index } = columns[at];
      const rank = place[codeAt(sheet.table, row, index)];
      if (rank < 0 || numbers[at] < 0) continue;
      if (keysDown) pairs.add(name, numbers[at], rank, row, index);
      else pairs.add(numbers[at], name, rank, row, index);
    }
  });
  return {
    layout: `${source} of ${direction}${matrix.down === 'object' ? ', objects down' : ''}`,
    rows: keysDown ? rows : new Int32Array(across.count).fill(sheet.header.row),
    tiesFollowRows: !keysDown,
  };
}

function collectLong(sheet: Sheet, reading: Reading, long: Long, pairs: Pairs): Collected {
  const { keys, items } = pairs;
  const { direction, place } = readMeasure(sheet, reading, long, keys.noun);
  const [keyColumn, itemColumn] = [long[keys.noun], long[otherNoun(keys.noun)]];
  const rows: number[] = [];
  for (let at = 0; at < sheet.rows.length; at++) {
    const row = sheet.rows[at];
    const rank = place[codeAt(sheet.table, row, long.measure.index)];
    const key = keys.required(sheet, row, keyColumn);
    const item = rank < 0 ? items.inCell(sheet, row, itemColumn) : items.required(sheet, row, itemColumn);
    if (key === rows.length) rows.push(row);
    if (key >= 0 && item >= 0 && rank >= 0) pairs.add(key, item, rank, row, itemColumn.index);
  }
  return { layout: `long table of ${direction}`, rows: Int32Array.from(rows), tiesFollowRows: true };
}
