/** The tables that Markdown, LaTeX, HTML and xlsx have in common. Rows are made as they are read. */
import type { RosterColumn } from '../../analysis/roster-columns.js';
import type { Violation } from '../../engine/properties/violation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Ratio } from '../../engine/ratio.js';
import { figureText, figuresOf, outcomeFigures } from '../measures/figures.js';
import { counted, readableNumber, wholeText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { holdingsOf } from '../measures/holdings.js';
import { capitalized, isAnonymous } from '../names.js';
import { notationFor } from '../notation.js';
import type { LotteryReport, Result, RunReport, SummarizedResult } from '../report.js';
import { describeEnd, describeStep } from '../sentences/steps.js';
import { describeViolation } from '../sentences/violations.js';
import { codeText, outcomesOf, violationCount } from '../measures/summary.js';
import { breakdownOf } from '../measures/breakdown.js';
import { violationTallies } from '../measures/violations.js';

/** Up to this many objects, or agents in a lottery, each has a column of its own. */
export const MOST_COLUMNS = 10;

/** Text, a whole number or a share. */
export type TableCell = string | number | Ratio;

export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: Iterable<readonly TableCell[]>;
}

export function withoutColumn({ title, columns, rows }: Table, heading: string): Table {
  const others = <Cell>(cells: readonly Cell[]): Cell[] => cells.filter((_, at) => columns[at] !== heading);
  return { title, columns: others(columns), rows: Array.from(rows, others) };
}

/** A whole number is shown without decimals. */
export function countCell(value: Ratio): TableCell {
  return value.n % value.d === 0n ? Number(value.n / value.d) : value;
}

/** A roster's cell may have several lines, as an address does. */
export function oneLine(cell: string): string {
  return cell.replace(/\s*\n\s*/g, ' ');
}

export function cellText(cell: TableCell, notation?: Notation): string {
  return typeof cell === 'object' ? readableNumber(cell, notation) : `${cell}`;
}

/** One table, or none where there is no violation. */
export function violationTables(problem: Problem, result: Result, notation?: Notation): Table[] {
  const { allocation, judgement } = result;
  if (violationCount(judgement) === 0) return [];
  const words = (fault: Violation): string =>
    describeViolation(problem, fault, notationFor(allocation, notation));
  const rows = isAnonymous(problem)
    ? violationTallies(problem, result).map(({ violation, count }) => [
        codeText(violation.code),
        `${counted(count, 'time')}, ${words(violation)}`,
      ])
    : judgement.violations.map((fault) => [codeText(fault.code), capitalized(words(fault))]);
  return [{ title: 'Violations', columns: ['Kind', 'What happens'], rows }];
}

/** One table, or none where no steps were recorded. */
export function stepTables(problem: Problem, { allocation, trace }: Result, notation?: Notation): Table[] {
  if (!trace) return [];
  const rows = trace.steps.flatMap((step, index) =>
    describeStep(problem, step, notationFor(allocation, notation)).map((sentence): TableCell[] => [
      index + 1,
      sentence,
    ]),
  );
  return [
    { title: 'Steps', columns: ['Step', 'What happens'], rows: [...rows, ['End', describeEnd(trace)]] },
  ];
}

/** A column for each result. */
export function summaryTable(
  problem: Problem,
  results: readonly SummarizedResult[],
  notation?: Notation,
): Table {
  const figures = results.map(({ summary }) => figuresOf(problem, summary));
  const rows = (figures[0] ?? []).map(({ label }, at) => [
    label,
    ...figures.map((its) => figureText(its[at], notation)),
  ]);
  rows.push(['Violations', ...results.map(({ judgement }) => wholeText(violationCount(judgement)))]);
  return { title: 'Summary', columns: ['', ...results.map(({ name }) => name)], rows };
}

/** One table with the summary for each value of a column, or none. */
export function breakdownTables({ problem, by }: RunReport, result: Result, notation?: Notation): Table[] {
  if (!by) return [];
  const groups = breakdownOf(problem, result, by);
  const anyWronged = result.judgement.wronged > 0;
  const labels = outcomeFigures(problem, outcomesOf(problem, result.allocation, [])).map(
    ({ label }) => label,
  );
  const rows = groups.map((group) => [
    oneLine(group.value) || '(blank)',
    ...outcomeFigures(problem, group).map((figure) => figureText(figure, notation)),
    ...(anyWronged ? [group.wronged] : []),
  ]);
  const columns = [by.heading, ...labels, ...(anyWronged ? ['Wronged'] : [])];
  return [{ title: `Summary by ${by.heading}`, columns, rows }];
}

/** The same in numbers, for a spreadsheet. */
export function breakdownFigures(problem: Problem, result: Result, by: RosterColumn): Table {
  const rows = breakdownOf(problem, result, by).map((group) => [
    group.value,
    group.wanted,
    ...outcomeFigures(problem, group).map(({ value }) => countCell(value)),
    group.wronged,
  ]);
  const columns = [by.heading, 'wanted', 'first choice', 'top three', 'unplaced', 'wronged'];
  return { title: 'Breakdown', columns, rows };
}

/** A row for each assignment. */
export function lotteryTable({ problem, terms }: LotteryReport): Table {
  const few = problem.agents.length <= MOST_COLUMNS;
  function* rows(): Iterable<TableCell[]> {
    let count = 0;
    for (const { weight, assignment } of terms) {
      const places = few
        ? problem.agents.map((_, agent) => placesOf(problem, assignment, agent))
        : [inOneLine(problem, assignment)];
      yield [++count, weight, ...places];
    }
  }
  return {
    title: 'Lottery',
    columns: ['No.', 'Chance', ...(few ? problem.agents : ['Assignment'])],
    rows: rows(),
  };
}

/** `1: b; 2: a; 3: —` */
export function inOneLine(problem: Problem, assignment: Allocation): string {
  return problem.agents.map((name, agent) => `${name}: ${placesOf(problem, assignment, agent)}`).join('; ');
}

export function placesOf(problem: Problem, assignment: Allocation, agent: number): string {
  return (
    holdingsOf(problem, assignment, agent)
      .map(({ object }) => problem.objects[object])
      .join(', ') || '—'
  );
}
