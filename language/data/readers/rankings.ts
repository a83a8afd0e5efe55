import { spell } from '../../engine/names.js';
import type { DataFile } from '../formats/file.js';
import type { PrefLib } from '../formats/preflib.js';
import { fail } from '../issues.js';
import { Pairs } from '../layouts/pairs.js';
import { sheetRankings } from '../layouts/read.js';
import { rankingsOfPeriods } from '../periods/rankings.js';
import { otherNoun } from '../sheet/id-column.js';
import { NumberedNames } from '../sheet/numbered-names.js';
import { openSheet } from '../sheet/open.js';
import type { Noun } from '../sheet/vocabulary.js';
import type { Rankings, Reading } from '../types.js';

/** Preferences if the keys are agents, priorities if they are objects. */
export function rankingsIn(file: DataFile, reading: Reading, key: Noun): Rankings {
  if (file.kind === 'preflib') return prefLibRankings(file, reading, key);
  const sheet = openSheet(file, reading, key, key === 'agent' ? 'preferences' : 'priorities');
  const { periods } = reading.options;
  if (periods && key === 'object')
    fail('bad-option', 'The option periods is only for preferences and objects.');
  return periods ? rankingsOfPeriods(sheet, periods, reading) : sheetRankings(sheet, reading, key);
}

/** Voters are named 1, 2, … in the order of the file. */
function prefLibRankings(file: PrefLib, reading: Reading, side: Noun): Rankings {
  const [keys, items] = [new NumberedNames(reading, side), new NumberedNames(reading, otherNoun(side))];
  const pairs = new Pairs(keys, items);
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
