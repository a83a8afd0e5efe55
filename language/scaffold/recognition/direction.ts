import type { Long, Matrix } from '../../data/layouts/layout.js';
import { textIn } from '../../data/sheet/sheet.js';
import type { Sheet } from '../../data/sheet/sheet.js';
import { directionOf } from '../../data/sheet/vocabulary.js';
import type { Direction, Noun } from '../../data/sheet/vocabulary.js';
import { wordsOf } from '../../data/values/ordinals.js';
import { groupBy } from '../../engine/algorithms/group-by.js';
import type { Tabular } from './candidate.js';

const LEAST_IS_BEST = /^(?:distances?|km|miles|minutes|travel|lottery|tiers?|groups?|class|date)$/;
const MOST_ROWS = 5000;

/** A guess at which way the numbers run, in a file that does not say, and the sentence that owns up to it. */
export function guessDirection(
  { sheet, words, label }: Tabular,
  layout: Long | Matrix,
  key: Noun,
): { as: Direction; assumption: string } {
  const [as, reason] = ((): [Direction, string] => {
    const lists = numberLists(sheet, layout, key);
    if (countUp(lists)) return ['ranks', `each ${key}'s numbers count up from 1`];
    const own = layout.kind === 'long' ? [...wordsOf(layout.measure.heading), ...words] : words;
    const telling = own.find((word) => LEAST_IS_BEST.test(word) || directionOf(word));
    if (telling) return [directionOf(telling) ?? 'ranks', `of the word "${telling}"`];
    if (lists.flat().some((number) => !Number.isInteger(number))) return ['scores', 'some have decimals'];
    const levels = new Set(lists.flat());
    if (key === 'object' && levels.size <= 10 && levels.has(1) && [...levels].every((n) => n <= 10))
      return ['ranks', 'they look like a few priority groups'];
    return ['scores', 'they do not count up from 1'];
  })();
  const assumption =
    as === 'ranks'
      ? `In ${label} the lowest number is the best, because ${reason}. If the highest is, write "as scores".`
      : `In ${label} the highest number is the best, because ${reason}. If the lowest is, write "as ranks".`;
  return { as, assumption };
}

/** For each agent, or object, the numbers other than 0 that stand in her ranking, in ascending order. */
export function numberLists(sheet: Sheet, layout: Long | Matrix, key: Noun): number[][] {
  const all = Array.from(sheet.rows);
  const texts = ((): string[][] => {
    if (layout.kind === 'long') {
      const groups = [...groupBy(all, (row) => textIn(sheet, row, layout[key])).values()].slice(0, MOST_ROWS);
      return groups.map((rows) => rows.map((row) => textIn(sheet, row, layout.measure)));
    }
    return layout.down === key
      ? all.slice(0, 200).map((row) => layout.columns.map((column) => textIn(sheet, row, column)))
      : layout.columns.slice(0, 20).map((column) => all.map((row) => textIn(sheet, row, column)));
  })();
  return texts
    .map((list) => list.map((text) => Number(text.normalize('NFKC').replace(',', '.'))).filter(Boolean))
    .filter((list) => list.length > 0)
    .map((list) => list.sort((a, b) => a - b));
}

/** Whether nearly all go 1, 2, 3, …, with or without ties, and most have no tie. Ratings from 1 to 5 do not. */
export function countUp(lists: readonly number[][]): boolean {
  const places = lists.filter((list) =>
    list.every((number, at) => [at + 1, list[at - 1], (list[at - 1] ?? 0) + 1].includes(number)),
  );
  const strict = places.filter((list) => list.length > 1 && new Set(list).size === list.length);
  return places.length >= lists.length * 0.9 && strict.length * 2 >= lists.length;
}
