import { listed, shown } from '../data/issues.js';
import { groupBy } from '../engine/algorithms/group-by.js';
import { counted, wholeText } from '../engine/text/numbers.js';
import { wordList } from '../engine/text/word-list.js';
import type { Account, ColumnAccount, DroppedRows, SheetAccount } from './types.js';

/** A few lines for each sheet: what it is read as, what its columns are, and what is left over. */
export function accountLines({ files }: Account): string[] {
  return files.flatMap(({ name, sheets }) =>
    sheets.flatMap((sheet) =>
      sheetLines(sheet, sheets.length > 1 ? `${name}, sheet ${shown(sheet.name!)}` : name),
    ),
  );
}

function sheetLines({ statements, columns }: SheetAccount, label: string): string[] {
  if (statements.length === 0) return [`${label}: not used`];
  const rows = Math.max(...statements.map(({ rowsUsed }) => rowsUsed));
  const labelOf = ({ heading, letter }: ColumnAccount): string => heading || letter;
  const byUse = [...groupBy(columns, useText)].sort(
    ([a], [b]) => Number(a === UNUSED) - Number(b === UNUSED),
  );
  const dropped = new Set(statements.flatMap(({ rowsDropped }) => rowsDropped.map(droppedText)));
  return [
    `${label}: ${wordList([...new Set(statements.map(({ keyword }) => keyword))])}, from ${counted(rows, 'row')}`,
    ...byUse.map(
      ([use, alike]) => `  ${use}: ${listed((use === 'choices' ? byPlace(alike) : alike).map(labelOf))}`,
    ),
    ...Array.from(dropped, (text) => `  left out: ${text}`),
  ];
}

const UNUSED = 'not used';

/** The same for all the choices, and for all the columns of a matrix. */
function useText({ uses }: ColumnAccount): string {
  const texts = uses.map(({ role, text }) =>
    role.kind === 'choice' ? text.replace(/ \d+$/, 's') : 'of' in role ? text.replace(/ for .*/s, '') : text,
  );
  return wordList([...new Set(texts)]) || UNUSED;
}

function byPlace(columns: readonly ColumnAccount[]): ColumnAccount[] {
  const placeOf = ({ uses: [{ role }] }: ColumnAccount): number => (role.kind === 'choice' ? role.place : 0);
  return columns.toSorted((a, b) => placeOf(a) - placeOf(b));
}

/** `rows 3 and 7, each a comment` */
export function droppedText({ reason, count, numbers }: DroppedRows): string {
  const more = count > numbers.length ? [`${wholeText(count - numbers.length)} more`] : [];
  return count === 1
    ? `row ${numbers[0]}, ${reason}`
    : `rows ${wordList([...numbers.map(String), ...more])}, each ${reason}`;
}
