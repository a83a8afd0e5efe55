import { LIMITS } from '../../engine/model/limits.js';
import { failAtLimit } from '../issues.js';
import { NameIndex, cleanName } from '../match.js';
import { chosenColumns, gridHeading } from '../sheet/columns.js';
import { isIdHeading } from '../sheet/id-column.js';
import { distinctCells } from '../sheet/column-values.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { NOUNS, namesBothSides } from '../sheet/vocabulary.js';
import type { Reading, Roster } from '../types.js';
import { isPlaceholder } from '../values/gaps.js';
import { parseNumbered } from '../values/ordinals.js';
import { numberedChoices } from './find-choices.js';
import { listColumn } from './find-list.js';
import { gridColumns } from './find-matrix.js';
import { splitRanking } from './list-cells.js';

interface Mention {
  readonly text: string;
  line(): number;
}

/** The objects that a file of answers is about, where it has no column of objects. */
export function offeredObjects(sheet: Sheet, reading: Reading): Roster | undefined {
  const [first] = sheet.columns;
  const corner = namesBothSides(first.words) && NOUNS.agent.has(first.words[0]);
  const listsObjects = (column: Column): boolean =>
    isIdHeading(column, 'object') && NOUNS.object.occurIn(column.words) && !isFormRanking(column);
  if (!corner && sheet.columns.some(listsObjects)) return undefined;
  const among = chosenColumns(sheet, reading.options) ?? sheet.columns;
  const across =
    gridColumns(sheet, reading, among) ?? (corner ? among.filter((column) => column !== first) : undefined);
  if (!across) return chosenObjects(sheet, reading, among);
  across.forEach((column) => reading.ledger.use(column, { kind: 'names', side: 'object' }));
  const line = (): number => sheet.table.lines[sheet.header.row];
  return rosterOf(
    'headings',
    across.map((column) => ({ text: gridHeading(sheet, column)?.option ?? column.heading, line })),
  );
}

function isFormRanking({ sample }: Column): boolean {
  return sample.length > 0 && sample.every((text) => text.endsWith(';'));
}

function chosenObjects(sheet: Sheet, reading: Reading, among: readonly Column[]): Roster | undefined {
  const list = listColumn(sheet, among.filter(isFormRanking), reading.objects);
  const numbered = sheet.columns.some(({ heading }) => parseNumbered(heading)?.choice);
  const columns = list ? [list] : numbered ? numberedChoices(sheet, reading, reading.objects) : undefined;
  if (!columns) return undefined;
  columns.forEach((column) => reading.ledger.use(column, { kind: 'names', side: 'object' }));
  const { texts, cell } = distinctCells(sheet, sheet.rows, columns);
  const mentions = texts.flatMap((whole, at) => {
    const parts = list ? splitRanking(whole, reading.objects).flat() : [whole];
    return parts.map((text) => ({ text, line: () => cell(at).row }));
  });
  return rosterOf('choices', mentions);
}

function rosterOf(layout: string, mentions: readonly Mention[]): Roster {
  const names = new NameIndex();
  const rows: number[] = [];
  for (const { text, line } of mentions) {
    if (text === '' || isPlaceholder(text)) continue;
    const [same] = names.match(text);
    if (same !== undefined) {
      names.respell(same, text);
      continue;
    }
    if (names.add(cleanName(text)) >= LIMITS.objects) failAtLimit(LIMITS.objects, 'objects');
    rows.push(line());
  }
  return { layout, names: names.names, rows: Int32Array.from(rows), attributes: [] };
}
