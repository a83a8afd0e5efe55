/** Choices that no headings count. */
import { compareNames } from '../../engine/names.js';
import { failOnRivals } from '../doubts/rivals.js';
import { doubt, listed } from '../issues.js';
import { knownShare, withColumns } from '../sheet/columns.js';
import { headingCell, isNumeric, labelOf, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import {
  asksForBackup,
  asksForChoice,
  directionOf,
  isAside,
  isHeading,
  namesPeriod,
} from '../sheet/vocabulary.js';
import type { NameSpace, Reading, Remedy } from '../types.js';
import { parseRank } from '../values/ordinals.js';
import type { Choices } from './layout.js';
import { MOST_WORDS } from './words.js';

/** Columns with no place in their headings, left to right, where they can hardly be anything but choices. */
export function unnumberedChoices(
  sheet: Sheet,
  reading: Reading,
  among: readonly Column[],
  items: NameSpace,
): Column[] | undefined {
  const filled = among.filter((column) => column.filled > 0 && column.holds !== 'dates');
  if (filled.length === 0) return undefined;
  if (sheet.header.row < 0) return filled;
  // Past the last heading a row may run on, as under `Student,Choices`.
  const lastHeaded = filled.findLast(({ heading }) => heading !== '')?.index ?? 0;
  const runsOn = filled.filter(({ index }) => index >= lastHeaded);
  if (runsOn.length > 1 || (filled.length === 1 && !isNumeric(filled[0]))) return runsOn;
  const known = filled.filter((column) => knownShare(column, items) >= 0.5);
  const columns =
    items.declared || known.length === filled.length
      ? known
      : filled.filter((column) => sharesValues(column, filled));
  if (columns.length === 0 || repeatsWithinRows(sheet, columns)) return undefined;
  if (columns.length > 1 && columns.every(({ heading }) => namesPeriod(heading)))
    failOnRivals(
      sheet,
      columns.map((column) => [column]),
    );
  const numbers = columns.map(({ heading }) => Number(/\d+/.exec(heading)?.[0]));
  const worded = columns.every(({ words }) =>
    words.some((word) => columns.every((other) => other.words.includes(word))),
  );
  const sure =
    worded || columns.slice(1).every(asksForBackup) || numbers.every((number, at) => number === at + 1);
  const remedy = { ...withColumns('they are the choices, best first', columns, sheet), sure };
  const ties = { answer: 'they are all equally good', options: { ...remedy.options, as: 'ties' as const } };
  const finding = `No heading says which choice is which, so the ranking is read from ${listed(columns.map(labelOf))}.`;
  reading.report(
    doubt(
      'assumed-order',
      finding,
      headingCell(sheet, columns[0]),
      columns.length > 1 ? [remedy, ties, ...(sure ? [] : asScale(sheet, columns))] : [remedy],
    ),
  );
  return columns;
}

/** A few words that every column draws on may be marks, and the headings the objects. */
function asScale(sheet: Sheet, columns: readonly Column[]): Remedy[] {
  const words = [...new Set(columns.flatMap(({ sample }) => sample))].sort(compareNames);
  if (words.length > MOST_WORDS) return [];
  const answer = `each column is an object, and the order is ${listed(words)}, best first`;
  const { options } = withColumns('', columns, sheet);
  return [{ answer, options: { ...options, scale: { accepted: words.map((word) => [word]) } } }];
}

function sharesValues(column: Column, columns: readonly Column[]): boolean {
  const overlaps = (other: Column): boolean =>
    other !== column && other.sample.some((text) => column.sample.includes(text));
  return column.holds === 'text' && columns.slice(0, 100).some(overlaps);
}

/** Nobody chooses one thing twice by habit, but answers such as `Yes` come again and again. */
function repeatsWithinRows(sheet: Sheet, columns: readonly Column[]): boolean {
  const rows = sheet.rows.subarray(0, 100);
  const repeating = rows.filter((row) => {
    const texts = columns.map((column) => textIn(sheet, row, column)).filter(Boolean);
    return new Set(texts).size < texts.length;
  });
  return repeating.length * 4 > rows.length;
}

/** A list down each column, under its owner's name, with `1st choice`, `2nd choice` and so on down the first. */
export function listsInColumns(sheet: Sheet): Choices | undefined {
  const [places, ...others] = sheet.columns;
  const columns = others.filter(({ words }) => !isAside(words));
  const isHeaded = directionOf(places.heading) === 'ranks' || asksForChoice(places);
  const isPlace = (row: number, at: number): boolean => {
    const text = textIn(sheet, row, places);
    return parseRank(text) === at + 1 || (isHeaded && text === `${at + 1}`);
  };
  const areLists =
    sheet.header.row >= 0 &&
    sheet.rows.length > 1 &&
    sheet.rows.every(isPlace) &&
    columns.every(({ heading }) => heading !== '' && !isHeading(heading)) &&
    columns.some((column) => sharesValues(column, columns));
  return areLists ? { kind: 'choices', columns, places } : undefined;
}
