import { warning } from '../issues.js';
import { latestRows } from '../sheet/latest-rows.js';
import { BAD_NAME } from '../sheet/numbered-names.js';
import type { NumberedNames } from '../sheet/numbered-names.js';
import { cellIn, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import type { Reading } from '../types.js';

/** For each name in the id column, numbered by `names`, the row that counts. `columns` hold the answers. */
export function answerRows(
  sheet: Sheet,
  reading: Reading,
  names: NumberedNames,
  id: Column,
  columns: readonly Column[],
): Int32Array {
  const finished = sheet.columns.find(({ heading }) => /^finished$/i.test(heading));
  const status = sheet.columns.find(
    ({ heading }) => sheet.header.qualtrics && /^(?:status|response type)$/i.test(heading),
  );
  const leaveOut = (row: number, reason: string): number => {
    const message = `Row ${sheet.table.lines[row]} ${reason}, so it is left out.`;
    reading.report(warning('ignored-row', message, cellIn(sheet, row, id)));
    return BAD_NAME;
  };
  const keyOf = sheet.rows.map((row) => {
    if (status && /^survey (?:preview|test)$/i.test(textIn(sheet, row, status)))
      return leaveOut(row, 'is a trial of the survey');
    const anonymous = textIn(sheet, row, id) === '';
    const unfinished = finished !== undefined && /^(?:false|0)$/i.test(textIn(sheet, row, finished));
    if ((!anonymous && !unfinished) || columns.some((column) => textIn(sheet, row, column) !== '')) {
      return names.required(sheet, row, id);
    }
    return leaveOut(row, `${anonymous ? 'has no name' : 'was never finished'} and ranks nothing`);
  });
  return latestRows(sheet, id, keyOf, names.count, reading);
}
