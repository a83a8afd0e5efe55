import type { Long, Matrix } from '../../data/layouts/layout.js';
import { ascending, countUp, hasRepeat, partOf } from '../../data/sheet/samples.js';
import { textIn } from '../../data/sheet/sheet.js';
import type { Sheet } from '../../data/sheet/sheet.js';
import { directionOf } from '../../data/sheet/vocabulary.js';
import type { Direction, Noun } from '../../data/sheet/vocabulary.js';
import type { DataIssue } from '../../data/types.js';
import { wordsOf } from '../../data/values/ordinals.js';
import { groupBy } from '../../engine/algorithms/group-by.js';

const LEAST_IS_BEST = /^(?:distances?|km|miles|minutes|travel|costs?|lottery|tiers?|groups?|class|date)$/;
const MOST_ROWS = 5000;
/** Up to this, whole numbers may as well be tiers as stars. */
const FEW_LEVELS = 10;

interface Guess {
  readonly as: Direction;
  /** Absent where the numbers would do for either. */
  readonly reason?: string;
}

/** The doubt between ranks and scores, with the likelier first. `words` are those of the file's name. */
export function withDirection(
  issue: DataIssue,
  sheet: Sheet,
  layout: Long | Matrix,
  key: Noun,
  words: readonly string[],
): DataIssue {
  const own = layout.kind === 'long' ? [...wordsOf(layout.measure.heading), ...words] : words;
  const { as, reason } = guessDirection(numberLists(sheet, layout, key), own, key);
  const remedies = issue.remedies!.toSorted(
    (a, b) => Number(b.options.as === as) - Number(a.options.as === as),
  );
  if (!reason) return { ...issue, remedies };
  const answer = `${remedies[0].answer}, because ${reason}`;
  return { ...issue, remedies: [{ ...remedies[0], answer, sure: true }, remedies[1]] };
}

function guessDirection(lists: readonly number[][], words: readonly string[], key: Noun): Guess {
  if (countUp(lists)) return { as: 'ranks', reason: `each ${key}'s numbers count up from 1` };
  if (lists.every(areMeanRanks) && lists.flat().some((number) => !Number.isInteger(number)))
    return { as: 'ranks', reason: 'those that tie share the mean of their places' };
  const telling = words.find((word) => LEAST_IS_BEST.test(word) || directionOf(word));
  if (telling) return { as: directionOf(telling) ?? 'ranks', reason: `of the word "${telling}"` };
  const levels = [...new Set(lists.flat())];
  const longest = lists.reduce((most, { length }) => Math.max(most, length), FEW_LEVELS);
  // Tied ranks may be written as 1.5.
  if (
    levels.some((number) => number > 0 && number < 1) ||
    partOf(lists.flat(), (number) => !Number.isInteger(2 * number)) > 0.25
  )
    return { as: 'scores', reason: 'some have decimals' };
  if (levels.some((number) => number < 0)) return { as: 'scores', reason: 'some are below 0' };
  if (levels.length === 1) return { as: 'scores', reason: 'there is only one besides 0' };
  const fromOne = partOf(lists, ([least]) => least === 1) >= 0.9;
  if (levels.some((number) => number > 2 * longest) && !fromOne)
    return { as: 'scores', reason: 'they do not count up from 1' };
  const areTiers = key === 'object' && levels.includes(1) && levels.every((number) => number <= FEW_LEVELS);
  if (areTiers && words.some((word) => word.startsWith('priorit')))
    return { as: 'ranks', reason: 'they look like a few priority groups' };
  return {
    as:
      areTiers || (fromOne && partOf(lists, (list) => hasRepeat(list) && list.length > 3) < 0.5)
        ? 'ranks'
        : 'scores',
  };
}

/** As in 1, 2.5, 2.5, 4. */
function areMeanRanks(list: readonly number[]): boolean {
  return list.every((number) => number === (list.indexOf(number) + list.lastIndexOf(number)) / 2 + 1);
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
  return texts.map((list) => ascending(list).filter(Boolean)).filter((list) => list.length > 0);
}
