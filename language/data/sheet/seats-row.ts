import { isNumber } from '../values/numbers.js';
import { wordsOf } from '../values/ordinals.js';
import { textIn } from './sheet.js';
import type { Sheet } from './sheet.js';
import { AMOUNT, NOUNS, SEATS } from './vocabulary.js';

/** In a matrix with the objects across, a row at either end that is labelled `Capacity` and gives their seats. */
export function seatsRow(sheet: Sheet): number | undefined {
  const { rows, columns } = sheet;
  return [...rows.subarray(0, 2), ...rows.subarray(-2)].find((row) => {
    const [label = '', ...cells] = columns
      .slice(0, 100)
      .map((column) => textIn(sheet, row, column))
      .filter(Boolean);
    const words = wordsOf(label);
    const counts =
      SEATS.occurIn(words) || (AMOUNT.occurIn(words) && (words.length > 1 || words[0] === 'maximum'));
    const plain = words.every((word) => [SEATS, AMOUNT, NOUNS.agent].some((kind) => kind.has(word)));
    return counts && plain && cells.length > 1 && cells.every(isNumber);
  });
}
