import type { DataFile } from '../formats/file.js';
import { rowTexts } from '../formats/table.js';
import { fail, shown } from '../issues.js';
import { idColumn } from '../sheet/id-column.js';
import { NumberedNames } from '../sheet/numbered-names.js';
import { openSheet } from '../sheet/open.js';
import { cellIn, labelOf, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import type { Reading } from '../types.js';

const ACCEPTS = /^(?:accept|confirm|enrol)/i;
const YES_OR_NO = /^(?:y|yes|true|n|no|false)$/i;

/** Everybody in the file has declined. It may have only its headings. */
export function declinedIn(file: DataFile, reading: Reading): { layout: string; agents: number[] } {
  const layout = 'list of names';
  const isHeadingAlone =
    file.kind === 'table' &&
    file.lines.length === 1 &&
    !rowTexts(file, 0).some((text) => reading.agents.knows(text));
  if (isHeadingAlone) return { layout, agents: [] };
  const sheet = openSheet(file, reading, 'agent', 'names');
  const id = idColumn(sheet, reading, 'agent', sheet.columns);
  reading.ledger.use(id, { kind: 'names', side: 'agent' });
  if (reading.options.id === undefined)
    for (const column of sheet.columns) if (column !== id) refuseAnswers(sheet, column);
  const names = new NumberedNames(reading, 'agent');
  const keys = sheet.rows.map((row) => names.required(sheet, row, id)).filter((key) => key >= 0);
  return { layout, agents: Array.from(keys, (key) => names.id(key)) };
}

/** A file of everybody's answers would take the places of those who accepted. */
function refuseAnswers(sheet: Sheet, column: Column): void {
  const texts = Array.from(sheet.rows, (row) => textIn(sheet, row, column));
  const isYesOrNo =
    texts.every((text) => YES_OR_NO.test(text) || text === '') &&
    new Set(texts.map((text) => text.toLowerCase())).size > 1;
  const at = texts.findIndex((text) => ACCEPTS.test(text) || (isYesOrNo && text !== ''));
  if (at < 0) return;
  fail(
    'not-all-declined',
    `Everybody in this file would lose her place, but the column ${shown(labelOf(column))} has ${shown(texts[at])}. ` +
      'Keep only the rows of those who declined. If they all did, name their column with (id: …).',
    cellIn(sheet, sheet.rows[at], column),
  );
}
