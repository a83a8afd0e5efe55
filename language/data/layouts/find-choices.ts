import { groupBy } from '../../engine/algorithms/group-by.js';
import { compareNames } from '../../engine/names.js';
import { failOnRivals } from '../doubts/rivals.js';
import { doubt, listed, shown, warning } from '../issues.js';
import { memo } from '../memo.js';
import { gridHeading, knownShare, withColumns } from '../sheet/columns.js';
import { narrowed } from '../sheet/id-column.js';
import { keysIn, partOf } from '../sheet/samples.js';
import { headingCell, isNumeric, labelOf, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import {
  GROUPS,
  NO_CHOICE_HEADING,
  asksForBackup,
  asksForChoice,
  directionOf,
  isHeading,
  namesPeriod,
} from '../sheet/vocabulary.js';
import type { NameSpace, Reading, Remedy } from '../types.js';
import { parseNumbered, parseRank } from '../values/ordinals.js';
import type { Numbered } from '../values/ordinals.js';
import type { Choices } from './layout.js';
import { MOST_WORDS } from './words.js';

type NumberedColumn = Numbered & { readonly column: Column };

/** The columns headed `1st choice`, `Choice 2`, `Third` and so on, best first. `items` are the names that they would hold. */
export function numberedChoices(
  sheet: Sheet,
  reading: Reading,
  items: NameSpace,
  except: readonly Column[] = [],
): Column[] | undefined {
  const numbered = memo(sheet, 'numbered', () =>
    sheet.columns.flatMap((column) => numberedColumn(sheet, column) ?? []),
  );
  // Beside `1st choice`, a bare `First` is half of a name.
  const isName = ({ choice, place, stem }: NumberedColumn): boolean =>
    !choice && stem === '' && place === 1 && numbered.some((other) => other.choice && other.place === 1);
  const possible = numbered.filter(
    (entry) =>
      !(except.includes(entry.column) && !entry.ordinal) &&
      !isName(entry) &&
      mayHoldNames(entry, reading, items),
  );
  const groups = families(possible).filter((family) => isSeries(family, items));
  const holdsItems = (family: NumberedColumn[]): boolean =>
    family.some(({ column }) => knownShare(column, items) >= 0.5);
  const plain = (family: NumberedColumn[]): boolean => family.some(({ stem }) => stem === '');
  const [family, ...rivals] = [
    holdsItems,
    plain,
    (group: NumberedColumn[]) => group[0].choice,
    (group: NumberedColumn[]) => group.length > 1,
    (group: NumberedColumn[]) => !GROUPS.occurIn(group[0].stem.split(' ').filter((word) => word !== 'group')),
  ].reduce(narrowed, groups);
  if (!family) return undefined;
  const series = [family, ...rivals].flatMap(restarted);
  if (series.length > 1)
    failOnRivals(
      sheet,
      series.map((group) => group.map(({ column }) => column)),
    );
  family.push(...continuations(sheet, family, possible, items));
  family.sort((a, b) => a.place - b.place);
  family.forEach(({ place, column }, index) => {
    const before = family[index - 1];
    if (place > (before?.place ?? 0) + 1) {
      const message = `There is no column for choice ${place - 1}, which would come before ${shown(column.heading)}.`;
      reading.report(warning('missing-column', message, headingCell(sheet, column)));
    }
  });
  return family.map(({ column }) => column);
}

/** Equal headings that come twice, as `1st, 2nd, 1st, 2nd` do, are a series each. */
function restarted(family: readonly NumberedColumn[]): NumberedColumn[][] {
  const series: NumberedColumn[][] = [[]];
  for (const entry of family.toSorted((a, b) => a.column.index - b.column.index)) {
    if (series.at(-1)!.some(({ place }) => place === entry.place)) series.push([]);
    series.at(-1)!.push(entry);
  }
  return series.map((group) => group.sort((a, b) => a.place - b.place));
}

/** Columns that are worded otherwise, but take a free place in the series and hold the same names. */
function continuations(
  sheet: Sheet,
  family: readonly NumberedColumn[],
  numbered: readonly NumberedColumn[],
  items: NameSpace,
): NumberedColumn[] {
  const chosen = new Set(family.flatMap(({ column }) => keysIn(sheet, column)));
  const fitting = numbered.filter(({ column, place }) => {
    if (family.some((entry) => entry.place === place) || NO_CHOICE_HEADING.occurIn(column.words))
      return false;
    return partOf(keysIn(sheet, column).filter(Boolean), (key) => chosen.has(key) || items.knows(key)) >= 0.5;
  });
  const places = [...family, ...fitting].map(({ place }) => place).sort((a, b) => a - b);
  return places.every((place, at) => place === at + 1) ? fitting : [];
}

function numberedColumn(sheet: Sheet, column: Column): NumberedColumn | undefined {
  const grid = gridHeading(sheet, column);
  const numbered = parseNumbered(grid?.option ?? column.heading.replace(/ ?\([^()]*\)\W*$/, ''));
  if (!numbered || column.holds === 'ranks' || column.holds === 'dates') return undefined;
  return { ...numbered, stem: grid ? `${grid.question} ${numbered.stem}` : numbered.stem, column };
}

/** Numbers under `Option 1` or `Project 1` may be a matrix. Under `1st choice` they are names. */
function mayHoldNames(
  { column, ordinal, choice, stem }: NumberedColumn,
  reading: Reading,
  items: NameSpace,
): boolean {
  if (!isNumeric(column))
    return !(column.holds === 'nothing' && !ordinal && !choice && items.knows(column.heading));
  if (reading.options.as || items.knows(column.heading)) return false;
  if (ordinal && (choice || stem === '')) return true;
  return (
    (choice && !/^(?:option|place|bid)/i.test(column.heading)) ||
    (/\D/.test(column.heading) && knownShare(column, items) === 1)
  );
}

/** Columns belong together if their other words agree, or if they are all choices and no place comes twice. */
function families(numbered: readonly NumberedColumn[]): NumberedColumn[][] {
  const isChoice = ({ choice, ordinal, stem }: NumberedColumn): boolean => choice || (ordinal && stem === '');
  const choices = numbered.filter(isChoice);
  const oneSeries = new Set(choices.map(({ place }) => place)).size === choices.length;
  const groups = [...groupBy(numbered, (entry) => (oneSeries && isChoice(entry) ? '' : entry.stem)).values()];
  return groups.map((group) => group.sort((a, b) => a.place - b.place));
}

/** `First name` alone is no ranking, nor are `Address 1` and `Address 2` where the objects are known. */
function isSeries(family: readonly NumberedColumn[], items: NameSpace): boolean {
  if (family.every(({ column }) => column.filled === 0)) return false;
  if (family.some(({ choice, ordinal, stem }) => choice || (ordinal && stem === ''))) return true;
  if (family.some(({ column }) => knownShare(column, items) >= 0.5)) return family[0].place <= 1;
  return (
    !items.declared &&
    family.length > 1 &&
    family.every(
      ({ place, stem }, index) =>
        place === index + 1 && !/name|address|phone|mail|parent|language/.test(stem),
    )
  );
}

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
  const [places, ...columns] = sheet.columns;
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
