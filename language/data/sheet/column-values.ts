import { LIMITS } from '../../engine/model/limits.js';
import { locate } from '../formats/locate.js';
import { BLANK, widthOf } from '../formats/table.js';
import { fail, failAtLimit, shown, warning } from '../issues.js';
import type { Cell, DataIssue } from '../types.js';
import { DATE_ORDERS, isMoment, parseMoment } from '../values/dates.js';
import type { DateOrder } from '../values/dates.js';
import { DecimalMarks, doubtAbout } from '../values/decimal-mark.js';
import type { Purpose } from '../values/decimal-mark.js';
import { formulaFailure, meansNothing } from '../values/gaps.js';
import { compareValues, isNumber, parseNumber } from '../values/numbers.js';
import type { Value } from '../values/numbers.js';
import { parseRank } from '../values/ordinals.js';
import { splitNumber } from '../values/quantities.js';
import type { Column, Sheet } from './sheet.js';

/** The distinct texts of some columns, each with its code and the first cell that has it. */
export interface DistinctCells {
  readonly codes: readonly number[];
  readonly texts: readonly string[];
  cell(index: number): Cell;
}

/** Some columns read as numbers, or as dates. */
export interface ColumnValues extends DistinctCells {
  readonly dates: boolean;
  /** A value for each text. There are two readings where every date reads both day first and month first. */
  readonly readings: readonly { readonly order: DateOrder; readonly values: readonly Value[] }[];
  readonly warnings: readonly DataIssue[];
}

export interface ValueOrder {
  /** By code: the place among the distinct values, lowest first, or -1 for a blank. */
  readonly place: Int32Array;
  readonly count: number;
}

export function distinctCells({ table }: Sheet, rows: Int32Array, columns: readonly Column[]): DistinctCells {
  const seen = new Uint8Array(table.texts.length);
  const indexes = columns.map(({ index }) => index).sort((a, b) => a - b);
  const [codes, rowOf, columnOf]: number[][] = [[], [], []];
  seen[BLANK] = 1;
  for (let place = 0; place < rows.length; place++) {
    const row = rows[place];
    for (let at = 0; at < indexes.length && indexes[at] < widthOf(table, row); at++) {
      const code = table.cells[table.start[row] + indexes[at]];
      if (seen[code]) continue;
      seen[code] = 1;
      codes.push(code);
      rowOf.push(row);
      columnOf.push(indexes[at]);
    }
  }
  const texts = codes.map((code) => table.texts[code]);
  return { codes, texts, cell: (index) => locate(table, rowOf[index], columnOf[index]) };
}

export function readValues(
  sheet: Sheet,
  rows: Int32Array,
  columns: readonly Column[],
  purpose: Purpose,
): ColumnValues {
  const all = distinctCells(sheet, rows, columns);
  const kept: number[] = [];
  const warnings: DataIssue[] = [];
  all.texts.forEach((text, index) => {
    if (meansNothing(text)) warnings.push(takenAsBlank(text, all.cell(index)));
    else kept.push(index);
  });
  const texts = kept.map((index) => all.texts[index]);
  const cells = {
    texts,
    codes: kept.map((index) => all.codes[index]),
    cell: (index: number) => all.cell(kept[index]),
  };
  const first = texts.slice(0, 100);
  const dates = first.filter(isMoment).length > first.filter(isNumber).length;
  const readings = dates
    ? readDates(cells)
    : [{ order: DATE_ORDERS[0], values: readNumbers(sheet, cells, purpose) }];
  return { ...cells, dates, readings, warnings };
}

export function takenAsBlank(text: string, cell: Cell): DataIssue {
  return warning(
    'taken-as-blank',
    `${shown(text)} is read as an empty cell, here and wherever else it stands.`,
    cell,
  );
}

function readNumbers({ table }: Sheet, { texts, cell }: DistinctCells, purpose: Purpose): Value[] {
  const parts = texts.map(splitNumber);
  const marks = new DecimalMarks(
    table,
    parts.map(({ number }) => number),
    purpose,
  );
  const measured = parts.findIndex(({ unit }) => unit);
  return parts.map(({ number, unit }, index) => {
    const text = texts[index];
    if (unit && unit !== parts[measured].unit) {
      fail(
        'mixed-units',
        `${shown(text)} and ${shown(texts[measured])} are in different units. Use one.`,
        cell(index),
      );
    }
    if (number.length > LIMITS.digits && /^\d+$/.test(number))
      failAtLimit(LIMITS.digits, 'digits in a number', cell(index));
    const mark = marks.markOf(number) ?? fail('ambiguous-number', doubtAbout(number), cell(index));
    const value = parseNumber(number, mark) ?? parseRank(text);
    return (
      value ?? fail('not-a-number', formulaFailure(text) ?? `${shown(text)} is not a number.`, cell(index))
    );
  });
}

function readDates({ texts, cell }: DistinctCells): ColumnValues['readings'] {
  const readings = DATE_ORDERS.map((order) => ({
    order,
    values: texts.map((text) => parseMoment(text, order)),
  }));
  const [dayFirst, monthFirst] = readings.map(({ values }) => values);
  const wrong = dayFirst.findIndex((value, index) => (value ?? monthFirst[index]) === undefined);
  if (wrong >= 0) {
    const message = `${shown(texts[wrong])} is not a date, as the cells around it are. Write it like 2026-09-30.`;
    fail('not-a-date', formulaFailure(texts[wrong]) ?? message, cell(wrong));
  }
  const whole = readings.flatMap(({ order, values }) =>
    values.every((value) => value !== undefined) ? { order, values } : [],
  );
  if (whole.length === 0) {
    const [month, day] = [dayFirst.indexOf(undefined), monthFirst.indexOf(undefined)];
    const message = `${shown(texts[day])} has the day first, but ${shown(texts[month])} has the month first. Write all dates one way.`;
    fail('ambiguous-date', message, cell(Math.max(day, month)));
  }
  return dayFirst.every((value, index) => value === monthFirst[index]) ? whole.slice(0, 1) : whole;
}

export function failOnDate(text: string, cell?: Cell): never {
  const message = `${shown(text)} could have the day or the month first, and the result depends on it. Write dates like 2026-09-30.`;
  fail('ambiguous-date', message, cell);
}

/** Sorts the values. Dates that read two ways are refused only if the two orders differ. */
export function orderOf({ table }: Sheet, cells: ColumnValues): ValueOrder {
  const [first, second] = cells.readings.map(({ values }) => densePlaces(values));
  if (second?.some((place, index) => place !== first[index])) {
    const [one, other] = cells.readings;
    const doubtful = one.values.findIndex((value, index) => value !== other.values[index]);
    failOnDate(cells.texts[doubtful], cells.cell(doubtful));
  }
  const place = new Int32Array(table.texts.length).fill(-1);
  cells.codes.forEach((code, index) => (place[code] = first[index]));
  return { place, count: first.reduce((most, at) => Math.max(most, at + 1), 0) };
}

function densePlaces(values: readonly Value[]): Int32Array {
  const order = Array.from(values.keys()).sort((a, b) => compareValues(values[a], values[b]));
  const places = new Int32Array(values.length);
  for (let at = 1; at < order.length; at++) {
    places[order[at]] = places[order[at - 1]] + (values[order[at - 1]] < values[order[at]] ? 1 : 0);
  }
  return places;
}
