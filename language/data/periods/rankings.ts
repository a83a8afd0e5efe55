import { IntList } from '../../engine/algorithms/int-list.js';
import { groupBy } from '../../engine/algorithms/group-by.js';
import { ColumnAttribute } from '../attribute.js';
import { WorksheetBuilder } from '../formats/table.js';
import { sheetRankings } from '../layouts/read.js';
import { Ledger } from '../ledger.js';
import { OpenNames } from '../open-names.js';
import { nameOf } from '../sheet/columns.js';
import { sheetUnder } from '../sheet/sheet.js';
import type { Sheet } from '../sheet/sheet.js';
import type { Rankings, Reading, Roster } from '../types.js';
import { isHeadedFor, objectsIn, periodsOf, withoutPeriod } from './split.js';
import type { Period } from './split.js';

/** Each agent's first choices of all the periods tie, and so do her second. */
export function rankingsOfPeriods(sheet: Sheet, names: readonly string[], reading: Reading): Rankings {
  const parts = periodsOf(sheet, names, reading).map((period) => readPeriod(period, names, reading));
  const places = parts.flatMap((part) => Array.from(part.keys, (key, at) => ({ key, part, at })));
  const byKey = groupBy(places, ({ key }) => key);
  const [start, item, rank] = [new IntList(), new IntList(), new IntList()];
  start.push(0);
  for (const own of byKey.values()) {
    const pairs = own.flatMap(({ part, at }) =>
      Array.from(part.item.subarray(part.start[at], part.start[at + 1]), (object, place) => ({
        object,
        rank: part.rank[part.start[at] + place],
      })),
    );
    for (const pair of pairs.sort((a, b) => a.rank - b.rank)) {
      item.push(pair.object);
      rank.push(pair.rank);
    }
    start.push(item.length);
  }
  return {
    layout: `${parts[0].layout}, in ${parts.length} periods`,
    keys: Int32Array.from(byKey.keys()),
    rows: Int32Array.from(byKey.values(), ([{ part, at }]) => part.rows[at]),
    start: start.toArray(),
    item: item.toArray(),
    rank: rank.toArray(),
    tiesFollowRows: parts.some(({ tiesFollowRows }) => tiesFollowRows),
  };
}

function readPeriod({ name, sheet }: Period, all: readonly string[], reading: Reading): Rankings {
  const own = all.length > 1 ? sheet.columns.filter((column) => isHeadedFor(sheet, column, name)) : [];
  // A period's only column is its one choice, or its list, whatever its heading says.
  const options =
    own.length === 1 ? { ...reading.options, columns: [nameOf(sheet, own[0])] } : reading.options;
  return sheetRankings(sheet, { ...reading, options, objects: objectsIn(reading.objects, name) }, 'agent');
}

/** All that is ranked in any period, with the columns "Object" and "Period". The reading of the wishes reports their faults. */
export function objectsOfPeriods(sheet: Sheet, names: readonly string[], reading: Reading): Roster {
  const periods = periodsOf(sheet, names, reading);
  const objects = new OpenNames();
  const report = (): void => {};
  const periodOf = periods.flatMap((period) => {
    const before = objects.index.names.length;
    readPeriod(period, names, { ...reading, agents: new OpenNames(), objects, report });
    return objects.index.names.slice(before).map(() => period.name);
  });
  const table = new WorksheetBuilder();
  const rows = objects.index.names.map((name, at) => [withoutPeriod(name, periodOf[at]), periodOf[at]]);
  [['Object', 'Period'], ...rows].forEach((cells) => {
    cells.forEach((text, column) => table.set(column, table.shared(text)));
    table.endRow(sheet.table.lines[Math.max(sheet.header.row, 0)]);
  });
  const members = Int32Array.from(rows, (_, at) => at + 1);
  const made = sheetUnder(table.finish(), { row: 0, firstData: 1 });
  return {
    layout: `choices in ${periods.length} periods`,
    names: objects.index.names,
    rows: members.map((row) => made.table.lines[row]),
    attributes: made.columns.map((column) => new ColumnAttribute(made, column, members)),
    periods: periods.map(({ name }) => name),
    ledger: new Ledger(),
  };
}
