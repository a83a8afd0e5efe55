/** Matrices that one program or another writes in a way of its own. */
import { groupBy } from '../../engine/algorithms/group-by.js';
import { idColumn } from '../sheet/id-column.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import type { Reading } from '../types.js';
import type { Matrix } from './layout.js';

/**
 * Moodle's Fair Allocation has up to three columns for each object: `Oak`, `Oak - Text` and `Oak - Allocation`. The
 * first holds a rating, whose highest is the best even where people gave ranks.
 */
export function findMoodleRatings(sheet: Sheet, reading: Reading): Matrix | undefined {
  const { columns: all } = sheet;
  const byWords = new Map(all.map((column) => [column.words.join(' '), column]));
  const companions = groupBy(
    all.filter(({ words }) => words.length > 1),
    ({ words }) => byWords.get(words.slice(0, -1).join(' ')),
  );
  const isRating = (column: Column): boolean => {
    const own = (companions.get(column) ?? []).filter(({ heading }) =>
      / - | {2}/.test(heading.slice(column.heading.length)),
    );
    return (
      column.holds !== 'text' &&
      (own.length > 1 ||
        own.some(({ holds, words }) => holds === 'ranks' || /^(?:text|allocation)$/.test(words.at(-1)!)))
    );
  };
  const columns = all.filter(isRating);
  if (columns.length < 2) return undefined;
  const spent = new Set(columns.flatMap((column) => [column, ...companions.get(column)!]));
  const id = idColumn(
    sheet,
    reading,
    'agent',
    all.filter((column) => !spent.has(column)),
  );
  const names = columns.map(({ heading }) => heading);
  return { kind: 'matrix', source: 'Moodle export', id, down: 'agent', columns, names, direction: 'scores' };
}
