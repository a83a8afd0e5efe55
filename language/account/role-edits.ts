/** The edits that give a column another role. */
import type { Analysis } from '../analysis/analysis.js';
import type { Fix } from '../analysis/diagnostic.js';
import { optionsText, sameRows } from '../data/options.js';
import type { ReadOptions } from '../data/options.js';
import { nameOf } from '../data/sheet/columns.js';
import { isNumeric } from '../data/sheet/sheet.js';
import type { Column } from '../data/sheet/sheet.js';
import { replacement } from '../syntax/repairs.js';
import { insertionAfterTables } from './rule-edits.js';
import { columnsOf, readingsOf, sheetNameOf } from './sheets.js';
import type { SheetReading } from './sheets.js';

/** The tables that one column of numbers can give, by who has the rows. */
const COUNTS = {
  agent: { demands: 'How many each agent gets', weights: 'Weights in the lottery' },
  object: { capacities: 'Seats', minimums: 'The fewest with whom it runs' },
};

type Change = [title: string, options: ReadOptions];

/** Each is titled with the role that the column would then have. */
export function roleChanges(
  analysis: Analysis,
  uri: string,
  sheet: string | undefined,
  index: number,
): Fix[] {
  const { reporter } = analysis.scope;
  const all = readingsOf(analysis);
  const readings = all.filter((each) => each.uri === uri && sheetNameOf(each) === sheet && each.ledger.sheet);
  const columns = columnsOf(readings.map(({ ledger }) => ledger.sheet!));
  const column = columns.find((each) => each.index === index);
  if (!column) return [];
  const fixes = new Map<string, Fix['edits']>();
  for (const reading of readings) {
    for (const [title, options] of changesOf(reading, column, columns)) {
      const text =
        `from ${reading.clause.path.text} ${optionsText({ ...reading.options, ...options })}`.trim();
      fixes.set(title, [
        ...(fixes.get(title) ?? []),
        ...reporter.fix(replacement(title, reading.clause, text)).edits,
      ]);
    }
  }
  const [{ clause, options, ledger }] = readings;
  const side = [...ledger.roles.values()].find((role) => role.kind === 'names')?.side;
  const isWritten = (keyword: string): boolean => all.some((reading) => reading.keyword === keyword);
  for (const [keyword, title] of Object.entries(side && isNumeric(column) ? COUNTS[side] : {})) {
    if (isWritten(keyword)) continue;
    const given = optionsText({ ...sameRows(options), columns: [nameOf(ledger.sheet!, column)] });
    const line = `${keyword} from ${clause.path.text} ${given}`;
    // Written rows would override the file's.
    const block = analysis.syntax.statements.find(
      (statement) => 'table' in statement && statement.table === keyword,
    );
    const edit = block
      ? { start: block.start, end: block.end, text: line }
      : insertionAfterTables(analysis, line);
    fixes.set(title, reporter.fix({ title, edits: [edit] }).edits);
  }
  return Array.from(fixes, ([title, edits]) => ({ title, edits }));
}

function changesOf(
  { keyword, options, ledger: { roles, sheet } }: SheetReading,
  column: Column,
  all: readonly Column[],
): Change[] {
  const role = roles.get(column.index);
  const name = nameOf(sheet!, column);
  const placeOf = ({ index }: Column): number => {
    const each = roles.get(index);
    return each?.kind === 'choice' ? each.place : 0;
  };
  const choices = all
    .filter(placeOf)
    .sort((a, b) => placeOf(a) - placeOf(b))
    .map((each) => nameOf(sheet!, each));
  const across = all
    .filter(({ index }) => 'of' in (roles.get(index) ?? {}))
    .map((each) => nameOf(sheet!, each));
  const kept = options.except?.filter((other) => other !== name);
  const except = kept?.length ? kept : undefined;
  const changes: (Change | false)[] = [
    role?.kind !== 'names' && !choices.includes(name) && ['The names of the rows', { id: name, except }],
  ];
  const others = choices.filter((other) => other !== name);
  for (let place = 1; choices.length > 0 && role?.kind !== 'names' && place <= others.length + 1; place++) {
    if (place !== placeOf(column))
      changes.push([`Choice ${place}`, { columns: others.toSpliced(place - 1, 0, name), except }]);
  }
  const countKeyword = { ...COUNTS.agent, ...COUNTS.object }[keyword as 'demands'];
  changes.push(
    !role &&
      across.length > 0 &&
      column.filled > 0 && ['One more column of the matrix', { columns: [...across, name], except }],
    !role && countKeyword !== undefined && isNumeric(column) && [countKeyword, { columns: [name], except }],
    choices.includes(name) && others.length > 0 && ['Not used', { columns: others }],
    across.includes(name) &&
      across.length > 1 && [
        'Not used',
        options.columns
          ? { columns: across.filter((other) => other !== name) }
          : { except: [...(kept ?? []), name] },
      ],
  );
  return changes.filter((change) => change !== false);
}
