/** Whether rows with one name are one agent's answers, of which the latest counts, or something else. */
import { groupBy } from '../../engine/algorithms/group-by.js';
import { spell } from '../../engine/names.js';
import { wholeText } from '../../engine/text/numbers.js';
import { rowNumber } from '../formats/table.js';
import { doubt, failOn, shown } from '../issues.js';
import { cleanName, looseKey } from '../match.js';
import { gridHeading, nameOf } from '../sheet/columns.js';
import { isIdHeading, isSerial } from '../sheet/id-column.js';
import { cellIn, distinctIn, headingCell, labelOf, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { BOOKKEEPING, timeRank } from '../sheet/vocabulary.js';
import type { DataIssue, Reading, Remedy } from '../types.js';
import { parseNumbered } from '../values/ordinals.js';
import { rowPerPeriod } from './rivals.js';

export const MOST_PERIODS = 20;
const LONGEST_LABEL = 60;
const BIRTH = /^(?:birth|born|dob|geb|naiss|nacim|nasc)/;
const YEAR_GROUP = /^(?:grade|year|age|class|klas|jahr|stufe|curso|annee|gro[eu]p)/;
const LATEST: Remedy = { answer: 'only the latest row of a name counts', options: { repeats: 'latest' } };

export interface Repeats {
  readonly sheet: Sheet;
  readonly id: Column;
  /** The columns that hold what each row asks for. A roster has none. */
  readonly answers: readonly Column[];
  /** The rows of each name that has several. */
  readonly groups: readonly (readonly number[])[];
  /** How many names there are in all. */
  readonly names: number;
}

export function checkRepeats(repeats: Repeats, reading: Reading): void {
  if (reading.options.repeats || repeats.groups.length === 0) return;
  const { sheet, id, answers } = repeats;
  const spent = new Set([id.index, ...(id.madeFrom ?? []), ...answers.map(({ index }) => index)]);
  const others = sheet.columns.filter((column) => !spent.has(column.index) && describesRows(sheet, column));
  // Numbers that start again in each class belong to different people, as their names show.
  const areOthers = others.some(
    (column) =>
      isIdHeading(column, 'agent') &&
      column.holds === 'text' &&
      distinctIn(sheet, column) === sheet.rows.length,
  );
  const period = areOthers ? undefined : others.find((column) => isPeriod(repeats, column));
  if (period && answers.length > 0) failOn(rowPerPeriod(sheet, period, [LATEST]));
  const issue = period ? undefined : (namesakes(repeats, others, reading) ?? manyRepeats(repeats));
  if (issue) reading.report(issue);
}

/** Filled in throughout, with something shorter than a remark, and not by a program. */
export function describesRows(sheet: Sheet, column: Column): boolean {
  const { filled, words, sample } = column;
  if (filled * 10 < sheet.rows.length * 9 || timeRank(words) >= 0 || BOOKKEEPING.occurIn(words)) return false;
  return !isSerial(sheet, column) && sample.every((text) => text.length <= LONGEST_LABEL);
}

/** Most names come several times, each time with another of a few values that many names have. */
function isPeriod({ sheet, groups, names }: Repeats, column: Column): boolean {
  const values = distinctIn(sheet, column);
  if (groups.length < 2 || groups.length * 2 < names || values > MOST_PERIODS) return false;
  const apart = groups.filter((rows) => valuesOf(sheet, rows, column).size === rows.length);
  const common = [...groupBy(sheet.rows, (row) => textIn(sheet, row, column)).values()].filter(
    (rows) => rows.length > 1 && rows.length * 5 >= names * 2,
  );
  return apart.length * 5 >= groups.length * 4 && common.length > 1;
}

/** A name, unlike a code or an address, may belong to two people, whom a class or a number then tells apart. */
function namesakes(repeats: Repeats, others: readonly Column[], reading: Reading): DataIssue | undefined {
  const { sheet, id, groups } = repeats;
  if (id.holds !== 'text' || id.sample.every((text) => /[\d@]/.test(text))) return undefined;
  const parted = (column: Column): (readonly number[])[] =>
    groups.filter((rows) => valuesOf(sheet, rows, column).size > 1);
  const isCode = (column: Column): boolean =>
    isIdHeading(column, 'agent') || column.sample.every((text) => text.includes('@'));
  const isClass = (column: Column): boolean =>
    column.holds === 'dates'
      ? column.words.some((word) => BIRTH.test(word))
      : column.holds === 'text' ||
        distinctIn(sheet, column) < column.filled ||
        column.words.some((word) => YEAR_GROUP.test(word));
  const [telling] = others
    .filter((column) => !parseNumbered(column.heading)?.choice && !gridHeading(sheet, column))
    .filter((column) => (isCode(column) || isClass(column)) && parted(column).length > 0)
    .sort((a, b) => Number(isCode(b)) - Number(isCode(a)));
  if (!telling) return undefined;
  const [rows, ...more] = parted(telling);
  const valueIn = (row: number): string => textIn(sheet, row, telling);
  const first = rows.find(valueIn)!;
  const second = rows.find((row) => valuesOf(sheet, [first, row], telling).size > 1)!;
  const [a, b] = [first, second].map((row) => rowNumber(sheet.table, row));
  const finding =
    `${spell(cleanName(textIn(sheet, first, id)))} is in rows ${a} and ${b}, with ${shown(labelOf(telling))} ${shown(valueIn(first))} and ${shown(valueIn(second))}.` +
    (more.length > 0 ? ` So it is with ${wholeText(more.length)} more of the names.` : '');
  const two = {
    answer: 'they are two people',
    options: { id: [id, telling].map((each) => nameOf(sheet, each)) },
    // The other half of their names.
    sure:
      more.length >= 2 &&
      Math.abs(telling.index - id.index) === 1 &&
      telling.sample.length > 5 &&
      !telling.sample.some((text) => /\d/.test(text)),
  };
  const one = { ...LATEST, answer: 'they are one, whose later row counts' };
  // Against a roster that has the name once, a longer name would be nobody's.
  const issue = doubt(
    'namesakes',
    finding,
    cellIn(sheet, second, id),
    reading.agents.declared ? [one] : [two, one],
  );
  const isForm = sheet.time !== undefined || sheet.columns.some(({ holds }) => holds === 'dates');
  const isNamed = reading.options.id !== undefined || reading.agents.declared;
  return isForm || isNamed || repeats.answers.length === 0 ? issue : failOn(issue);
}

/** Few people answer twice. Where many seem to, each row may be one choice, or the names may be elsewhere. */
function manyRepeats({ sheet, id, answers, groups, names }: Repeats): DataIssue | undefined {
  const lost = groups.reduce((sum, rows) => sum + rows.length - 1, 0);
  if (lost < 2 || lost * 3 < names + lost || answers.length === 0) return undefined;
  const unique = sheet.columns.filter(
    (column) =>
      !answers.includes(column) &&
      column.holds !== 'dates' &&
      distinctIn(sheet, column) === sheet.rows.length,
  );
  const lists: Remedy[] = [
    { answer: 'each row is one choice, best first', options: { repeats: 'choices' } },
    {
      answer: 'each row is one choice, and all are equally good',
      options: { repeats: 'choices', as: 'ties' },
    },
  ];
  const remedies: Remedy[] = [
    ...(answers.length === 1 && answers[0].holds !== 'ranks' ? lists : []),
    ...unique.slice(0, 2).map((column) => ({
      answer: `the names are under ${shown(labelOf(column))}`,
      options: { id: nameOf(sheet, column) },
    })),
    LATEST,
    {
      answer: 'each row is another person',
      options: {
        id: [],
        ...(answers[0].holds === 'text' && answers.length === 1 && { columns: [nameOf(sheet, answers[0])] }),
      },
    },
  ];
  const finding = `${wholeText(lost)} of the ${wholeText(names + lost)} rows are left out, as another row has the same name under ${shown(labelOf(id))}.`;
  return doubt('many-repeats', finding, headingCell(sheet, id), remedies);
}

function valuesOf(sheet: Sheet, rows: readonly number[], column: Column): Set<string> {
  return new Set(rows.map((row) => looseKey(textIn(sheet, row, column))).filter(Boolean));
}
