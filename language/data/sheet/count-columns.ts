/** Finding and reading a column of whole numbers. */
import { wholeText } from '../../engine/text/numbers.js';
import { error, shown, warning } from '../issues.js';
import { chosenColumns, failOnChoice, failOnMissing, namedId, withColumns } from './columns.js';
import { isIdHeading, narrowed } from './id-column.js';
import { distinctCells } from './column-values.js';
import { cellIn, isNumeric, textIn } from './sheet.js';
import type { Column, Sheet } from './sheet.js';
import {
  AMOUNT,
  DEMAND,
  MINIMUM,
  NOT_A_MAXIMUM,
  NOUNS,
  SEATS,
  WEIGHT,
  Words,
  countsPeople,
  isAside,
} from './vocabulary.js';
import type { Noun } from './vocabulary.js';
import type { Reading } from '../types.js';
import { DecimalMarks, doubtAbout } from '../values/decimal-mark.js';
import { formulaFailure } from '../values/gaps.js';
import { parseRatio } from '../values/numbers.js';
import { splitNumber } from '../values/quantities.js';

const OTHER_LIMITS = new Words('age alter grade year level klasse jahrgang price cost distance');
/** These may mean seats, but give way to a heading that can mean nothing else. */
const VAGUE = /^(?:size|slot|unit|position)$/;
const LARGEST_COUNT = 2n ** 31n - 1n;

const RANGE = /^(\d{1,4}) ?(?:[-–]|to|bis|à) ?(\d{1,4})$/;

export type Counted = 'capacity' | 'demand' | 'weight' | 'minimum' | 'quota';

/** The counts that agents have, which are at least 1, and the headings that they go by. */
export const OF_AGENTS: Partial<Record<Counted, Words>> = { demand: DEMAND, weight: WEIGHT };

/** Sizes such as `2-4`, from the minimum to the capacity. */
export function holdsRanges({ sample }: Column): boolean {
  return (
    sample.some((text) => RANGE.test(text)) && sample.every((text) => RANGE.test(text) || /^\d+$/.test(text))
  );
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
      (isNumeric(column) ||
        holdsRanges(column) ||
        (column.words.length === 1 && column.words[0].startsWith('capacit'))),
    (column: Column) =>
      AMOUNT.occurIn(column.words) && isNumeric(column) && !OTHER_LIMITS.occurIn(column.words),
    (column: Column) => what === 'capacity' && column.words.includes('sections') && isNumeric(column),
    (column: Column) =>
      what === 'quota' && isNumeric(column) && (column.words.includes('load') || countsPeople(column.words)),
  ];
  return kinds.map((kind) => possible.filter(kind)).find((found) => found.length > 0) ?? [];
}

/** The column that is named, or headed as the count, or else the only one beside the names. */
export function countColumn(sheet: Sheet, reading: Reading, noun: Noun, what: Counted): Column {
  const named = namedId(sheet, reading.options);
  const chosen = chosenColumns(sheet, reading.options)?.filter((column) => column !== named);
  if (chosen?.length === 1) return chosen[0];
  const among = chosen ?? sheet.columns.filter((column) => column !== named);
  const filled = narrowed(headedCounts(among, what), (column) => column.filled > 0);
  // Beside `Max students`, a supervisor's `Max projects` counts no seats.
  const ofPeople = filled.filter(({ words }) => NOUNS.agent.occurIn(words) || !NOUNS.object.occurIn(words));
  const headed =
    what === 'quota' && ofPeople.length > 0
      ? ofPeople
      : what === 'capacity' && !chosen
        ? [
            ({ words }: Column) => countsPeople(words),
            ({ words }: Column) => !words.some((word) => VAGUE.test(word)),
          ].reduce(narrowed, filled)
        : filled;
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
  if (columns.length === 1 && alone) return columns[0];
  const sums =
    what === 'capacity' && columns.length > 1 ? [withColumns('they add up to it', columns, sheet)] : [];
  return failOnChoice(sheet, columns, `the ${what}`, 'columns', sums);
}

/** Reads a row's whole number. Where there is none it reports why, and gives `undefined`. */
export function countReader(
  sheet: Sheet,
  reading: Reading,
  column: Column,
  what: Counted,
): (row: number) => number | undefined {
  reading.ledger.use(column, { kind: 'count' });
  const { texts } = distinctCells(sheet, sheet.rows, [column]);
  const marks = new DecimalMarks(sheet.table, texts, 'count');
  return (row) => {
    const text = textIn(sheet, row, column);
    const [, least, most] = (!OF_AGENTS[what] && RANGE.exec(text)) || [];
    if (Number(least) <= Number(most)) return Number(what === 'minimum' ? least : most);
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
