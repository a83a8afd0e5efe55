import { failOnRivals } from '../doubts/rivals.js';
import { memo } from '../memo.js';
import { distinctCells } from '../sheet/column-values.js';
import { narrowed } from '../sheet/id-column.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { asksForChoice, directionOf, isAside } from '../sheet/vocabulary.js';
import type { NameSpace } from '../types.js';
import { namesInLists, splitRanking } from './list-cells.js';
import type { KnownNames } from './list-cells.js';

/** The known names, and where they are not declared, those that a column's own lists show. */
export function namesFor(
  sheet: Sheet,
  column: Column,
  items: Omit<NameSpace, 'idOf'>,
  all = false,
): KnownNames {
  if (items.declared) return items;
  const shown = memo(column, `names in lists ${all}`, () =>
    namesInLists(all ? distinctCells(sheet, sheet.rows, [column]).texts : column.sample),
  );
  return { knows: (text) => items.knows(text) || shown.knows(text) };
}

/** The column with a whole ranking in each cell, as Microsoft Forms writes it. */
export function listColumn(sheet: Sheet, among: readonly Column[], items: NameSpace): Column | undefined {
  const names = ({ sample }: Column): string[] =>
    sample.slice(0, 20).flatMap((text) => splitRanking(text, items).flat());
  const holdsItems = (column: Column): boolean => names(column).some((name) => items.knows(name));
  const isAsked = ({ heading, words }: Column): boolean =>
    directionOf(heading) === 'ranks' ||
    asksForChoice({ words }) ||
    words.some((word) => /^(?:preference|choice|wish|priorit)/.test(word));
  const lists = among.filter((column) => {
    const sample = column.sample.slice(0, 20);
    const numbers = isAsked(column) && sample.some((text) => /^\d+(?:,\d+){2}/.test(text));
    if ((column.holds !== 'text' && !numbers) || isAside(column.words)) return false;
    if (sample.every((text) => text.endsWith(';') || /^\{.*\}[ ,;]*\{.*\}$/.test(text))) return true;
    const known = isAsked(column) || among.length <= 2 || sheet.time ? namesFor(sheet, column, items) : items;
    // One cell with a line break in it does not make a column of names into one of lists.
    const several = sample.filter((text) => splitRanking(text, known).flat().length > 1).length;
    return (
      several > 0 &&
      (isAsked(column) ||
        (holdsItems(column) && (several > 1 || sample.length < 3)) ||
        (sheet.time !== undefined &&
          several * 2 > sample.length &&
          sample.length > 5 &&
          sample.every((text) =>
            splitRanking(text, known)
              .flat()
              .every((name) => known.knows(name)),
          )) ||
        sheet.columns.length === 2 ||
        among.length === 1)
    );
  });
  const [column, ...rivals] = [holdsItems, isAsked].reduce(narrowed, lists);
  return rivals.length === 0
    ? column
    : failOnRivals(
        sheet,
        [column, ...rivals].map((each) => [each]),
      );
}
