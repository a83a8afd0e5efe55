import type { DataFile } from '../formats/file.js';
import { rewritten } from '../formats/rewrite.js';
import { BLANK, rowNumber } from '../formats/table.js';
import type { Table } from '../formats/table.js';
import { isSpaced, withTextOptions } from '../formats/text/text-table.js';
import { doubt, fail, failOn, listed, shown } from '../issues.js';
import { looseKey } from '../match.js';
import { memo } from '../memo.js';
import type { ReadOptions } from '../options.js';
import type { NameSpace, Reading } from '../types.js';
import { withJoined } from './added-columns.js';
import { chosenColumns, columnNamed, knownShare } from './columns.js';
import { isIdHeading, namesOf } from './id-column.js';
import { withoutSeatsRow } from './seats-row.js';
import { labelOf, profiled, sheetOf, sheetUnder, textIn } from './sheet.js';
import type { Column, Sheet } from './sheet.js';
import { isHeading } from './vocabulary.js';
import type { Noun } from './vocabulary.js';

const RANKINGS = ['preferences', 'priorities'];

/** The sheet of a file that should hold `what`, with rows for the agents or for the objects. */
export function openSheet(file: DataFile, reading: Reading, noun: Noun, what: string): Sheet {
  if (file.kind === 'preflib') fail('wrong-file', `A PrefLib file holds rankings, not ${what}.`);
  const { options, ledger } = reading;
  let sheet = headedSheet(withTextOptions(file, options), options);
  if ((options.id ?? options.headings) === undefined && startsWithData(sheet, reading, noun))
    sheet = sheetUnder(sheet.written, { row: -1, firstData: sheet.header.row });
  ledger.sheet = sheet;
  if (!/^(?:agent|object)s$/.test(what)) checkSpaces(sheet, options);
  if (sheet.rows.length === 0) {
    fail('empty-file', `This file has headings, but no rows of ${what} under them.`);
  }
  ledger.sheet = sheet = narrowedSheet(RANKINGS.includes(what) ? withoutSeatsRow(sheet) : sheet, options);
  sheet.warnings.forEach((issue) => reading.report(issue));
  return sheet;
}

/** Only a list of names can do with one column. Any other table may be separated by spaces. */
function checkSpaces({ table, columns }: Sheet, { separator }: ReadOptions): void {
  if (separator !== undefined || columns.length > 1 || !isSpaced(table)) return;
  const remedy = { answer: 'spaces separate its cells', options: { separator: ' ' }, sure: true };
  failOn(
    doubt('one-column', 'This file has no commas, semicolons or tabs between its cells.', undefined, [
      remedy,
    ]),
  );
}

function headedSheet(table: Table, { headings }: ReadOptions): Sheet {
  if (headings === undefined) return sheetOf(table);
  const row = headings === 0 ? -1 : table.lines.findIndex((_, at) => rowNumber(table, at) === headings);
  if (headings > 0 && row < 0) fail('bad-option', `Row ${headings} is empty, so it holds no headings.`);
  return sheetUnder(table, { row, firstData: row + 1 });
}

/** Whether a heading is itself a known name, like those below it. The first may be misspelt. */
function startsWithData({ columns, header, rows }: Sheet, reading: Reading, noun: Noun): boolean {
  const names = namesOf(reading, noun);
  const [first] = columns;
  if (header.row < 0 || !first) return false;
  if (columns.slice(0, 100).some(({ heading }) => isHeading(heading))) return false;
  const holds = (column: Column, side: NameSpace): boolean =>
    column.holds === 'text' && knownShare(column, side) > 0;
  if (names.knows(first.heading)) return rows.length === 0 || holds(first, names);
  const isAmongItsLike = (column: Column): boolean =>
    [reading.agents, reading.objects].some(
      (side) => side.declared && side.knows(column.heading) && holds(column, side),
    );
  return first.heading !== '' && holds(first, names) && columns.slice(1, 100).some(isAmongItsLike);
}

/** The sheet as the options `only`, `blank`, `id` and `except` leave it. */
function narrowedSheet(whole: Sheet, { only, blank, id, except }: ReadOptions): Sheet {
  const joined = typeof id === 'object' && id.length !== 1 ? id : undefined;
  if ((only ?? blank ?? joined ?? except) === undefined) return whole;
  return memo(whole, JSON.stringify([only, blank, joined, except]), () => {
    let sheet = only === undefined ? whole : withOnly(whole, only);
    if (blank) sheet = withBlanks(sheet, blank, joined?.length === 0);
    if (joined) {
      const columns = joined.map((name) => columnNamed(sheet, name).index);
      const heading = joined.join(' and ') || 'Row';
      sheet = profiled({
        ...sheet,
        table: withJoined(sheet.table, sheet.header, sheet.rows, heading, columns),
      });
    }
    const excepted = new Set(chosenColumns(sheet, { columns: except }));
    const columns = sheet.columns.filter((column) => !excepted.has(column));
    if (columns.length === 0) fail('bad-option', 'The option "except" leaves no column to read.');
    const setAside = [...excepted, ...(sheet.filter ? [sheet.filter] : [])];
    return { ...sheet, columns, setAside, time: columns.find((column) => column === sheet.time) };
  });
}

/** `day = Monday` keeps the rows that have that value in that column. */
function withOnly(sheet: Sheet, only: string): Sheet {
  const [, name, value] =
    /^(.*?) ?= ?(.*)$/s.exec(only) ??
    fail('bad-option', 'The option only takes a column and a value, as in (only: "Day = Monday").');
  const column = columnNamed(sheet, name);
  const wanted = looseKey(value);
  const isKept = (row: number): boolean => looseKey(textIn(sheet, row, column)) === wanted;
  const rows = sheet.rows.filter(isKept);
  if (rows.length === 0)
    fail(
      'empty-file',
      `No row has ${shown(value)} under ${shown(name)}, which holds ${listed(column.sample)}.`,
    );
  const reason = `for another ${shown(labelOf(column))}`;
  const others = Array.from(sheet.rows).flatMap((row) => (isKept(row) ? [] : { row, reason }));
  const kept = profiled({ ...sheet, rows, dropped: [...sheet.dropped, ...others] });
  const columns = kept.columns.filter(({ index }) => index !== column.index);
  return { ...kept, columns, filter: column };
}

/** Names are spared: an agent may be numbered 99 where that number means "not ranked". */
function withBlanks(sheet: Sheet, texts: readonly string[], nameless: boolean): Sheet {
  const keys = new Set(texts.map(looseKey));
  const isBlank = sheet.table.texts.map((text) => keys.has(looseKey(text)));
  const names = sheet.columns.filter((column, at) => (at === 0 && !nameless) || isIdHeading(column, 'agent'));
  const spared = new Set(names.map(({ index }) => index));
  const table = rewritten(sheet.table, (codes, row) => {
    if (row < sheet.header.firstData) return;
    codes.forEach((code, column) => isBlank[code] && !spared.has(column) && (codes[column] = BLANK));
  });
  return profiled({ ...sheet, table });
}
