/** The tables with a row for each agent. They carry the roster's columns, and an anonymous report has none of them. */
import { shareOf } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Notation } from '../../engine/text/numbers.js';
import { UNLISTED } from '../measures/choices.js';
import { holdingsOf, isAssignment } from '../measures/holdings.js';
import { listsByGrade, reserveCells, reserveColumns } from '../measures/pools.js';
import type { RunReport } from '../report.js';
import { withNouns } from '../sentences/nouns.js';
import { oddsWriter } from '../sentences/odds.js';
import { MOST_COLUMNS, oneLine, placesOf } from './tables.js';
import type { Table, TableCell } from './tables.js';

export function agentHeadings({ columns = [], nouns }: RunReport): string[] {
  return [withNouns('Agent', nouns), ...columns.map(({ heading }) => heading)];
}

export function agentCells(report: RunReport, agent: number): string[] {
  return [report.problem.agents[agent], ...carriedCells(report, agent).map(oneLine)];
}

/** For a table that programs read, whose `own` headings none of these may repeat. */
export function carriedHeadings(
  { columns = [] }: Pick<RunReport, 'columns'>,
  own: readonly string[],
): string[] {
  const taken = new Set(own.map((heading) => heading.toLowerCase()));
  return columns.map(({ heading }) => (taken.has(heading.toLowerCase()) ? `${heading} (roster)` : heading));
}

export function carriedCells({ columns = [] }: RunReport, agent: number): string[] {
  return columns.map(({ cells }) => cells[agent]);
}

export function choiceCell(choice: number): TableCell {
  return choice === UNLISTED ? '' : choice + 1;
}

/** A matrix where the objects are at most `mostColumns`, else each agent's odds as a list. */
export function oddsTables(
  report: RunReport,
  allocation: Allocation,
  notation?: Notation,
  mostColumns = MOST_COLUMNS,
): Table[] {
  const { problem, anonymous } = report;
  if (anonymous) return [];
  if (isAssignment(allocation)) return [assignmentTable(report, allocation)];
  if (problem.objects.length <= mostColumns) return [matrixTable(report, allocation)];
  const odds = oddsWriter(problem, allocation, notation);
  return [byAgent(report, 'Odds', ['Odds, best choice first'], (agent) => [odds(agent)])];
}

export function matrixTable(report: RunReport, allocation: Allocation): Table {
  const { objects } = report.problem;
  return byAgent(report, 'Odds', objects, (agent) =>
    objects.map((_, object) => shareOf(allocation, agent, object)),
  );
}

function assignmentTable(report: RunReport, assignment: Allocation): Table {
  const { problem } = report;
  const numbers = assignment.draw?.order?.numbers;
  const columns = [
    'Gets',
    'Choice',
    ...(numbers ? ['Lottery number'] : []),
    ...reserveColumns(problem, 'Reserved for'),
  ];
  const declined = new Set(assignment.draw?.offers?.declined);
  return byAgent(report, 'Assignment', columns, (agent) => {
    const ranks = holdingsOf(problem, assignment, agent).map(({ choice }) => choice + 1 || 'not listed');
    return [
      declined.has(problem.agents[agent]) ? '— (declined)' : placesOf(problem, assignment, agent),
      ranks.join(', '),
      ...(numbers ? [numbers[agent]] : []),
      ...reserveCells(problem, assignment, agent),
    ];
  });
}

/** One table, or none where nobody moves from her place of an earlier round. */
export function moveTables(report: RunReport, { draw }: Allocation): Table[] {
  const { objects } = report.problem;
  const moves = draw?.offers?.moves ?? [];
  if (report.anonymous || moves.length === 0) return [];
  const rows = moves.map(({ agent, from, to }) => [
    ...agentCells(report, agent),
    objects[from] ?? '—',
    objects[to] ?? '—',
  ]);
  return [{ title: 'Moves', columns: [...agentHeadings(report), 'Had', 'Gets'], rows }];
}

/** One table, or none where the draw made no waiting lists. */
export function waitingTables(report: RunReport, { draw }: Allocation): Table[] {
  const { objects, grades } = report.problem;
  const lists = draw?.order?.waitingLists ?? [];
  function* rows(): Iterable<TableCell[]> {
    for (const [object, list] of lists.entries()) {
      for (const [grade, waiting] of listsByGrade(report.problem, list)) {
        const start = [objects[object], ...(grades ? [grades.names[grade]] : [])];
        for (const [place, agent] of waiting.entries())
          yield [...start, place + 1, ...agentCells(report, agent)];
      }
    }
  }
  if (report.anonymous || lists.every((list) => list.length === 0)) return [];
  const columns = [
    withNouns('Object', report.nouns),
    ...(grades ? [grades.column] : []),
    'Place',
    ...agentHeadings(report),
  ];
  return [{ title: 'Waiting lists', columns, rows: rows() }];
}

function byAgent(
  report: RunReport,
  title: string,
  columns: readonly string[],
  cells: (agent: number) => TableCell[],
): Table {
  function* rows(): Iterable<TableCell[]> {
    for (const agent of report.problem.agents.keys()) yield [...agentCells(report, agent), ...cells(agent)];
  }
  return { title, columns: [...agentHeadings(report), ...columns], rows: rows() };
}
