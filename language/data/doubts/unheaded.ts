/** What a file with no headings could mean. */
import { doubt } from '../issues.js';
import { knownShare, withColumns } from '../sheet/columns.js';
import { hasRepeat, keysIn, partOf, rowsCountUp, rowsOfKeys } from '../sheet/samples.js';
import { distinctIn, headingCell, isNumeric, labelOf } from '../sheet/sheet.js';
import type { Sheet } from '../sheet/sheet.js';
import type { DataIssue, Remedy } from '../types.js';
import type { ReadChoices } from './read-choices.js';
import { labels } from './read-choices.js';

/** With no headings, a first column that holds what the others hold is one of them. */
export function noNames({ sheet, id, columns }: ReadChoices): DataIssue | undefined {
  const chosen = new Set(rowsOfKeys(sheet, columns).flat());
  const first = keysIn(sheet, id);
  const rows = rowsOfKeys(sheet, [id, ...columns]);
  const isRanks = isNumeric(id) && columns.every(isNumeric) && rowsCountUp(sheet, [id, ...columns]);
  const repeated = distinctIn(sheet, id) * 4 <= id.filled * 3;
  if (!isRanks && (partOf(first, (key) => chosen.has(key)) < 0.8 || longTable(sheet).length > 0))
    return undefined;
  const counting = first.every((key, at) => at === 0 || Number(key) > Number(first[at - 1]));
  if (!isRanks && !repeated && (isNumeric(id) ? counting : partOf(rows, hasRepeat) > 0.1)) return undefined;
  const matrix: Remedy[] = [
    { answer: 'each column is an object, and the numbers are ranks', options: { id: [], as: 'ranks' } },
    { answer: 'each column is an object, and the numbers are scores', options: { id: [], as: 'scores' } },
  ];
  const lists = { answer: 'each row is a list of objects, best first', options: { id: [] } };
  const named = { answer: 'the first column holds the names', options: { id: labelOf(id) } };
  const remedies = !columns.every(isNumeric)
    ? [lists, named]
    : isRanks
      ? [matrix[0], lists, matrix[1], named]
      : [...matrix, ...(partOf(rows, hasRepeat) > 0.1 ? [] : [lists]), named];
  const finding = 'This file has no headings, and its first column looks like the others, not like names.';
  return doubt('no-names', finding, headingCell(sheet, id), remedies);
}

/** Three columns whose first repeats may be an agent, an object and a number. */
function longTable(sheet: Sheet): Remedy[] {
  const [first, , last, more] = sheet.columns;
  if (!last || more || !isNumeric(last) || distinctIn(sheet, first) === first.filled) return [];
  return (['ranks', 'scores'] as const).map((as) => ({
    answer: `the columns are an agent, an object and her ${as.slice(0, -1)}`,
    options: { as },
  }));
}

/** With no headings, `ana, 2, 3, 1` may list objects 2, 3 and 1, or rank three objects. */
export function ranksOrNames({ sheet, id, columns, items }: ReadChoices): DataIssue | undefined {
  if (columns.length < 2 || !columns.every(isNumeric)) return undefined;
  const rows = rowsOfKeys(sheet, columns);
  const repeating = partOf(rows, hasRepeat) > 0.25;
  const whole = rowsCountUp(sheet, columns) && columns.some((column) => knownShare(column, items) < 1);
  const long = longTable(sheet);
  // A year or a class has fewer values than the choice beside it.
  const afterLabel =
    !whole &&
    rows.length >= 15 &&
    distinctIn(sheet, columns[0]) * 2 <= distinctIn(sheet, columns[1]) &&
    partOf(rowsOfKeys(sheet, columns.slice(1)), hasRepeat) < 0.1;
  if (!repeating && !whole && !afterLabel && long.length === 0) return undefined;
  const lists = withColumns('they are objects, best first', columns, sheet);
  const matrices = (['ranks', 'scores'] as const).map((as) => ({
    answer: `each column is an object, and they are ${as}`,
    options: { id: labelOf(id), as },
  }));
  const remedies =
    long.length > 0 ? [...long, lists] : repeating ? [...matrices, lists] : [lists, ...matrices];
  if (afterLabel)
    remedies.unshift(
      withColumns(`they are objects, best first, but for ${labels([columns[0]])}`, columns.slice(1), sheet),
    );
  const finding = 'This file has no headings to say what its numbers are.';
  return doubt('unheaded-numbers', finding, headingCell(sheet, columns[0]), remedies);
}
