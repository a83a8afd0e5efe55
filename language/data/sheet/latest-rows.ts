import { spell } from '../../engine/names.js';
import { checkRepeats } from '../doubts/repeated-rows.js';
import { codeAt, rowNumber } from '../formats/table.js';
import { warning } from '../issues.js';
import { cleanName } from '../match.js';
import { memo } from '../memo.js';
import type { Reading } from '../types.js';
import { compareValues } from '../values/numbers.js';
import { failOnDate, readValues } from './column-values.js';
import { cellIn, textIn } from './sheet.js';
import type { Column, Sheet } from './sheet.js';

/**
 * The row that counts for each key, where `keyOf[k]` is the key of `sheet.rows[k]`, or negative for none.
 * Of several, that is the latest by the form's clock, or else the lowest in the file. `answers` are the columns that rank.
 */
export function latestRows(
  sheet: Sheet,
  id: Column,
  answers: readonly Column[],
  keyOf: Int32Array,
  keys: number,
  reading: Reading,
): Int32Array {
  const latest = new Int32Array(keys).fill(-1);
  const repeated = new Map<number, number[]>();
  sheet.rows.forEach((row, index) => {
    const key = keyOf[index];
    if (key < 0) return;
    if (latest[key] < 0) latest[key] = row;
    else if (!repeated.get(key)?.push(row)) repeated.set(key, [latest[key], row]);
  });
  checkRepeats({ sheet, id, answers, groups: [...repeated.values()], names: keys }, reading);
  if (repeated.size > 0) reading.ledger.use(clockOf(sheet), { kind: 'time' });
  for (const [key, rows] of repeated) {
    const row = (latest[key] = rows.reduce((best, next) => (isEarlier(sheet, next, best) ? best : next)));
    for (const other of rows) if (other !== row) reading.ledger.drop(other, 'replaced by a later answer');
    const name = spell(cleanName(textIn(sheet, rows[0], id)));
    reading.report(
      warning('answered-twice', `${name} answered ${timesAndRows(sheet, rows, row)}`, cellIn(sheet, row, id)),
    );
  }
  return latest;
}

function timesAndRows({ table }: Sheet, rows: readonly number[], latest: number): string {
  const earlier = rows.slice(0, Math.min(rows.length - 1, 5)).map((row) => rowNumber(table, row));
  const all = `rows ${earlier.join(', ')}${rows.length > 6 ? ', …' : ''} and ${rowNumber(table, rows.at(-1)!)}`;
  const [times, superlative] = rows.length === 2 ? ['twice', 'later'] : [`${rows.length} times`, 'latest'];
  return `${times} (${all}). Row ${rowNumber(table, latest)} is the ${superlative}, and counts.`;
}

/** The form's clock, or else a lone column of dates with times. */
function clockOf(sheet: Sheet): Column | undefined {
  const timed = sheet.columns.filter(
    ({ holds, sample, words }) =>
      holds === 'dates' && (/\d:\d\d/.test(sample[0]) || /^(?:date|time)$/.test(words.join(' '))),
  );
  return sheet.time ?? (timed.length === 1 ? timed[0] : undefined);
}

function isEarlier(sheet: Sheet, row: number, other: number): boolean {
  const clock = memo(sheet, 'clock', () => clockOf(sheet));
  if (!clock) return false;
  const { readings, indexes } = memo(clock, 'times', () => {
    const cells = readValues(sheet, sheet.rows, [clock], 'order');
    return { readings: cells.readings, indexes: new Map(cells.codes.map((code, index) => [code, index])) };
  });
  const [a, b] = [row, other].map((at) => indexes.get(codeAt(sheet.table, at, clock.index)));
  if (a === undefined || b === undefined) return false;
  const [earlier, otherwise = earlier] = readings.map(
    ({ values }) => compareValues(values[a], values[b]) < 0,
  );
  if (earlier === otherwise) return earlier;
  return failOnDate(textIn(sheet, row, clock), cellIn(sheet, row, clock));
}
