import type { Allocation } from '../../engine/model/allocation.js';
import { amountAt } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { figuresOf } from '../measures/figures.js';
import { notesOn, omittedNote } from '../sentences/notes.js';
import { readableNumber } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { holdingsOf, isAssignment, placementsOf } from '../measures/holdings.js';
import { shareWriter } from '../sentences/odds.js';
import { summarized } from '../report.js';
import type { LotteryReport, RunReport, SummarizedResult, Writer } from '../report.js';
import { violationCount } from '../measures/summary.js';
import { placingSentences } from '../sentences/placing.js';
import type { Table, TableCell } from './tables.js';
import { workbook } from './workbook.js';
import type { Sheet } from './workbook.js';
import { RECORD_SHEET } from '../../engine/model/draw-record.js';
import type { DrawRecord } from '../../engine/model/draw-record.js';
import { recordOf } from '../../engine/rounds/record.js';
import { reserveCells, reserveColumns } from '../measures/pools.js';
import { moveTables, waitingTables, carriedCells, carriedHeadings, choiceCell } from './agent-tables.js';
import { listTables } from './object-lists.js';
import { objectsTable, seatTables } from './object-tables.js';
import { breakdownFigures, countCell, oneLine, stepTables, violationTables } from './tables.js';
import { sheetNames } from './sheet-names.js';

const DECIMALS = 4;
/** Columns' widths, in characters. */
const [NUMBER, NAME, CUTOFF, SENTENCE] = [14, 28, 60, 120];
/** The headings of columns that hold numbers or single words. */
const NARROW =
  /^(share|fraction|status|position|place|seats|filled|applicants|wanted|unplaced|wronged|grade)$|choice$|(number|three|groups)$/i;

export const XLSX: Writer = {
  run(given, { notation }) {
    // Programs find sheets and columns by their names.
    const report = { ...given, nouns: undefined };
    const results = summarized(report);
    const numbered = (sheetsOf: (result: SummarizedResult) => Sheet[]): Sheet[] =>
      results.flatMap((result, index) =>
        sheetsOf(result).map((sheet) =>
          results.length > 1 ? { ...sheet, title: `${sheet.title} ${index + 1}` } : sheet,
        ),
      );
    const sheets = numbered((result) => resultSheets(report, result, notation));
    const lists = numbered(({ allocation }) =>
      report.perObject ? listTables(report, allocation, isAssignment(allocation)).map(sheetOf) : [],
    );
    const names = sheetNames(
      lists.map(({ title }) => title),
      sheets.map(({ title }) => title),
    );
    return workbook(
      [...lists.map((list, at) => ({ ...list, title: names[at] })), ...sheets],
      decimalsOf(notation),
    );
  },

  lottery(report, { notation }) {
    const columns = ['assignment', 'weight', 'fraction', 'agent', 'object'];
    const sheet = {
      title: 'Lottery',
      columns,
      widths: [NUMBER, NUMBER, NUMBER, NAME, NAME],
      rows: lotteryRows(report),
    };
    return workbook([sheet], decimalsOf(notation));
  },
};

function decimalsOf(notation?: Notation): number {
  return typeof notation === 'number' ? notation : DECIMALS;
}

function resultSheets(report: RunReport, result: SummarizedResult, notation?: Notation): Sheet[] {
  const { problem, by, anonymous } = report;
  const { allocation } = result;
  const tables = [
    ...(by ? [breakdownFigures(problem, result, by)] : []),
    objectsTable(report, result, notation, countCell),
    ...seatTables(report, result, notation, countCell),
    ...moveTables(report, allocation),
    ...waitingTables(report, allocation),
  ];
  return [
    ...(anonymous
      ? []
      : [sheetOf(allocation.draw ? drawTable(report, allocation) : sharesTable(report, allocation))]),
    summarySheet(problem, result),
    ...tables.map(sheetOf),
    ...stepTables(problem, result, notation).map((table) => ({ ...table, widths: [NUMBER, SENTENCE] })),
    ...violationTables(problem, result, notation).map((table) => ({ ...table, widths: [NAME, SENTENCE] })),
    ...(allocation.draw?.order && !anonymous ? [recordSheet(recordOf(problem, allocation))] : []),
  ];
}

