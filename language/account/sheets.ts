import type { Analysis, DataSource } from '../analysis/analysis.js';
import { fileNameOf } from '../analysis/sources/data-cache.js';
import type { Loaded } from '../analysis/sources/sources.js';
import { isHiddenColumn, rowNumber } from '../data/formats/table.js';
import type { ColumnRole } from '../data/ledger.js';
import { letterOf, textIn } from '../data/sheet/sheet.js';
import type { Column, Sheet } from '../data/sheet/sheet.js';
import { groupBy } from '../engine/algorithms/group-by.js';
import type { ColumnUse, DroppedRows, FileAccount, SheetAccount, StatementAccount } from './types.js';

const MOST_COLUMNS = 2000;
const FIRST_ROWS = 5;
const NUMBERS_LISTED = 10;
const LONGEST_CELL = 200;

/** What the whole numbers of a table are called, where its keyword does not say. */
const COUNTS: Record<string, string> = {
  capacities: 'seats',
  quotas: 'shared seats',
  reserves: 'reserved seats',
};

/** A `from` clause, with the first word of its statement. */
export interface SheetReading extends Readonly<Loaded> {
  readonly keyword: string;
  readonly range: DataSource['range'];
}

/** In the order of the text. */
export function readingsOf({ sources, syntax }: Analysis): SheetReading[] {
  return syntax.statements.flatMap((statement) => {
    const source =
      'source' in statement && sources.find(({ reading }) => reading && reading.clause === statement.source);
    if (!source) return [];
    const keyword =
      'table' in statement
        ? statement.table
        : 'side' in statement
          ? statement.side
          : statement.$type === 'Declined'
            ? 'declined'
            : 'allocation';
    return { ...source.reading!, keyword, range: source.range };
  });
}

export function sheetNameOf({ file }: SheetReading): string | undefined {
  return file?.kind === 'table' ? file.workbook?.sheet : undefined;
}

export function fileAccounts(readings: readonly SheetReading[]): FileAccount[] {
  return Array.from(
    groupBy(readings, ({ uri }) => uri),
    ([uri, all]) => {
      const parsed = all.filter(({ file }) => file);
      const { file } = parsed[0] ?? {};
      const sheets =
        (file?.kind === 'table' && file.workbook?.sheets) ||
        (file ? [{ name: undefined, hidden: false }] : []);
      return {
        uri,
        name: fileNameOf(uri),
        sheets: sheets.map(({ name, hidden }) => {
          const own = parsed.filter((reading) => sheetNameOf(reading) === name);
          return {
            name,
            hidden,
            statements: own.map(statementAccount),
            ...contentsOf(
              own.flatMap(({ ledger }) => ledger.sheet ?? []),
              own,
            ),
          };
        }),
      };
    },
  );
}

/** The columns that the file itself has, whichever statement has seen them. */
export function columnsOf(sheets: readonly Sheet[]): Column[] {
  const all = sheets
    .flatMap(({ columns, setAside = [] }) => [...columns, ...setAside])
    .filter(({ madeFrom }) => !madeFrom);
  return Array.from(groupBy(all, ({ index }) => index).values(), ([column]) => column).sort(
    (a, b) => a.index - b.index,
  );
}

export function contentsOf(
  sheets: readonly Sheet[],
  readings: readonly SheetReading[] = [],
): Pick<SheetAccount, 'columns' | 'columnCount' | 'firstRows'> {
  const [sheet] = sheets;
  if (!sheet) return { columns: [], columnCount: 0, firstRows: [] };
  const all = columnsOf(sheets);
  const columns = all.slice(0, MOST_COLUMNS);
  const written = { ...sheet, table: sheet.written };
  return {
    columnCount: all.length,
    columns: columns.map(({ index, heading }) => ({
      index,
      letter: letterOf(index),
      heading,
      hidden: isHiddenColumn(sheet.table, index),
      uses: readings.flatMap((reading) => useOf(reading, index) ?? []),
    })),
    firstRows: Array.from(sheet.rows.subarray(0, FIRST_ROWS), (row) => ({
      number: rowNumber(sheet.table, row),
      cells: columns.map((column) => textIn(written, row, column).slice(0, LONGEST_CELL)),
    })),
  };
}

function useOf({ keyword, ledger }: SheetReading, index: number): ColumnUse | undefined {
  const role = ledger.roles.get(index) ?? (ledger.sheet?.filter?.index === index ? FILTER : undefined);
  return role && { keyword, role, text: role === FILTER ? 'chooses the rows' : roleText(role, keyword) };
}

const FILTER: ColumnRole = { kind: 'group' };

function roleText(role: ColumnRole, keyword: string): string {
  switch (role.kind) {
    case 'names':
      return `${role.side}s`;
    case 'choice':
      return `${keyword === 'priorities' ? 'place' : 'choice'} ${role.place}`;
    case 'list':
      return 'whole ranking';
    case 'count':
      return COUNTS[keyword] ?? keyword;
    case 'group':
      return 'groups';
    case 'period':
      return 'periods';
    case 'time':
      return 'time of the answer';
    case 'rule':
      return keyword === 'agents' || keyword === 'objects' ? 'in a rule' : keyword;
    default: {
      const what = keyword === 'preferences' ? role.kind : keyword === 'allocation' ? 'shares' : keyword;
      return role.of === undefined ? what : `${what} for ${role.of}`;
    }
  }
}

function statementAccount({
  keyword,
  range,
  layout,
  ledger: { sheet, dropped },
  file,
}: SheetReading): StatementAccount {
  if (!sheet)
    return {
      keyword,
      range,
      layout,
      rowsUsed: file?.kind === 'preflib' ? file.lines.length : 0,
      rowsDropped: [],
    };
  const all = [...sheet.dropped, ...dropped].sort((a, b) => a.row - b.row);
  const rowsDropped = Array.from(
    groupBy(all, ({ reason }) => reason),
    ([reason, rows]): DroppedRows => ({
      reason,
      count: rows.length,
      numbers: rows.slice(0, NUMBERS_LISTED).map(({ row }) => rowNumber(sheet.table, row)),
    }),
  );
  return {
    keyword,
    range,
    layout,
    rowsUsed: layout === undefined ? 0 : sheet.rows.length - dropped.length,
    rowsDropped,
  };
}
