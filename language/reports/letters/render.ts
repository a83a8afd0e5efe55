import { csvLine, encodingMark } from '../formats/csv.js';
import { workbook } from '../formats/workbook.js';
import { inChunks } from '../render.js';
import { lettersHtml } from './html.js';
import type { Letters } from './letters.js';
import type { LetterFormat, Mailing } from './mailing.js';
import { lettersTable } from './table.js';

type Write = (letters: Letters, mailing: Mailing) => Iterable<string | Uint8Array>;

const WRITERS: Record<LetterFormat, Write> = {
  html: lettersHtml,
  xlsx: (letters, mailing) => workbook([lettersTable(letters, mailing)], 0),
  *csv(letters, mailing) {
    const { columns, rows } = lettersTable(letters, mailing);
    yield (
      encodingMark({ problem: letters.situation.problem, columns: mailing.columns }, mailing) +
      csvLine(columns)
    );
    for (const row of rows) yield csvLine(row as string[]);
  },
};

/** A letter to every agent, piece by piece. Only xlsx comes as bytes. */
export function renderLetters(letters: Letters, mailing: Mailing): AsyncIterable<string | Uint8Array> {
  return inChunks(WRITERS[mailing.format](letters, mailing));
}
