import { checkChoices } from '../doubts/choices.js';
import { checkLists } from '../doubts/lists.js';
import { checkLong } from '../doubts/long-table.js';
import { checkMatrix } from '../doubts/numbers.js';
import { codeAt, widthOf } from '../formats/table.js';
import { fail, listed } from '../issues.js';
import { looseKey } from '../match.js';
import { idColumn, namesOf, otherNoun } from '../sheet/id-column.js';
import type { NumberedNames } from '../sheet/numbered-names.js';
import { cellIn, headingCell, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import type { Reading } from '../types.js';
import { answerRows } from './answers.js';
import { namesFor } from './find-list.js';
import type { Choices, Layout, List, Long, Matrix } from './layout.js';
import { splitRanking } from './list-cells.js';
import { readMeasure } from './measure.js';
import { numberedNames } from './numbered-lists.js';
import type { Pairs } from './pairs.js';
import { tiesInCells } from './ties-in-cells.js';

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
      return (layout.places ? collectColumns : collectChoices)(sheet, reading, layout, pairs);
    case 'list':
      return collectLists(sheet, reading, layout, pairs);
    case 'matrix':
      return collectMatrix(sheet, reading, layout, pairs);
    case 'long':
      return collectLong(sheet, reading, layout, pairs);
  }
}

function idBeside(sheet: Sheet, reading: Reading, keys: NumberedNames, columns: readonly Column[]): Column {
  const ranked = new Set(columns);
  return idColumn(
    sheet,
    reading,
    keys.noun,
    sheet.columns.filter((column) => !ranked.has(column)),
  );
}

/** How many of the columns reach into a row. Rows may differ in length by a million cells. */
function reach(sheet: Sheet, columns: readonly Column[]): (row: number) => number {
  const ascending = columns.every((column, at) => at === 0 || columns[at - 1].index < column.index);
  return (row) => (ascending ? Math.min(columns.length, widthOf(sheet.table, row)) : columns.length);
}

function collectChoices(sheet: Sheet, reading: Reading, { columns }: Choices, pairs: Pairs): Collected {
  const id = idBeside(sheet, reading, pairs.keys, columns);
  columns.forEach((column, at) => reading.ledger.use(column, { kind: 'choice', place: at + 1 }));
  checkChoices({ sheet, id, columns, items: namesOf(reading, pairs.items.noun) }, reading);
  const step = reading.options.as === 'ties' ? 0 : 1;
  const lengthOf = reach(sheet, columns);
  const ties = tiesInCells(sheet, reading, columns, namesOf(reading, pairs.items.noun));
  const addTie = (
    names: readonly string[],
    key: number,
    place: number,
    row: number,
    column: Column,
  ): void => {
    for (const name of names) {
      const item = pairs.items.named(name, () => cellIn(sheet, row, column));
      if (item >= 0) pairs.add(key, item, place, row, column.index);
    }
  };
  const collect = (row: number, key: number, first = 0): void => {
    for (let at = 0, length = lengthOf(row); at < length; at++) {
      const { index } = columns[at];
      const tie = ties?.get(codeAt(sheet.table, row, index));
      const item = tie ? -1 : pairs.items.inCell(sheet, row, columns[at]);
      if (item >= 0) pairs.add(key, item, (first + at) * step, row, index);
      if (tie) addTie(tie, key, (first + at) * step, row, columns[at]);
    }
  };
  if (reading.options.repeats !== 'choices') {
    const rows = answerRows(sheet, reading, pairs.keys, id, columns);
    rows.forEach((row, key) => collect(row, key));
    return { layout: 'choices', rows, tiesFollowRows: false };
  }
  reading.ledger.use(id, { kind: 'names', side: pairs.keys.noun });
  const [rows, places]: number[][] = [[], []];
  for (const row of sheet.rows) {
    const key = pairs.keys.required(sheet, row, id);
    if (key < 0) continue;
    rows[key] ??= row;
    collect(row, key, (places[key] ??= 0));
    places[key] += columns.length;
  }
  return { layout: 'a choice in each row', rows: Int32Array.from(rows), tiesFollowRows: true };
}

function collectColumns(
  sheet: Sheet,
  { ledger }: Reading,
  { columns, places }: Choices,
  pairs: Pairs,
): Collected {
  ledger.use(places, { kind: 'ranks' });
  const keys = namesAcross(sheet, { columns, names: columns.map(({ heading }) => heading) }, pairs.keys);
  columns.forEach((column, at) => {
    ledger.use(column, { kind: 'list' });
    sheet.rows.forEach((row, place) => {
      const item = pairs.items.inCell(sheet, row, column);
      if (keys[at] >= 0 && item >= 0) pairs.add(keys[at], item, place, row, column.index);
    });
  });
  const rows = new Int32Array(pairs.keys.count).fill(sheet.header.row);
  return { layout: 'choices, a column for each list', rows, tiesFollowRows: false };
}

function collectLists(sheet: Sheet, reading: Reading, { column }: List, pairs: Pairs): Collected {
  reading.ledger.use(column, { kind: 'list' });
  const rows = answerRows(sheet, reading, pairs.keys, idBeside(sheet, reading, pairs.keys, [column]), [
    column,
  ]);
  const items = namesOf(reading, pairs.items.noun);
  const numbers = new Map<string, number>();
  const added = new Set<string>();
  // How a cell is split must not depend on the names that the rows above it have brought.
  const knows = (text: string): boolean => items.knows(text) && !added.has(looseKey(text));
  const before = namesFor(sheet, column, { declared: items.declared, knows }, true);
  const split = (text: string): string[][] => splitRanking(text, before);
  const byNumbers = numberedNames(sheet, reading, column, split, knows);
  if (pairs.keys.noun === 'agent' && !byNumbers) checkLists(sheet, reading, column, split);
  const step = reading.options.as === 'ties' ? 0 : 1;
  const numberOf = (name: string, row: number): number => {
    if (!items.knows(name)) added.add(looseKey(name));
    const number = pairs.items.named(name, () => cellIn(sheet, row, column));
    if (number >= 0) numbers.set(name, number);
    return number;
  };
  rows.forEach((row, key) => {
    const text = textIn(sheet, row, column);
    (text ? (byNumbers ?? split)(text) : []).forEach((tie, place) => {
      for (const name of tie) {
        const item = numbers.get(name) ?? numberOf(name, row);
        if (item >= 0) pairs.add(key, item, place * step, row, column.index);
      }
    });
  });
  return { layout: sheet.time ? 'form ranking' : 'ranking in one cell', rows, tiesFollowRows: false };
}

/** The number of each column's name. Two columns for one name are refused. */
export function namesAcross(
  sheet: Sheet,
  { columns, names }: Pick<Matrix, 'columns' | 'names'>,
  across: NumberedNames,
): number[] {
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
  const { columns, id, source, names } = matrix;
  reading.ledger.use(id, { kind: 'names', side: matrix.down });
  checkMatrix(sheet, reading, matrix, pairs.keys.noun);
  const { direction, place } = readMeasure(sheet, reading, matrix, pairs.keys.noun);
  columns.forEach((column, at) => reading.ledger.use(column, { kind: direction, of: names[at] }));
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
  for (const side of ['agent', 'object'] as const) reading.ledger.use(long[side], { kind: 'names', side });
  if (keys.noun === 'agent') checkLong(sheet, reading, long);
  const { direction, place } = readMeasure(sheet, reading, long, keys.noun);
  reading.ledger.use(long.measure, { kind: direction });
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
