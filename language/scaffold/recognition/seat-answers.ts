/** The ways in which a table could give the seats, as the answers to a question. */
import { listed } from '../../data/issues.js';
import { OpenNames } from '../../data/open-names.js';
import type { ReadOptions } from '../../data/options.js';
import { nameOf } from '../../data/sheet/columns.js';
import { rowsCountUp } from '../../data/sheet/samples.js';
import { isNumeric, labelOf } from '../../data/sheet/sheet.js';
import type { Column } from '../../data/sheet/sheet.js';
import type { Tabular } from './candidate.js';
import { overlap } from './known-names.js';
import type { Question } from './questions.js';
import { countsBeside, objectColumn, seatColumns } from './seat-columns.js';

const MOST_OFFERED = 8;

export function seatAnswers(
  from: Tabular,
  numbers: readonly Column[],
  options: ReadOptions,
): Question['answers'] {
  const [totals, parts] = [true, false].map((is) =>
    numbers.filter(({ words }) => words.some((word) => /^(?:total|sum|gesamt)/.test(word)) === is),
  );
  const ways = [
    ...totals.map((column) => [column]),
    ...(parts.length > 1 && totals.length === 0 ? [parts] : []),
    ...parts.slice(0, MOST_OFFERED).map((column) => [column]),
  ];
  return ways.map((columns) => {
    const capacities = {
      from,
      options: { ...options, columns: columns.map((each) => nameOf(from.sheet, each)) },
      assumptions: [],
    };
    const labels = listed(columns.map(labelOf));
    return {
      answer: `the seats are ${columns.length > 1 ? 'the sum of' : 'under'} ${labels} in ${from.label}`,
      uses: { capacities },
    };
  });
}

/** The ways in which a table that is left over could give the seats. `headed`: only where a heading says so. */
export function possibleSeats(
  from: Tabular,
  objects: readonly string[],
  headed: boolean,
): Question['answers'] {
  const seats = seatColumns(from);
  const id = objectColumn(from.sheet, objects, seats);
  const numbers = seats.length > 0 ? seats : countsBeside(from, from.sheet.columns[0]);
  if (!id) return headed ? [] : [...summedRows(from, objects), ...summedSeats(from, objects, numbers)];
  return seatAnswers(from, headed || seats.length > 0 ? seats : countsBeside(from, id), {
    id: nameOf(from.sheet, id),
  });
}

/** The objects across, with a row of seats for each role or term. */
function summedRows(from: Tabular, objects: readonly string[]): Question['answers'] {
  const names = new OpenNames(objects);
  const columns = from.sheet.columns.filter((column) => isNumeric(column) && names.knows(column.heading));
  if (columns.length < 2 || from.sheet.rows.length > MOST_OFFERED || rowsCountUp(from.sheet, columns))
    return [];
  const capacities = { from, options: { columns: columns.map(labelOf) }, assumptions: [] };
  return [{ answer: `the rows of ${from.label} add up to the seats`, uses: { capacities } }];
}

/** A row for each room of a hall, or for each section of a course. */
function summedSeats(
  from: Tabular,
  objects: readonly string[],
  numbers: readonly Column[],
): Question['answers'] {
  const id = from.sheet.columns.find(
    (column) => !isNumeric(column) && overlap(from.sheet, column, objects) >= 0.5,
  );
  if (!id) return [];
  return numbers.slice(0, MOST_OFFERED).flatMap((column) =>
    seatAnswers(from, [column], { id: nameOf(from.sheet, id), repeats: 'sum' }).map((each) => ({
      ...each,
      answer: `${each.answer}, and an object's rows add up`,
    })),
  );
}
