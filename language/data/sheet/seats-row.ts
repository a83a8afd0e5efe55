import { rowNumber } from '../formats/table.js';
import { warning } from '../issues.js';
import { memo } from '../memo.js';
import { isNumber } from '../values/numbers.js';
import { wordsOf } from '../values/ordinals.js';
import { cellIn, profiled, textIn } from './sheet.js';
import type { Sheet } from './sheet.js';
import { AMOUNT, NOUNS, SEATS } from './vocabulary.js';

/** In a matrix with the objects across, a row at either end that is labelled `Capacity` and gives their seats. */
export function seatsRow(sheet: Sheet): number | undefined {
  const { rows, columns } = sheet;
  // In a table of people, Max is one of them.
  const isOfObjects = rows.length <= 2 && columns.length > 0 && NOUNS.object.occurIn(columns[0].words);
  return [...rows.subarray(0, 2), ...rows.subarray(-2)].find((row) => {
    const [label = '', ...cells] = columns
      .slice(0, 100)
      .map((column) => textIn(sheet, row, column))
      .filter(Boolean);
    const words = wordsOf(label);
    const counts =
      SEATS.occurIn(words) ||
      (AMOUNT.occurIn(words) && (words.length > 1 || words[0] === 'maximum' || isOfObjects));
    const plain = words.every((word) => [SEATS, AMOUNT, NOUNS.agent].some((kind) => kind.has(word)));
    return counts && plain && cells.length > 1 && cells.every(isNumber);
  });
}

/** The sheet without such a row, which is nobody's ranking. */
export function withoutSeatsRow(sheet: Sheet): Sheet {
  return memo(sheet, 'without seats', () => {
    const row = seatsRow(sheet);
    if (row === undefined || sheet.rows.length === 1) return sheet;
    const reason = 'taken for the seats of the objects';
    const message = `Row ${rowNumber(sheet.table, row)} is ${reason}, so it is left out.`;
    const rest = profiled({ ...sheet, rows: sheet.rows.filter((other) => other !== row) });
    const warnings = [
      ...sheet.warnings,
      warning('ignored-row', message, cellIn(sheet, row, sheet.columns[0])),
    ];
    return { ...rest, dropped: [...sheet.dropped, { row, reason }], warnings };
  });
}
