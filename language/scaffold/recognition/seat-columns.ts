/** Which columns of a table name the objects, and which hold seats. */
import { isGroupHeading } from '../../data/readers/quotas.js';
import { headedCounts } from '../../data/sheet/count-columns.js';
import { isIdHeading, isSerial } from '../../data/sheet/id-column.js';
import { distinctIn, isNumeric } from '../../data/sheet/sheet.js';
import type { Column, Sheet } from '../../data/sheet/sheet.js';
import { DEMAND, NOT_A_MAXIMUM, NOUNS, SEATS, describesRow, isAside } from '../../data/sheet/vocabulary.js';
import { parseNumbered } from '../../data/values/ordinals.js';
import { isCalled } from './candidate.js';
import type { Tabular } from './candidate.js';
import { overlap, textsOf } from './known-names.js';

/** Numbers about an object that are no seats. */
const NO_SEATS =
  /^(?:credits?|age|ects|level|price|cost|fee|floor|semester|lat|latitude|lon|lng|longitude|zip|duration|hours?|period|slot)$/;

/** `Household size` is no number of seats. */
const OF_A_PERSON = /^(?:household|family|shirt|shoe)$/;

/** The column of seats that several objects share: `Supervisor, Capacity, Projects`, or `Supervisor's quota`. */
export function quotaColumn(candidate: Tabular): Column | undefined {
  const { columns } = candidate.sheet;
  const group = columns.find((column) => isGroupHeading(column) && !isNumeric(column));
  const counts = columns.filter((column) => isNumeric(column) && headedCounts([column], 'quota').length > 0);
  const members = columns.find(({ words }) => NOUNS.object.occurIn(words));
  if (!members || columns.length < 3 || candidate.sheet.time) return undefined;
  const own = group && counts.find((column) => isGroupHeading(column));
  const byGroup =
    (group !== undefined &&
      /s$/i.test(members.heading) &&
      members.sample.some((text) => /[;, ]/.test(text)) &&
      distinctIn(candidate.sheet, group) === group.filled) ||
    (group === columns[0] && isOneOfSeveral(candidate.sheet, members)) ||
    isCalled(candidate, /^quotas?$/);
  return own ?? (byGroup ? counts[0] : undefined);
}

/** `Project 1` beside `Project 2` is not the list of them all. */
function isOneOfSeveral({ columns }: Sheet, { heading }: Column): boolean {
  const stem = parseNumbered(heading)?.stem;
  return (
    stem !== undefined && columns.filter((other) => parseNumbered(other.heading)?.stem === stem).length > 1
  );
}

export function seatColumns(candidate: Tabular): Column[] {
  const { columns, time } = candidate.sheet;
  const ofPeople = isIdHeading(columns[0], 'agent') && !isIdHeading(columns[0], 'object');
  if (time || (ofPeople && !isGroupHeading(columns[0]))) return [];
  const quota = quotaColumn(candidate);
  const counts = headedCounts(
    columns.filter(
      (column) =>
        column !== quota &&
        !/\d\D*\)$/.test(column.heading) &&
        !column.words.some((word) => OF_A_PERSON.test(word)),
    ),
    'capacity',
  );
  // Beside a matrix of wishes, `Slots` or `Max shifts` is how many each agent needs.
  const across = columns.slice(1).filter((column) => isNumeric(column) && !describesRow(column.heading));
  const ofDemand =
    across.length > 1 &&
    !NOUNS.object.occurIn(columns[0].words) &&
    counts.every(
      ({ words }) =>
        DEMAND.occurIn(words) || (words.length === 1 && across.length > 2 && !SEATS.occurIn(words)),
    );
  return ofDemand ? [] : counts;
}

export function givesCapacities(candidate: Tabular): boolean {
  return seatColumns(candidate).length > 0;
}

/** Whether its headings show it to be about seats, before any name is known. */
export function holdsSeats(candidate: Tabular): boolean {
  return givesCapacities(candidate) || quotaColumn(candidate) !== undefined;
}

/** All that the lists of seats may call an object, which helps to recognise the preferences. */
export function seatedNames(candidates: readonly Tabular[]): string[] {
  return candidates.flatMap((candidate) => {
    if (seatColumns(candidate).length === 0) return [];
    const { sheet } = candidate;
    const ids = sheet.columns.filter((column, at) => at === 0 || isIdHeading(column, 'object'));
    return ids.flatMap((column) => textsOf(sheet, column));
  });
}

/** The columns of whole numbers that could be seats. */
export function countsBeside({ sheet }: Tabular, id: Column): Column[] {
  return sheet.columns.filter(
    (column) =>
      column !== id &&
      isNumeric(column) &&
      column.sample.every((text) => /^\d{1,6}(?:[.,]0+)?(?: \p{L}+)?$/u.test(text)) &&
      !(isAside(column.words) && !column.words.includes('total')) &&
      !isIdHeading(column, 'object') &&
      !isSerial(sheet, column) &&
      !(column === sheet.columns[0] && distinctIn(sheet, column) === sheet.rows.length) &&
      !NOT_A_MAXIMUM.occurIn(column.words) &&
      !column.words.some((word) => NO_SEATS.test(word)),
  );
}

/** The column with a row for each object. Agents may have the same numbers as objects, so headings count too. */
export function objectColumn(
  sheet: Sheet,
  ranked: readonly string[],
  seats: readonly Column[],
): Column | undefined {
  const [first] = sheet.columns;
  if (seats.length === 0 && isIdHeading(first, 'agent') && !isIdHeading(first, 'object')) return undefined;
  const [best] = sheet.columns
    .filter((column) => !isOneOfSeveral(sheet, column))
    .filter((column) => !seats.includes(column) && distinctIn(sheet, column) * 5 > sheet.rows.length * 3)
    .filter(
      (column) =>
        column === first || isIdHeading(column, 'object') || (seats.length > 0 && !isNumeric(column)),
    )
    .filter((column) => seats.length > 0 || distinctIn(sheet, column) === sheet.rows.length)
    .map((column) => ({ column, fit: overlap(sheet, column, ranked) }))
    .sort((a, b) => b.fit - a.fit);
  return best?.fit >= 0.5 ? best.column : undefined;
}
