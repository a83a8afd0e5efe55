/** Sets of agents or of objects: `together from` and `clashes from`. */
import { groupBy } from '../../engine/algorithms/group-by.js';
import type { DataFile } from '../formats/file.js';
import { looseKey } from '../match.js';
import { chosenColumns, failOnChoice, failOnMissing, knownShare } from '../sheet/columns.js';
import { idColumn } from '../sheet/id-column.js';
import { NumberedNames } from '../sheet/numbered-names.js';
import { openSheet } from '../sheet/open.js';
import { cellIn, distinctIn, labelOf, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import type { Noun } from '../sheet/vocabulary.js';
import type { Entries, NameSpace, Reading } from '../types.js';
import { meansNothing } from '../values/gaps.js';
import { parseNumbered } from '../values/ordinals.js';

/** A larger group from a column or a file is more likely a value such as `yes` than a family. */
export const LARGEST_USUAL_GROUP = 12;

export interface GroupEntry {
  readonly members: readonly number[];
}

/** The labels in a cell such as `Monday; Tuesday`. A blank, or a word for none, has no label. */
export function labelsIn(cell: string): string[] {
  return cell
    .split(/[;\n]/)
    .map((label) => looseKey(label.trim()))
    .filter((label) => label !== '' && label !== 'no' && !meansNothing(label));
}

/** A row for each set with its members side by side, or a row for each member with the label of its set. */
export function groupsIn(file: DataFile, reading: Reading, noun: Noun): Entries<GroupEntry> {
  const sheet = openSheet(file, reading, noun, 'groups');
  const names = new NumberedNames(reading, noun);
  const chosen = chosenColumns(sheet, reading.options);
  const filled = sheet.columns.filter((column) => column.filled > 0);
  const ofNames = memberColumns(sheet, filled, reading[`${noun}s`]);
  const members = ofNames.filter((column, at) => at === 0 || (chosen ?? ofNames).includes(column));
  const areLabels = members.slice(1).some(({ holds }) => holds === 'numbers') && members.length === 2;
  if (members.length > 1 && !areLabels) {
    for (const column of members) reading.ledger.use(column, { kind: 'names', side: noun });
    const entries = Array.from(sheet.rows, (row) => ({
      members: members.flatMap((column) => {
        const number = names.inCell(sheet, row, column);
        return number < 0 ? [] : names.id(number);
      }),
      cell: cellIn(sheet, row, members[0]),
    }));
    return { layout: 'a row for each group', entries };
  }

  const id = idColumn(
    sheet,
    reading,
    noun,
    filled.filter((column) => !chosen?.includes(column)),
  );
  const labelled = chosen ?? filled.filter((column) => column !== id);
  if (labelled.length === 0) failOnMissing(sheet, `the group of each ${noun}`, 'columns');
  if (labelled.length > 1 && !chosen) failOnChoice(sheet, labelled, 'the group', 'columns');
  reading.ledger.use(id, { kind: 'names', side: noun });
  for (const column of labelled) reading.ledger.use(column, { kind: 'group' });
  const numbers = new Map(Array.from(sheet.rows, (row) => [row, names.required(sheet, row, id)]));
  const entries = labelled.flatMap((column) => {
    const labels = [...numbers].flatMap(([row, number]) =>
      number < 0 ? [] : labelsIn(textIn(sheet, row, column)).map((label) => ({ label, row, number })),
    );
    return Array.from(groupBy(labels, ({ label }) => label).values(), (rows) => ({
      members: rows.map(({ number }) => names.id(number)),
      cell: cellIn(sheet, rows[0].row, column),
    }));
  });
  return { layout: `by ${labelled.map(labelOf).join(', ')}`, entries };
}

/** Those of known names, and those like them, so that a misspelt member is an error and not a label. */
function memberColumns(sheet: Sheet, columns: readonly Column[], names: NameSpace): Column[] {
  const known = columns.filter((column) => knownShare(column, names) > 0.5);
  const stemOf = ({ heading }: Column): string | undefined => parseNumbered(heading)?.stem;
  const isLike = (column: Column): boolean =>
    (stemOf(column) !== undefined && known.some((other) => stemOf(other) === stemOf(column))) ||
    (known.length > 0 &&
      column.holds === 'text' &&
      knownShare(column, names) > 0 &&
      distinctIn(sheet, column) === column.filled);
  return columns.filter((column) => known.includes(column) || isLike(column));
}
