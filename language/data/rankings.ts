import { spell } from '../engine/names.js';
import type { DataFile } from './formats/file.js';
import { locate } from './formats/locate.js';
import type { PrefLib } from './formats/preflib.js';
import { rowNumber } from './formats/table.js';
import { error, fail, warning } from './issues.js';
import { collectPairs } from './layouts/collect.js';
import { findLayout } from './layouts/find-layout.js';
import { Pairs } from './layouts/pairs.js';
import type { Pair } from './layouts/pairs.js';
import { cleanName } from './match.js';
import { otherNoun } from './sheet/id-column.js';
import { NumberedNames } from './sheet/numbered-names.js';
import { openSheet } from './sheet/open.js';
import type { Sheet } from './sheet/sheet.js';
import type { Noun } from './sheet/vocabulary.js';
import type { DataIssue, Rankings, Reading } from './types.js';

const MOST_REPEATS_REPORTED = 1000;

/** Preferences if the keys are agents, priorities if they are objects. */
export function rankingsIn(file: DataFile, reading: Reading, key: Noun): Rankings {
  const pairs = new Pairs(new NumberedNames(reading, key), new NumberedNames(reading, otherNoun(key)));
  if (file.kind === 'preflib') return prefLibRankings(file, reading, pairs);
  const sheet = openSheet(file, reading, key, key === 'agent' ? 'preferences' : 'priorities');
  const layout = findLayout(sheet, reading, key);
  const { rows, ...collected } = collectPairs(sheet, reading, layout, pairs);
  let repeats = 0;
  const rankings = pairs.rank((kept, dropped) => {
    const issue = repeatIssue(sheet, pairs, kept, dropped, repeats++ < MOST_REPEATS_REPORTED);
    if (issue) reading.report(issue);
  });
  return { ...collected, ...rankings, rows: rows.map((row) => sheet.table.lines[row]) };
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

/** Voters are named 1, 2, … in the order of the file. */
function prefLibRankings(file: PrefLib, reading: Reading, pairs: Pairs): Rankings {
  const { keys, items } = pairs;
  file.warnings.forEach((issue) => reading.report(issue));
  const numbers = file.alternatives.map((name, at) =>
    items.named(name, () => ({ row: file.alternativeLines[at], column: 1 })),
  );
  const rows: number[] = [];
  let voter = 0;
  file.lines.forEach((row, order) => {
    for (let copy = 0; copy < file.counts[order]; copy++) {
      const key = keys.named(String(++voter), () => ({ row, column: 1 }));
      if (key !== rows.length) continue;
      rows.push(row);
      for (let at = file.start[order]; at < file.start[order + 1]; at++) {
        if (numbers[file.item[at]] >= 0) pairs.add(key, numbers[file.item[at]], file.rank[at], row, 0);
      }
    }
  });
  const rankings = pairs.rank((kept) => {
    const message = `Two alternatives in this line both mean ${spell(items.spellings[kept.item])}. Declare the ${items.noun}s to keep them apart.`;
    fail('duplicate-name', message, { row: kept.row, column: 1 });
  });
  return { layout: 'PrefLib', ...rankings, rows: Int32Array.from(rows), tiesFollowRows: false };
}
