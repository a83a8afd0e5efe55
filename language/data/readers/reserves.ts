import type { Ratio } from '../../engine/ratio.js';
import type { DataFile } from '../formats/file.js';
import { doubt, error, fail, listed, shown } from '../issues.js';
import { labelledEntries } from '../layouts/labelled.js';
import type { Labelled } from '../layouts/labelled.js';
import { chosenColumns, failOnChoice, withColumns } from '../sheet/columns.js';
import { isIdHeading } from '../sheet/id-column.js';
import { openSheet } from '../sheet/open.js';
import { cellIn, headingCell, isNumeric, labelOf, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { AMOUNT, BOOKKEEPING, SEATS, isAside } from '../sheet/vocabulary.js';
import type { Entries, LabelledEntry, Reading } from '../types.js';
import { doubtfulMark, parseRatio } from '../values/numbers.js';

const PERCENT = /%|\bper ?cent(?:age)?\b/i;
const BESIDE_A_CLASS = /[%()]|\b(?:reserved?|for|seats|places|share|per ?cent(?:age)?)\b/gi;

/** A number as it is written: `30%` is 30, with `percent`. */
export interface Portion {
  readonly value: Ratio;
  readonly percent: boolean;
}

/** Each object's reserves: long (`School, Class, Seats`), or with a column for each class. */
export function reservesIn(
  file: DataFile,
  reading: Reading,
  isClass: (text: string) => boolean,
): Entries<LabelledEntry<Portion>> {
  const sheet = openSheet(file, reading, 'object', 'reserves');
  return labelledEntries(sheet, reading, layoutOf(sheet, reading, isClass), (column) => (row) => {
    const text = textIn(sheet, row, column);
    const number = text.replace(/ ?%$/, '');
    const value = parseRatio(number, doubtfulMark(number) ?? '.') ?? parseRatio(number, ',');
    if (value) return { value, percent: number !== text || PERCENT.test(column.heading) };
    const message = `${text === '' ? 'A blank' : shown(text)} is not a number of seats such as 2, or a share such as 30%.`;
    return void reading.report(error('not-a-number', message, cellIn(sheet, row, column)));
  });
}

function layoutOf(sheet: Sheet, reading: Reading, isClass: (text: string) => boolean): Labelled {
  const chosen = chosenColumns(sheet, reading.options);
  const label = sheet.columns.find(({ holds, sample }) => holds === 'text' && sample.some(isClass));
  const amounts = (chosen ?? sheet.columns).filter(
    (column) => isNumeric(column) && !isIdHeading(column, 'object'),
  );
  if (label && amounts.length > 1) failOnChoice(sheet, amounts, 'the reserved seats', 'columns');
  if (label && amounts.length === 1) return { label, amount: amounts[0] };
  const classIn = ({ heading }: Column): string =>
    isClass(heading) ? heading : heading.replace(BESIDE_A_CLASS, ' ').trim();
  const columns = chosen ?? sheet.columns.filter((column) => isClass(classIn(column)));
  if (!chosen && columns.length > 0) warnOfOthers(sheet, reading, amounts, columns);
  if (columns.length > 0) return new Map(columns.map((column) => [column, classIn(column)]));
  const message = `No class is named in this file. Give it a column for each class, headed by the class's name, or the columns School, Class and Seats. Its columns are ${listed(sheet.columns.map(labelOf))}.`;
  return fail('missing-column', message, headingCell(sheet, sheet.columns[0]));
}

/** Under a misspelt class, the reserves would be lost. */
function warnOfOthers(
  sheet: Sheet,
  reading: Reading,
  amounts: readonly Column[],
  read: readonly Column[],
): void {
  for (const column of amounts) {
    const { words, sample } = column;
    const isPortion = sample.every((text) => /^(?:\d{1,3}|0[.,]\d+|.*%)$/.test(text));
    if (
      read.includes(column) ||
      !isPortion ||
      isAside(words) ||
      [BOOKKEEPING, SEATS, AMOUNT].some((kind) => words.every((word) => kind.has(word)))
    )
      continue;
    const finding = `${shown(labelOf(column))} is not a class, so its numbers reserve no seats.`;
    const issue = doubt('ignored-column', finding, headingCell(sheet, column), [
      withColumns('that is as meant', read, sheet),
    ]);
    reading.report({ ...issue, leftOver: [column.index] });
  }
}