function sheetOf(table: Table): Sheet {
  const widthOf = (heading: string): number =>
    NARROW.test(heading) ? NUMBER : heading === 'Cutoff' ? CUTOFF : NAME;
  function* rows(): Iterable<TableCell[]> {
    for (const row of table.rows) yield row.map((cell) => (typeof cell === 'string' ? oneLine(cell) : cell));
  }
  return { ...table, widths: table.columns.map(widthOf), rows: rows() };
}

function sharesTable(report: RunReport, allocation: Allocation): Table {
  const { problem } = report;
  const fractionText = shareWriter(allocation, (share) => readableNumber(share, 'fractions'));
  function* rows(): Iterable<TableCell[]> {
    for (const [agent, name] of problem.agents.entries()) {
      for (const { entry, object, choice } of holdingsOf(problem, allocation, agent)) {
        const share = { n: amountAt(allocation, entry), d: allocation.denominator };
        yield [
          name,
          problem.objects[object],
          share,
          fractionText(entry),
          choiceCell(choice),
          ...carriedCells(report, agent),
        ];
      }
    }
  }
  const columns = ['agent', 'object', 'share', 'fraction', 'choice'];
  return { title: 'Odds', columns: [...columns, ...carriedHeadings(report, columns)], rows: rows() };
}

function drawTable(report: RunReport, assignment: Allocation): Table {
  const { problem } = report;
  const numbers = assignment.draw?.order?.numbers;
  function* rows(): Iterable<TableCell[]> {
    for (const { agent, object, choice } of placementsOf(problem, assignment)) {
      yield [
        problem.agents[agent],
        problem.objects[object] ?? '',
        choiceCell(choice),
        ...(numbers ? [numbers[agent]] : []),
        ...reserveCells(problem, assignment, agent),
        ...carriedCells(report, agent),
      ];
    }
  }
  const columns = [
    'agent',
    'object',
    'choice',
    ...(numbers ? ['lottery number'] : []),
    ...reserveColumns(problem, 'reserve'),
  ];
  return { title: 'Assignment', columns: [...columns, ...carriedHeadings(report, columns)], rows: rows() };
}

/** What the next round reads, beside the assignment. */
function recordSheet({ round, byPriority, objects, order, ordersAt, declined, places }: DrawRecord): Sheet {
  function* rows(): Iterable<TableCell[]> {
    yield ['round', '', round];
    yield ['by priority', '', byPriority ? 'yes' : 'no'];
    for (const object of objects) yield ['object', '', object];
    for (const agent of declined) yield ['declined', agent];
    for (const { agent, reserve } of places) if (reserve) yield ['reserve', agent, reserve];
    for (const agent of order) yield ['order', agent];
    for (const [object, agents] of ordersAt ?? [])
      for (const agent of agents) yield ['order at', agent, object];
  }
  return { ...RECORD_SHEET, widths: [NUMBER, NAME, NAME], rows: rows() };
}

function summarySheet(problem: Problem, { name, allocation, judgement, summary }: SummarizedResult): Sheet {
  const rows = [
    ...figuresOf(problem, summary).map(({ label, value, outOf }) => [label, countCell(value), outOf]),
    ['Violations', violationCount(judgement)],
    ['Agents wronged', judgement.wronged, problem.agents.length],
    ...[
      ...placingSentences(problem, allocation, summary),
      ...notesOn(problem, allocation),
      ...omittedNote(problem, judgement),
    ].map((note) => [note]),
  ];
  return { title: 'Summary', columns: [name, 'Number', 'Out of'], widths: [NAME, NUMBER, NUMBER], rows };
}

function* lotteryRows({ problem, terms }: LotteryReport): Iterable<TableCell[]> {
  let number = 0;
  for (const { weight, assignment } of terms) {
    const start = [++number, weight, readableNumber(weight, 'fractions')];
    for (const { agent, object } of placementsOf(problem, assignment))
      yield [...start, problem.agents[agent], problem.objects[object] ?? ''];
  }
}
