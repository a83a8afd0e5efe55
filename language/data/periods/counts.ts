import { holdsYesOrNo } from '../readers/eligibility.js';
import { cleanName, looseKey } from '../match.js';
import type { ReadOptions } from '../options.js';
import { nameOf } from '../sheet/columns.js';
import { narrowed } from '../sheet/id-column.js';
import { partOf } from '../sheet/samples.js';
import { isNumeric, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { namesPeriod } from '../sheet/vocabulary.js';
import type { CountEntry, Entries, NameSpace, Reading } from '../types.js';
import { yesOrNo } from '../values/levels.js';
import { byRows, isHeadedFor, objectsIn } from './split.js';

/** In place of an id: nobody ranks the object in this period. Each has a number of its own. */
const UNRANKED = 1 << 24;

/**
 * Seats or minimums for objects that run in several periods. An object's number holds in each, unless the file has
 * a row or a column for each period. A period's column of yes and no says whether the object runs then.
 */
export function countsOfPeriods(
  sheet: Sheet,
  periods: readonly string[],
  reading: Reading,
  read: (sheet: Sheet, reading: Reading) => Entries<CountEntry>,
): Entries<CountEntry> {
  const keys = new Set(periods.map(looseKey));
  const when = narrowed(
    sheet.columns,
    ({ heading }) => namesPeriod(heading) && !periods.some((period) => heading.includes(period)),
  ).find(
    ({ sample }) => partOf(sample, (text) => keys.has(looseKey(text))) > 0.5 && sample.length >= keys.size,
  );
  const byRow = when && (!isNumeric(when) || namesPeriod(when.heading)) ? byRows(sheet, when) : undefined;
  const headed = periods.map((period) => sheet.columns.find((column) => isHeadedFor(sheet, column, period)));
  const flags = headed.every((column) => column && holdsYesOrNo(column));
  const reported = new Set<string>();
  const report: Reading['report'] = (issue) =>
    reported.size < reported.add(JSON.stringify([issue.message, issue.cell])).size && reading.report(issue);
  if (byRow) reading.ledger.use(when, { kind: 'period' });
  const parts = periods.flatMap((period, at) => {
    const part = byRow ? byRow.find(({ name }) => looseKey(name) === looseKey(period))?.sheet : sheet;
    if (!part) return [];
    const own = headed[at];
    const columns = part.columns.filter((column) => !headed.includes(column) || (column === own && !flags));
    const options: ReadOptions = own && !flags && isNumeric(own) ? { columns: [nameOf(sheet, own)] } : {};
    const objects = withUnranked(objectsIn(reading.objects, period));
    const { layout, entries } = read(
      { ...part, columns },
      { ...reading, options: { ...options, ...reading.options }, objects, report },
    );
    const ranked = entries.filter(({ id }) => id < UNRANKED);
    return { layout, entries: flags ? ranked.map(closedUnless(sheet, own!, reading)) : ranked };
  });
  return {
    layout: `${parts[0]?.layout ?? 'nothing'}, in each period`,
    entries: parts.flatMap(({ entries }) => entries),
  };
}

function withUnranked(objects: NameSpace): NameSpace {
  const others = new Map<string, number>();
  const other = (key: string): number => others.get(key) ?? others.set(key, UNRANKED + others.size).get(key)!;
  return { ...objects, idOf: (text) => (objects.knows(text) ? objects.idOf(text) : other(looseKey(text))) };
}

function closedUnless(
  sheet: Sheet,
  runs: Column,
  { ledger }: Reading,
): (entry: Entries<CountEntry>['entries'][number]) => Entries<CountEntry>['entries'][number] {
  ledger.use(runs, { kind: 'period' });
  return (entry) => {
    const row = sheet.rows.findLast((each) => sheet.table.lines[each] <= entry.cell.row)!;
    return yesOrNo(cleanName(textIn(sheet, row, runs))) ? entry : { ...entry, count: 0 };
  };
}
