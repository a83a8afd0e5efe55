import type { DataFile } from '../formats/file.js';
import { fail, listed, shown } from '../issues.js';
import { labelledEntries } from '../layouts/labelled.js';
import type { Labelled } from '../layouts/labelled.js';
import { looseKey } from '../match.js';
import { chosenColumns } from '../sheet/columns.js';
import { countColumn, countReader } from '../sheet/count-columns.js';
import { isIdHeading } from '../sheet/id-column.js';
import { openSheet } from '../sheet/open.js';
import { headingCell, isNumeric, labelOf } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { AMOUNT, NOT_A_MAXIMUM, SEATS } from '../sheet/vocabulary.js';
import type { Entries, LabelledEntry, Reading } from '../types.js';
import { gradeKey, isSchoolGrade } from '../values/grades.js';

/** The agents' column that seats are `per`. */
export interface GradeColumn {
  readonly heading: string;
  /** The `gradeKey` of each of its values. */
  readonly keys: ReadonlySet<string>;
}

/** Each object's seats in each grade: long (`School, Grade, Seats`) or wide (`School, Seats K, Seats 1`). */
export function seatsByGradeIn(
  file: DataFile,
  reading: Reading,
  grades: GradeColumn,
): Entries<LabelledEntry<number>> {
  const sheet = openSheet(file, reading, 'object', 'capacities');
  const layout = longLayout(sheet, reading, grades) ?? wideLayout(sheet, reading, grades);
  if (!layout) {
    const message = `This file does not say which ${shown(grades.heading)} its seats are for. Give it a column of that name, or a column for each, such as "Seats K". Its columns are ${listed(sheet.columns.map(labelOf))}.`;
    return fail('missing-column', message, headingCell(sheet, sheet.columns[0]));
  }
  return labelledEntries(sheet, reading, layout, (column) => countReader(sheet, reading, column, 'capacity'));
}

/** The column of grades is headed as the agents' is, or else holds their values. */
function longLayout(sheet: Sheet, reading: Reading, { heading, keys }: GradeColumn): Labelled | undefined {
  const isAkin = (column: Column): boolean =>
    column.words.some((word) => looseKey(heading).split(' ').includes(word));
  const holdsGrades = (column: Column): boolean =>
    labelIn(column, heading) === undefined &&
    (isAkin(column) || (column.holds === 'text' && sheet.columns.length === 3)) &&
    column.sample.some((text) => keys.has(gradeKey(text, heading)));
  const label =
    sheet.columns.find((column) => looseKey(column.heading) === looseKey(heading)) ??
    sheet.columns.find(holdsGrades);
  if (!label) return undefined;
  const rest = { ...sheet, columns: sheet.columns.filter((column) => column !== label) };
  return { label, amount: countColumn(rest, reading, 'object', 'capacity') };
}

function wideLayout(sheet: Sheet, reading: Reading, { heading, keys }: GradeColumn): Labelled | undefined {
  const labels = new Map<Column, string>();
  for (const column of chosenColumns(sheet, reading.options) ?? sheet.columns) {
    const label = labelIn(column, heading, keys);
    if (label !== undefined && !isIdHeading(column, 'object')) labels.set(column, label);
  }
  return [...labels.keys()].some(isNumeric) ? labels : undefined;
}

/** The grade whose seats a heading such as `Seats K` or `Grade 1` announces. */
function labelIn(column: Column, heading: string, keys?: ReadonlySet<string>): string | undefined {
  if (NOT_A_MAXIMUM.occurIn(column.words)) return undefined;
  const isAboutSeats = (word: string): boolean =>
    SEATS.has(word) || AMOUNT.has(word) || /^(?:in|for|of)$/.test(word);
  const label = column.heading
    .split(/[\s_:()]+/)
    .filter((word) => /[\p{L}\p{N}]/u.test(word) && !isAboutSeats(looseKey(word)))
    .join(' ');
  const key = gradeKey(label, heading);
  return keys?.has(key) || isSchoolGrade(key) ? label : undefined;
}
