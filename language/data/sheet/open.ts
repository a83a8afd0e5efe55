import type { DataFile } from '../formats/file.js';
import { fail } from '../issues.js';
import type { Reading } from '../types.js';
import { knownShare } from './columns.js';
import { namesOf } from './id-column.js';
import { sheetOf, withoutHeader } from './sheet.js';
import type { Sheet } from './sheet.js';
import { isHeading } from './vocabulary.js';
import type { Noun } from './vocabulary.js';

/** The sheet of a file that should hold `what`, with rows for the agents or for the objects. */
export function openSheet(file: DataFile, reading: Reading, noun: Noun, what: string): Sheet {
  if (file.kind === 'preflib') fail('wrong-file', `A PrefLib file holds rankings, not ${what}.`);
  let sheet = sheetOf(file);
  if (reading.options.id === undefined && startsWithData(sheet, reading, noun)) sheet = withoutHeader(sheet);
  if (sheet.rows.length === 0) {
    fail('empty-file', `This file has headings, but no rows of ${what} under them.`);
  }
  sheet.warnings.forEach((issue) => reading.report(issue));
  return sheet;
}

/** Whether the first heading is itself a known name, like those below it. */
function startsWithData({ columns, header, rows }: Sheet, reading: Reading, noun: Noun): boolean {
  const names = namesOf(reading, noun);
  const [first] = columns;
  if (header.row < 0 || !first || !names.knows(first.heading)) return false;
  if (columns.slice(0, 100).some(({ heading }) => isHeading(heading))) return false;
  return rows.length === 0 || (first.holds === 'text' && knownShare(first, names) > 0);
}
