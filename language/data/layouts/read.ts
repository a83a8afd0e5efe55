import { spell } from '../../engine/names.js';
import { locate } from '../formats/locate.js';
import { isHiddenColumn, rowNumber } from '../formats/table.js';
import { error, listed, warning } from '../issues.js';
import { headingCell, labelOf } from '../sheet/sheet.js';
import { collectPairs } from './collect.js';
import { findLayout } from './find-layout.js';
import { Pairs } from './pairs.js';
import type { Pair } from './pairs.js';
import { cleanName } from '../match.js';
import { otherNoun } from '../sheet/id-column.js';
import { NumberedNames } from '../sheet/numbered-names.js';
import type { Sheet } from '../sheet/sheet.js';
import type { Noun } from '../sheet/vocabulary.js';
import type { DataIssue, Rankings, Reading } from '../types.js';

const MOST_REPEATS_REPORTED = 1000;

/** The rankings in a sheet, in whichever layout: preferences if the keys are agents, priorities if they are objects. */
export function sheetRankings(sheet: Sheet, reading: Reading, key: Noun): Rankings {
  const layout = findLayout(sheet, reading, key);
  const expected = layout.kind === 'long' ? sheet.rows.length : sheet.table.cells.length;
  const pairs = new Pairs(
    new NumberedNames(reading, key),
    new NumberedNames(reading, otherNoun(key)),
    expected,
  );
  const { rows, ...collected } = collectPairs(sheet, reading, layout, pairs);
  warnOfHiddenColumns(sheet, reading);
  let repeats = 0;
  const rankings = pairs.rank((kept, dropped) => {
    const issue = repeatIssue(sheet, pairs, kept, dropped, repeats++ < MOST_REPEATS_REPORTED);
    if (issue) reading.report(issue);
  });
  return { ...collected, ...rankings, rows: rows.map((row) => sheet.table.lines[row]) };
}

function warnOfHiddenColumns(sheet: Sheet, { ledger, report }: Reading): void {
  const hidden = sheet.columns.filter(
    ({ index }) =>
      (ledger.roles.get(index)?.kind ?? 'names') !== 'names' && isHiddenColumn(sheet.table, index),
  );
  if (hidden.length === 0) return;
  const message = `${listed(hidden.map(labelOf))} ${hidden.length > 1 ? 'are' : 'is'} hidden in the spreadsheet, and read like any other column. To leave a column out, delete it, or name it with the option "except".`;
  report(warning('hidden-column', message, headingCell(sheet, hidden[0])));
}

/** A repeated choice is a slip. Two different priorities in two rows are a contradiction. */
function repeatIssue(
  { table }: Sheet,
  { keys, items }: Pairs,
  kept: Pair,
  dropped: Pair,
  wanted: boolean,
): DataIssue | undefined {
  const contradiction = keys.noun === 'object' && kept.row !== dropped.row && kept.place !== dropped.place;
  if (!wanted && !contradiction) return undefined;
  const [key, item] = [keys.spellings[kept.key], items.spellings[kept.item]].map((text) =>
    spell(cleanName(text)),
  );
  const cell = locate(table, dropped.row, dropped.column);
  const lines = [kept, dropped].map(({ row }) => rowNumber(table, row)).sort((a, b) => a - b);
  const where = kept.row === dropped.row ? '' : ` (rows ${lines.join(' and ')})`;
  if (contradiction)
    return error('duplicate-row', `${item} has two different priorities at ${key}${where}. Keep one.`, cell);
  return warning('repeated-choice', `${key} ranks ${item} twice${where}. It counts at its best place.`, cell);
}
