import { spell } from '../engine/names.js';
import { wholeText } from '../engine/text/numbers.js';
import type { DataFile } from './formats/file.js';
import { error, shown, warning } from './issues.js';
import { chosenColumns, columnNamed, failOnChoice, failOnMissing } from './sheet/columns.js';
import { idColumn, isIdHeading } from './sheet/id-column.js';
import { latestRows } from './sheet/latest-rows.js';
import { NumberedNames } from './sheet/numbered-names.js';
import { openSheet } from './sheet/open.js';
import { distinctCells } from './sheet/column-values.js';
import { cellIn, isNumeric, labelOf, textIn } from './sheet/sheet.js';
import type { Column, Sheet } from './sheet/sheet.js';
import { AMOUNT, DEMAND, MINIMUM, NOT_A_MAXIMUM, SEATS, WEIGHT, isAside } from './sheet/vocabulary.js';
import type { Noun, Words } from './sheet/vocabulary.js';
import type { Cell, CountEntry, Entries, Reading } from './types.js';
import { DecimalMarks, doubtAbout } from './values/decimal-mark.js';
import { formulaFailure } from './values/gaps.js';
import { parseRatio } from './values/numbers.js';
import { splitNumber } from './values/quantities.js';

const LARGEST_COUNT = 2n ** 31n - 1n;

export type Counted = 'capacity' | 'demand' | 'weight' | 'minimum' | 'quota';

/** The counts that agents have, which are at least 1, and the headings that they go by. */
const OF_AGENTS: Partial<Record<Counted, Words>> = { demand: DEMAND, weight: WEIGHT };

/** Capacities for the objects, demands or weights for the agents. */
export function countsIn(file: DataFile, reading: Reading, what: Counted): Entries<CountEntry> {
  const noun = OF_AGENTS[what] ? 'agent' : 'object';
  const sheet = openSheet(file, reading, noun, what === 'capacity' ? 'capacities' : `${what}s`);
  const column = countColumn(sheet, reading, noun, what);
  const id = idColumn(
    sheet,
    reading,
    noun,
    sheet.columns.filter((other) => other !== column),
  );
  const names = new NumberedNames(reading, noun);
  const countIn = countReader(sheet, reading, column, what);
  const keyOf = sheet.rows.map((row) => names.required(sheet, row, id));
  const latest =
    sheet.time && noun === 'agent' ? latestRows(sheet, id, keyOf, names.count, reading) : undefined;
  const entries = new Map<number, CountEntry & { cell: Cell }>();
  sheet.rows.forEach((row, index) => {
    const key = keyOf[index];
    const count = key < 0 || (latest && latest[key] !== row) ? undefined : countIn(row);
    if (count === undefined) return;
    const cell = cellIn(sheet, row, column);
    const first = entries.get(key);
    if (!first) return void entries.set(key, { id: names.id(key), count, cell });
    const twice = `${spell(names.spellings[key])} is listed twice (rows ${first.cell.row} and ${cell.row})`;
    reading.report(
      first.count === count
        ? warning('duplicate-row', `${twice}. Its ${what} counts once.`, cell)
        : error('duplicate-row', `${twice}, with ${first.count} and with ${count}. Keep one row.`, cell),
    );
  });
  return { layout: `column ${shown(labelOf(column))}`, entries: [...entries.values()] };
}

/** The columns headed as counts of that kind: the best sort of heading that the sheet has. */
export function headedCounts(columns: readonly Column[], what: Counted): Column[] {
  if (what === 'minimum') return columns.filter(({ words }) => MINIMUM.occurIn(words));
  const noun = OF_AGENTS[what] ? 'agent' : 'object';
  const possible = columns.filter(
    (column) => !NOT_A_MAXIMUM.occurIn(column.words) && !isIdHeading(column, noun),
  );
  const kinds = [
    ({ words }: Column) => words.length === 1 && (words[0] === what || words[0] === `${what}s`),
    (column: Column) =>
      (OF_AGENTS[what] ?? SEATS).occurIn(column.words) &&
      (isNumeric(column) || (column.words.length === 1 && column.words[0].startsWith('capacit'))),
    (column: Column) => AMOUNT.occurIn(column.words) && isNumeric(column),
  ];
  return kinds.map((kind) => possible.filter(kind)).find((found) => found.length > 0) ?? [];
}

/** The column that is named, or headed as the count, or else the only one beside the names. */
export function countColumn(sheet: Sheet, reading: Reading, noun: Noun, what: Counted): Column {
  const named = reading.options.id === undefined ? undefined : columnNamed(sheet, reading.options.id);
  const chosen = chosenColumns(sheet, reading.options)?.filter((column) => column !== named);
  if (chosen?.length === 1) return chosen[0];
  const among = chosen ?? sheet.columns.filter((column) => column !== named);
  const headed = headedCounts(among, what);
  if (headed.length === 1) return headed[0];
  const numeric = among.filter((column) => isNumeric(column) && !isIdHeading(column, noun));
  const unheaded = (numeric.length === sheet.columns.length ? numeric.slice(1) : numeric).filter(
    ({ words }) => !isAside(words),
  );
  const columns = headed.length > 0 ? headed : unheaded;
  if (columns.length === 0)
    failOnMissing(sheet, `the ${what} of each ${what === 'quota' ? 'group' : noun}`, 'columns');
  const alone =
    sheet.columns.filter(({ filled }) => filled > 0).length === 2 ||
    sheet.header.row < 0 ||
    chosen !== undefined;
  return columns.length === 1 && alone ? columns[0] : failOnChoice(sheet, columns, `the ${what}`, 'columns');
}

/** Reads a row's whole number. Where there is none it reports why, and gives `undefined`. */
export function countReader(
  sheet: Sheet,
  reading: Reading,
  column: Column,
  what: Counted,
): (row: number) => number | undefined {
  const { texts } = distinctCells(sheet, sheet.rows, [column]);
  const marks = new DecimalMarks(sheet.table, texts, 'count');
  return (row) => {
    const text = textIn(sheet, row, column);
    const { number } = splitNumber(text);
    const mark = marks.markOf(number);
    const value = mark && !number.includes('%') ? parseRatio(number, mark) : undefined;
    const whole = value && value.n % value.d === 0n ? value.n / value.d : -1n;
    if (whole >= 0n && whole <= LARGEST_COUNT) return Number(whole);
    if (text === '' && what === 'minimum') return 0;
    const cell = cellIn(sheet, row, column);
    if (text === '' && OF_AGENTS[what])
      reading.report(warning('missing-number', `This ${what} is blank, so the default holds.`, cell));
    else if (text === '')
      reading.report(
        error('missing-number', `This ${what} is blank. Write a whole number, or 0 for no seats.`, cell),
      );
    else if (!mark) reading.report(error('ambiguous-number', doubtAbout(number), cell));
    else if (whole > 0n)
      reading.report(error('limit', `A ${what} may be at most ${wholeText(LARGEST_COUNT)}.`, cell));
    else
      reading.report(
        error(
          'not-a-count',
          formulaFailure(text) ??
            `A ${what} is a whole number, ${OF_AGENTS[what] ? 1 : 0} or more, which ${shown(text)} is not.`,
          cell,
        ),
      );
    return undefined;
  };
}
