/** A file with a ranking for each period is read period by period. Each object is then one in each: `Chess (Monday)`. */
import { compareNames } from '../../engine/names.js';
import { fail, failAtLimit, shown } from '../issues.js';
import { cleanName, looseKey } from '../match.js';
import { memo } from '../memo.js';
import { distinctCells } from '../sheet/column-values.js';
import { columnNamed, gridHeading } from '../sheet/columns.js';
import { labelOf, profiled, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import type { NameSpace, Reading } from '../types.js';
import { wordsOf } from '../values/ordinals.js';

const MOST_PERIODS = 100;

export interface Period {
  readonly name: string;
  /** The rows and the columns that are about it. */
  readonly sheet: Sheet;
}

/** One name is that of a column, whose values are the periods. Several are words in the headings of each one's columns. */
export function periodsOf(
  sheet: Sheet,
  names: readonly string[],
  { ledger }: Pick<Reading, 'ledger'>,
): Period[] {
  const column = names.length === 1 ? columnNamed(sheet, names[0]) : undefined;
  ledger.use(column, { kind: 'period' });
  return memo(sheet, `periods ${JSON.stringify(names)}`, () =>
    column ? byRows(sheet, column) : byColumns(sheet, names),
  );
}

/** In the order of their names, which the order of the rows then does not change. */
export function byRows(sheet: Sheet, column: Column): Period[] {
  const { texts } = distinctCells(sheet, sheet.rows, [column]);
  if (texts.length > MOST_PERIODS) failAtLimit(MOST_PERIODS, 'periods');
  if (column.filled < sheet.rows.length)
    fail('missing-name', `Some rows have no period under ${shown(labelOf(column))}. Fill it in.`);
  const names = new Map(
    texts
      .toSorted(compareNames)
      .reverse()
      .map((text) => [looseKey(text), cleanName(text)]),
  );
  return [...names].reverse().map(([key, name]) => {
    const rows = sheet.rows.filter((row) => looseKey(textIn(sheet, row, column)) === key);
    const own = profiled({ ...sheet, rows, filter: column });
    return {
      name,
      sheet: {
        ...own,
        columns: own.columns.filter(({ index }) => sheet.columns.some((each) => each.index === index)),
      },
    };
  });
}

function byColumns(sheet: Sheet, names: readonly string[]): Period[] {
  const owned = names.map((name) => sheet.columns.filter((column) => isHeadedFor(sheet, column, name)));
  const missing = names.find((_, at) => owned[at].length === 0);
  if (missing !== undefined)
    fail('unknown-column', `No heading in this file has the period ${shown(missing)} in it.`);
  const all = new Set(owned.flat());
  return names.map((name, at) => ({
    name,
    sheet: {
      ...sheet,
      columns: sheet.columns.filter((column) => !all.has(column) || owned[at].includes(column)),
    },
  }));
}

export function isHeadedFor(sheet: Sheet, column: Column, period: string): boolean {
  const question = gridHeading(sheet, column)?.question ?? column.alias;
  return ` ${[...wordsOf(question), ...column.words].join(' ')} `.includes(` ${wordsOf(period).join(' ')} `);
}

/** `Chess (Mon)` has its period already. */
export function inPeriod(object: string, period: string): string {
  const name = cleanName(object);
  const own = looseKey(/ \(([^()]+)\)$/.exec(name)?.[1] ?? '');
  const isShort = own.length >= 3 && /^\p{L}+$/u.test(period) && looseKey(period).startsWith(own);
  return isShort || own === looseKey(period) ? name : `${name} (${period})`;
}

export function withoutPeriod(name: string, period: string): string {
  return name.slice(0, name.endsWith(` (${period})`) ? -period.length - 3 : name.lastIndexOf(' ('));
}

/** The objects of one period, by the names that a file gives them. */
export function objectsIn(objects: NameSpace, period: string): NameSpace {
  return {
    declared: objects.declared,
    knows: (text) => objects.knows(inPeriod(text, period)),
    idOf: (text) => objects.idOf(inPeriod(text, period)),
  };
}
