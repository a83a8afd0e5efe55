import { spell } from '../../engine/names.js';
import type { DataFile } from '../formats/file.js';
import { rowNumber } from '../formats/table.js';
import { doubt, error, listed, warning } from '../issues.js';
import { countsOfPeriods } from '../periods/counts.js';
import { chosenColumns, namedId } from '../sheet/columns.js';
import type { Counted } from '../sheet/count-columns.js';
import { OF_AGENTS, countColumn, countReader, headedCounts } from '../sheet/count-columns.js';
import { idColumn, isIdHeading } from '../sheet/id-column.js';
import { latestRows } from '../sheet/latest-rows.js';
import { NumberedNames } from '../sheet/numbered-names.js';
import { openSheet } from '../sheet/open.js';
import { seatsRow } from '../sheet/seats-row.js';
import { cellIn, distinctIn, headingCell, isNumeric, labelOf, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import type { Cell, CountEntry, Entries, Reading, Remedy } from '../types.js';

/** Capacities for the objects, demands or weights for the agents. */
export function countsIn(file: DataFile, reading: Reading, what: Counted): Entries<CountEntry> {
  const noun = OF_AGENTS[what] ? 'agent' : 'object';
  const sheet = openSheet(file, reading, noun, what === 'capacity' ? 'capacities' : `${what}s`);
  const periods = noun === 'object' ? reading.objects.roster?.periods : undefined;
  if (!periods) return sheetCounts(sheet, reading, what);
  return countsOfPeriods(sheet, periods, reading, (part, own) => sheetCounts(part, own, what));
}

function sheetCounts(sheet: Sheet, reading: Reading, what: Counted): Entries<CountEntry> {
  const noun = OF_AGENTS[what] ? 'agent' : 'object';
  const across = what === 'capacity' ? seatsAcross(sheet, reading) : undefined;
  if (across) return across;
  const columns = summedColumns(sheet, reading, what) ?? [countColumn(sheet, reading, noun, what)];
  const id = idColumn(
    sheet,
    reading,
    noun,
    sheet.columns.filter((other) => !columns.includes(other)),
  );
  reading.ledger.use(id, { kind: 'names', side: noun });
  const names = new NumberedNames(reading, noun);
  const countIn = sumReader(sheet, reading, columns, what);
  // The list may be shorter than another beside it.
  const isBlank = (row: number): boolean =>
    reading.options.id !== undefined && [id, ...columns].every((column) => textIn(sheet, row, column) === '');
  const keyOf = sheet.rows.map((row) => (isBlank(row) ? -1 : names.required(sheet, row, id)));
  const latest =
    sheet.time && noun === 'agent' ? latestRows(sheet, id, [], keyOf, names.count, reading) : undefined;
  const entries = new Map<number, CountEntry & { cell: Cell; row: number }>();
  sheet.rows.forEach((row, index) => {
    const key = keyOf[index];
    const count = key < 0 || (latest && latest[key] !== row) ? undefined : countIn(row);
    if (count === undefined) return;
    const cell = cellIn(sheet, row, columns[0]);
    const first = entries.get(key);
    if (!first) return void entries.set(key, { id: names.id(key), count, cell, row });
    if (reading.options.repeats === 'sum')
      return void entries.set(key, { ...first, count: first.count + count });
    const [a, b] = [first.row, row].map((each) => rowNumber(sheet.table, each));
    reading.ledger.drop(row, 'a repeat of an earlier row');
    if (first.count === count && distinctIn(sheet, id) * 2 <= id.filled && sheet.columns.length > 3) return;
    const twice = `${spell(names.spellings[key])} is listed twice (rows ${a} and ${b})`;
    const remedies: Remedy[] =
      what === 'capacity' ? [{ answer: 'its rows add up', options: { repeats: 'sum' } }] : [];
    const advice =
      first.count === count
        ? `. Its ${what} counts once.`
        : `, with ${first.count} and with ${count}. Keep one row.`;
    const { message } = doubt('', twice + advice, cell, remedies);
    reading.report((first.count === count ? warning : error)('duplicate-row', message, cell, remedies));
  });
  if (what === 'capacity') warnOfSharedSeats(sheet, reading, columns[0], id);
  const layout = `${columns.length > 1 ? 'sum of the columns' : 'column'} ${listed(columns.map(labelOf))}`;
  return { layout, entries: Array.from(entries.values(), ({ id, count, cell }) => ({ id, count, cell })) };
}

/** Several columns of numbers that the option `columns` names, none of them headed as the count, add up. */
function summedColumns(sheet: Sheet, { options }: Reading, what: Counted): Column[] | undefined {
  const chosen = chosenColumns(sheet, options)?.filter((column) => column !== namedId(sheet, options)) ?? [];
  const numeric = chosen.filter((column) => isNumeric(column) && !isIdHeading(column, 'object'));
  return what === 'capacity' && numeric.length > 1 && headedCounts(chosen, what).length !== 1
    ? numeric
    : undefined;
}

function sumReader(
  sheet: Sheet,
  reading: Reading,
  columns: readonly Column[],
  what: Counted,
): (row: number) => number | undefined {
  const readers = columns.map((column) => countReader(sheet, reading, column, what));
  if (readers.length === 1) return readers[0];
  return (row) =>
    columns.reduce((sum, column, at) => sum + (textIn(sheet, row, column) ? (readers[at](row) ?? 0) : 0), 0);
}

/**
 * The objects across, and their seats in one row: a file's only row, or that of a matrix which is labelled so.
 * Where the option `columns` names the objects, all the rows add up.
 */
function seatsAcross(sheet: Sheet, reading: Reading): Entries<CountEntry> | undefined {
  const chosen = chosenColumns(sheet, reading.options);
  const columns = (chosen ?? sheet.columns).filter(
    ({ heading }) => heading !== '' && reading.objects.knows(heading),
  );
  if (columns.length < 2) return undefined;
  const labelled = seatsRow(sheet);
  const rows =
    labelled !== undefined
      ? Int32Array.of(labelled)
      : sheet.rows.length === 1 || chosen
        ? sheet.rows
        : undefined;
  if (!rows) return undefined;
  const names = new NumberedNames(reading, 'object');
  const entries = columns.flatMap((column) => {
    const object = names.named(column.heading, () => headingCell(sheet, column));
    const countIn = countReader({ ...sheet, rows }, reading, column, 'capacity');
    const filled = rows.filter((row) => rows.length === 1 || textIn(sheet, row, column) !== '');
    const count = filled.reduce((sum, row) => sum + (countIn(row) ?? 0), 0);
    return object < 0 ? [] : { id: names.id(object), count, cell: cellIn(sheet, rows[0], column) };
  });
  return { layout: rows.length > 1 ? 'rows, added up' : `row ${rowNumber(sheet.table, rows[0])}`, entries };
}

/** One number merged over several objects' rows is more likely theirs together than each one's. */
function warnOfSharedSeats(sheet: Sheet, reading: Reading, column: Column, id: Column): void {
  const merged = sheet.table.merged ?? [];
  const isAlsoName = (first: number): boolean =>
    merged.some((cell) => cell.column === id.index && cell.first === first);
  const start = sheet.table.lines[sheet.rows[0]];
  const shared = merged.find(
    (cell) => cell.column === column.index && cell.first >= start && !isAlsoName(cell.first),
  );
  if (!shared) return;
  const message = `This cell is merged over rows ${shared.first} to ${shared.last}, and each of them gets its seats. If they share them, read the file with "quotas from".`;
  reading.report(warning('merged-cell', message, { row: shared.first, column: column.index + 1 }));
}
