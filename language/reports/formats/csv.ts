import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { escapeCsv } from '../escape.js';
import { exactNumber } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { holdingsOf, isAssignment, placementsOf } from '../measures/holdings.js';
import { shareWriter } from '../sentences/odds.js';
import { summarized } from '../report.js';
import type { RunReport, Style, SummarizedResult, Writer } from '../report.js';
import { reserveCells, reserveColumns } from '../measures/pools.js';
import { placesBefore } from '../measures/rolls.js';
import { carriedCells, carriedHeadings } from './agent-tables.js';
import { listTables } from './object-lists.js';
import { objectsTable } from './object-tables.js';
import { breakdownFigures, countCell } from './tables.js';
import type { Table, TableCell } from './tables.js';

const BYTE_ORDER_MARK = '\ufeff';

type AgentRow = readonly [agent: number, cells: string];

export const CSV: Writer = {
  /** The shares or the assignment. One table is all that it holds, so a breakdown or the objects take their place. */
  run(report, style) {
    const { problem, results, by, anonymous } = report;
    if (by) return tablesCsv(report, style, (result) => [breakdownFigures(problem, result, by)]);
    if (anonymous)
      return tablesCsv(report, style, (result) => [
        objectsTable({ ...report, nouns: undefined }, result, style.notation, countCell),
      ]);
    const drawn = results.length > 0 && results.every(({ allocation }) => allocation.draw);
    return agentsCsv(report, style, drawn);
  },

  lists(report, style) {
    const certain = report.results.every(({ allocation }) => isAssignment(allocation));
    return tablesCsv(report, style, ({ allocation }) => listTables(report, allocation, certain));
  },

  *lottery({ problem, terms }, style) {
    yield `${encodingMark({ problem }, style)}assignment,weight,${placeHeadings(problem).join(',')}\n`;
    let count = 0;
    for (const { weight, assignment } of terms) {
      const start = `${++count},${exactNumber(weight, style.notation)},`;
      for (const [, row] of placeRows(problem, assignment)) yield `${start}${row}\n`;
    }
  },
};

function* agentsCsv(report: RunReport, style: Style, drawn: boolean): Iterable<string> {
  const { problem, results } = report;
  const several = results.length > 1;
  const last = several ? ['allocation'] : [];
  const own = drawn ? placeHeadings(problem, results[0].allocation) : ['agent', 'object', 'share'];
  yield (
    encodingMark(report, style) + csvLine([...own, ...carriedHeadings(report, [...own, ...last]), ...last])
  );
  for (const { name, allocation } of results) {
    const rows = drawn ? placeRows(problem, allocation) : shareRows(problem, allocation, style.notation);
    for (const [agent, row] of rows) {
      const more = [...carriedCells(report, agent), ...(several ? [name] : [])];
      yield more.length > 0 ? `${row},${csvLine(more)}` : `${row}\n`;
    }
  }
}

/** The rows of tables that all have the same columns. */
function* tablesCsv(
  report: RunReport,
  style: Style,
  tablesOf: (result: SummarizedResult) => Table[],
): Iterable<string> {
  const several = report.results.length > 1;
  const text = (cell: TableCell): string =>
    typeof cell === 'object' ? exactNumber(cell, style.notation) : `${cell}`;
  let headed = false;
  for (const result of summarized(report)) {
    for (const { columns, rows } of tablesOf(result)) {
      if (!headed)
        yield encodingMark(report, style) + csvLine([...columns, ...(several ? ['allocation'] : [])]);
      headed = true;
      for (const row of rows) yield csvLine([...row.map(text), ...(several ? [result.name] : [])]);
    }
  }
}

export function csvLine(cells: readonly string[]): string {
  return `${cells.map(escapeCsv).join(',')}\n`;
}

/** Without the mark, Excel misreads every letter outside ASCII. With it, many scripts misread the header. */
export function encodingMark(
  { problem, columns = [], by }: Pick<RunReport, 'problem' | 'columns' | 'by'>,
  { toFile }: Style,
): string {
  const carried = [...columns, ...(by ? [by] : [])].flatMap(({ heading, cells }) => [[heading], cells]);
  const foreign = (texts: readonly string[]): boolean => texts.some((text) => /\P{ASCII}/u.test(text));
  return toFile && [problem.agents, problem.objects, ...carried].some(foreign) ? BYTE_ORDER_MARK : '';
}

function* shareRows(problem: Problem, allocation: Allocation, notation?: Notation): Iterable<AgentRow> {
  const objects = problem.objects.map(escapeCsv);
  const shareText = shareWriter(allocation, (share) => exactNumber(share, notation));
  for (let agent = 0; agent < problem.agents.length; agent++) {
    const name = escapeCsv(problem.agents[agent]);
    for (const { entry, object } of holdingsOf(problem, allocation, agent)) {
      yield [agent, `${name},${objects[object]},${shareText(entry)}`];
    }
  }
}

function placeHeadings(problem: Problem, assignment?: Allocation): string[] {
  const before = assignment?.draw?.offers ? ['before'] : [];
  return ['agent', 'object', ...reserveColumns(problem, 'reserve'), ...before];
}

function* placeRows(problem: Problem, assignment: Allocation): Iterable<AgentRow> {
  const before = placesBefore(assignment);
  for (const { agent, object } of placementsOf(problem, assignment)) {
    const cells = [
      problem.agents[agent],
      problem.objects[object] ?? '',
      ...reserveCells(problem, assignment, agent),
      ...(before ? [problem.objects[before(agent, object)] ?? ''] : []),
    ];
    yield [agent, cells.map(escapeCsv).join(',')];
  }
}
