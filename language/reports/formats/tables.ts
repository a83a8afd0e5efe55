/** The tables that Markdown, LaTeX, HTML and xlsx have in common. Rows are made as they are read. */
import { shareOf } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Ratio } from '../../engine/ratio.js';
import { admissionsOf } from '../measures/admissions.js';
import { firstChoicesOf } from '../measures/choices.js';
import { cutoffsOf } from '../measures/cutoffs.js';
import { figureText, figuresOf } from '../measures/figures.js';
import { countText, readableNumber, wholeText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { holdingsOf, isAssignment } from '../measures/holdings.js';
import { capitalized } from '../names.js';
import { notationFor } from '../notation.js';
import { oddsWriter } from '../sentences/odds.js';
import type { LotteryReport, Result, SummarizedResult } from '../report.js';
import { describeEnd, describeStep } from '../sentences/steps.js';
import { describeViolation } from '../sentences/violations.js';
import { codeText, violationCount } from '../measures/summary.js';
import { listsByGrade, reserveCells, reserveColumns } from '../measures/pools.js';

/** Up to this many objects, or agents in a lottery, each has a column of its own. */
const MOST_COLUMNS = 10;

/** Text, a whole number or a share. */
export type TableCell = string | number | Ratio;

export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: Iterable<readonly TableCell[]>;
}

export function cellText(cell: TableCell, notation?: Notation): string {
  return typeof cell === 'object' ? readableNumber(cell, notation) : `${cell}`;
}

/** A row for each agent: a matrix where the objects are few, else her odds as a list. */
export function oddsTable(problem: Problem, allocation: Allocation, notation?: Notation): Table {
  if (isAssignment(allocation)) return assignmentTable(problem, allocation);
  if (problem.objects.length <= MOST_COLUMNS) return matrixTable(problem, allocation);
  const odds = oddsWriter(problem, allocation, notation);
  return {
    title: 'Odds',
    columns: ['Agent', 'Odds, best choice first'],
    rows: byAgent(problem, (agent) => [odds(agent)]),
  };
}

export function matrixTable(problem: Problem, allocation: Allocation): Table {
  const rows = byAgent(problem, (agent) =>
    problem.objects.map((_, object) => shareOf(allocation, agent, object)),
  );
  return { title: 'Odds', columns: ['Agent', ...problem.objects], rows };
}

function assignmentTable(problem: Problem, assignment: Allocation): Table {
  const numbers = assignment.draw?.order?.numbers;
  const rows = byAgent(problem, (agent) => {
    const ranks = holdingsOf(problem, assignment, agent).map(({ choice }) => choice + 1 || 'not listed');
    return [
      placesOf(problem, assignment, agent),
      ranks.join(', '),
      ...(numbers ? [numbers[agent]] : []),
      ...reserveCells(problem, assignment, agent),
    ];
  });
  return {
    title: 'Assignment',
    columns: [
      'Agent',
      'Gets',
      'Choice',
      ...(numbers ? ['Lottery number'] : []),
      ...reserveColumns(problem, 'Reserved for'),
    ],
    rows,
  };
}

/** One table, or none where nobody moves from her place of an earlier round. */
export function moveTables({ agents, objects }: Problem, { draw }: Allocation): Table[] {
  const rows = (draw?.offers?.moves ?? []).map(({ agent, from, to }) => [
    agents[agent],
    objects[from] ?? '—',
    objects[to] ?? '—',
  ]);
  return rows.length > 0 ? [{ title: 'Moves', columns: ['Agent', 'Had', 'Gets'], rows }] : [];
}

/** One table, or none where the draw made no waiting lists. */
export function waitingTables(problem: Problem, { draw }: Allocation): Table[] {
  const { agents, objects, grades } = problem;
  const lists = draw?.order?.waitingLists ?? [];
  function* rows(): Iterable<TableCell[]> {
    for (const [object, list] of lists.entries()) {
      for (const [grade, waiting] of listsByGrade(problem, list)) {
        const start = [objects[object], ...(grades ? [grades.names[grade]] : [])];
        for (const [place, agent] of waiting.entries()) yield [...start, place + 1, agents[agent]];
      }
    }
  }
  if (lists.every((list) => list.length === 0)) return [];
  return [
    {
      title: 'Waiting lists',
      columns: ['Object', ...(grades ? [grades.column] : []), 'Place', 'Agent'],
      rows: rows(),
    },
  ];
}

/** One table, or none where there is no violation. */
export function violationTables(
  problem: Problem,
  { allocation, judgement }: Result,
  notation?: Notation,
): Table[] {
  const rows = judgement.violations.map((fault) => [
    codeText(fault.code),
    capitalized(describeViolation(problem, fault, notationFor(allocation, notation))),
  ]);
  return rows.length > 0 ? [{ title: 'Violations', columns: ['Kind', 'What happens'], rows }] : [];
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

/** A row for each object. `filled` gives the cell for a number of seats. */
export function objectsTable(
  problem: Problem,
  result: SummarizedResult,
  notation?: Notation,
  filled = (seats: Ratio): TableCell => countText(seats, notation),
): Table {
  const admissions = admissionsOf(problem, result.allocation);
  const cutoffAt = cutoffsOf(problem, result, notation);
  const firstChoices = firstChoicesOf(problem);
  const rows = problem.objects.map((name, object) => {
    const { applicants, groups } = admissions.at(object);
    const cutoff = cutoffAt(object)?.text ?? 'has room';
    return [
      name,
      result.summary.capacity[object],
      filled(result.summary.filled[object]),
      applicants,
      firstChoices[object],
      groups.size,
      cutoff,
    ];
  });
  return {
    title: 'Objects',
    columns: ['Object', 'Seats', 'Filled', 'Applicants', 'As 1st choice', 'Priority groups', 'Cutoff'],
    rows,
  };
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

function placesOf(problem: Problem, assignment: Allocation, agent: number): string {
  return (
    holdingsOf(problem, assignment, agent)
      .map(({ object }) => problem.objects[object])
      .join(', ') || '—'
  );
}

function* byAgent({ agents }: Problem, cells: (agent: number) => TableCell[]): Iterable<TableCell[]> {
  for (const [agent, name] of agents.entries()) yield [name, ...cells(agent)];
}
