import { doubt, shown } from '../issues.js';
import { headingCell, labelOf } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { directionOf } from '../sheet/vocabulary.js';
import type { Reading } from '../types.js';

const FEWEST_PAIRS = 6;
const FEWEST_LISTS = 4;
const LONGEST_LIST = 30;

/** A form writes ticked boxes in its own order, so lists that never disagree on an order are hardly rankings. */
export function checkLists(
  sheet: Sheet,
  reading: Reading,
  column: Column,
  split: (text: string) => string[][],
): void {
  if (reading.options.as || directionOf(column.heading) === 'ranks') return;
  const times = new Map<string, number>();
  for (const text of column.sample) {
    const names = split(text).flat().slice(0, LONGEST_LIST);
    for (const [at, name] of names.entries()) {
      for (const later of names.slice(at + 1)) {
        if (times.has(`${later}\n${name}`)) return;
        times.set(`${name}\n${later}`, (times.get(`${name}\n${later}`) ?? 0) + 1);
      }
    }
  }
  const ticked =
    /\b(?:tick|check|select (?:all|any|up to)|all that apply)\b/i.test(column.heading) && times.size > 0;
  const agreeing = [...times.values()].filter((count) => count > 1).length;
  // Google Forms parts ticked boxes with a comma and a space.
  const withCommas = column.sample.filter((text) => text.includes(', ') && split(text).length > 1).length;
  if (!ticked && agreeing < (withCommas >= FEWEST_LISTS ? 1 : FEWEST_PAIRS)) return;
  const finding = `All the lists under ${shown(labelOf(column))} keep one order, as ticked boxes do.`;
  reading.report(
    doubt('ticked-boxes', finding, headingCell(sheet, column), [
      { answer: 'all that somebody lists is equally good to her', options: { as: 'ties' }, sure: ticked },
      { answer: 'they are rankings, best first', options: { as: 'ranks' } },
    ]),
  );
}
