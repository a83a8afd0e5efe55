import type { Allocation } from '../../engine/model/allocation.js';
import { amountAt } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Ratio } from '../../engine/ratio.js';
import { UNLISTED } from '../measures/choices.js';
import { figuresOf } from '../measures/figures.js';
import { notesOn, omittedNote } from '../sentences/notes.js';
import { readableNumber } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { holdingsOf, placementsOf } from '../measures/holdings.js';
import { shareWriter } from '../sentences/odds.js';
import { summarized } from '../report.js';
import type { LotteryReport, SummarizedResult, Writer } from '../report.js';
import { violationCount } from '../measures/summary.js';
import { placingSentences } from '../sentences/placing.js';
import { moveTables, objectsTable, stepTables, violationTables, waitingTables } from './tables.js';
import type { TableCell } from './tables.js';
import { workbook } from './workbook.js';
import type { Sheet } from './workbook.js';
import { RECORD_SHEET } from '../../engine/model/draw-record.js';
import type { DrawRecord } from '../../engine/model/draw-record.js';
import { recordOf } from '../../engine/rounds/record.js';
import { reserveCells, reserveColumns } from '../measures/pools.js';
import { seatTables } from './seat-tables.js';

const DECIMALS = 4;
/** Columns' widths, in characters. */
const [NUMBER, NAME, SENTENCE] = [14, 28, 120];

export const XLSX: Writer = {
  run(report, { notation }) {
    const results = summarized(report);
    const sheets = results.flatMap((result, index) =>
      resultSheets(report.problem, result, notation).map((sheet) =>
        results.length > 1 ? { ...sheet, title: `${sheet.title} ${index + 1}` } : sheet,
      ),
    );
    return workbook(sheets, decimalsOf(notation));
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

function resultSheets(problem: Problem, result: SummarizedResult, notation?: Notation): Sheet[] {
  const { allocation } = result;
  return [
    allocation.draw ? drawSheet(problem, allocation) : oddsSheet(problem, allocation),
    summarySheet(problem, result),
    {
      ...objectsTable(problem, result, notation, count),
      widths: [NAME, NUMBER, NUMBER, NUMBER, NUMBER, NUMBER, NAME],
    },
    ...seatTables(problem, result, notation, count).map((table) => ({
      ...table,
      widths: table.columns.map((_, at, all) => (at === 0 || at === all.length - 1 ? NAME : NUMBER)),
    })),
    ...moveTables(problem, allocation).map((table) => ({ ...table, widths: [NAME, NAME, NAME] })),
    ...waitingTables(problem, allocation).map((table) => ({
      ...table,
      widths: [NAME, ...(problem.grades ? [NUMBER] : []), NUMBER, NAME],
    })),
    ...stepTables(problem, result, notation).map((table) => ({ ...table, widths: [NUMBER, SENTENCE] })),
    ...violationTables(problem, result, notation).map((table) => ({ ...table, widths: [NAME, SENTENCE] })),
    ...(allocation.draw?.order ? [recordSheet(recordOf(problem, allocation))] : []),
  ];
}

function oddsSheet(problem: Problem, allocation: Allocation): Sheet {
  const fractionText = shareWriter(allocation, (share) => readableNumber(share, 'fractions'));
  function* rows(): Iterable<TableCell[]> {
    for (const [agent, name] of problem.agents.entries()) {
      for (const { entry, object, choice } of holdingsOf(problem, allocation, agent)) {
        const share = { n: amountAt(allocation, entry), d: allocation.denominator };
        yield [name, problem.objects[object], share, fractionText(entry), choiceCell(choice)];
      }
    }
  }
  const columns = ['agent', 'object', 'share', 'fraction', 'choice'];
  return { title: 'Odds', columns, widths: [NAME, NAME, NUMBER, NUMBER, NUMBER], rows: rows() };
}

function drawSheet(problem: Problem, assignment: Allocation): Sheet {
  const numbers = assignment.draw?.order?.numbers;
  function* rows(): Iterable<TableCell[]> {
    for (const { agent, object, choice } of placementsOf(problem, assignment)) {
      yield [
        problem.agents[agent],
        problem.objects[object] ?? '',
        choiceCell(choice),
        ...(numbers ? [numbers[agent]] : []),
        ...reserveCells(problem, assignment, agent),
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
  return {
    title: 'Assignment',
    columns,
    widths: columns.map((_, at) => (at < 2 ? NAME : NUMBER)),
    rows: rows(),
  };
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
    ...figuresOf(problem, summary).map(({ label, value, outOf }) => [label, count(value), outOf]),
    ['Violations', violationCount(judgement)],
    ['Agents wronged', judgement.wronged, problem.agents.length],
    ...[
      ...placingSentences(problem, allocation, summary),
      ...notesOn(problem, allocation),
      ...omittedNote(judgement),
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

function choiceCell(choice: number): TableCell {
  return choice === UNLISTED ? '' : choice + 1;
}

/** A whole number is shown without decimals. */
function count(value: Ratio): TableCell {
  return value.n % value.d === 0n ? Number(value.n / value.d) : value;
}
