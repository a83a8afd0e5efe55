/** Each object's list of those placed and waiting: as pages for people, and as rows for spreadsheets. */
import type { Allocation } from '../../engine/model/allocation.js';
import { NOTHING } from '../../engine/model/problem.js';
import { closedIn } from '../../engine/placing/closing.js';
import type { Ratio } from '../../engine/ratio.js';
import { countText, counted, wholeText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { isAssignment, listPositionOf } from '../measures/holdings.js';
import { reserveCells, reserveColumns } from '../measures/pools.js';
import { placesBefore, rollsOf, unplacedIn } from '../measures/rolls.js';
import type { Roll } from '../measures/rolls.js';
import { notationFor } from '../notation.js';
import { summarized } from '../report.js';
import type { RunReport, SummarizedResult } from '../report.js';
import { provenanceNotes } from '../sentences/notes.js';
import { shortfall } from '../sentences/rules.js';
import { agentCells, agentHeadings, carriedCells, carriedHeadings, choiceCell } from './agent-tables.js';
import { breakdownTables } from './tables.js';
import type { Table, TableCell } from './tables.js';

/** It can be handed out alone. */
export interface ListPage {
  readonly title: string;
  /** Which result it is from, and how full the object is. */
  readonly sentences: readonly string[];
  readonly tables: readonly Table[];
  readonly notation: Notation;
}

/** For each result: a page for each object, then one for those without a place and one for a breakdown. */
export function* listPages(report: RunReport, asked?: Notation): Iterable<ListPage> {
  const { problem } = report;
  for (const result of summarized(report)) {
    const { name, allocation } = result;
    const notation = notationFor(allocation, asked);
    const { sample, draw } = allocation;
    const source = [`From ${name}.`, ...provenanceNotes({ sample, draw: draw?.offers ? undefined : draw })];
    const page = (title: string, sentences: string[], tables: Table[]): ListPage => ({
      title,
      sentences: [...sentences, ...source],
      tables,
      notation,
    });
    const [certain, closed] = [isAssignment(allocation), new Set(closedIn(problem, allocation))];
    for (const [object, roll] of rollsOf(problem, allocation).entries()) {
      const state = closed.has(object)
        ? `Closed, with too few to run (${shortfall(problem, allocation, object)}).`
        : fillingSentence(result, object, roll, certain, notation);
      yield page(problem.objects[object], [state], rollTables(report, allocation, object, roll, certain));
    }
    const rows = unplacedIn(problem, allocation).map((agent, at) => [at + 1, ...whoCells(report, agent)]);
    if (rows.length > 0)
      yield page('Without a place', [], [{ title: '', columns: ['No.', ...whoHeadings(report)], rows }]);
    for (const table of breakdownTables(report, result, asked))
      yield page(table.title, [], [{ ...table, title: '' }]);
  }
}

function fillingSentence(
  { allocation, summary }: SummarizedResult,
  object: number,
  { waiting }: Roll,
  certain: boolean,
  notation: Notation,
): string {
  const filled = `${countText(summary.filled[object], notation)} of ${counted(summary.capacity[object], 'seat')} filled`;
  if (!certain) return `${filled}, on average over all draws.`;
  return allocation.draw
    ? `${filled}, and ${waiting.length > 0 ? wholeText(waiting.length) : 'nobody'} waiting.`
    : `${filled}.`;
}

function rollTables(
  report: RunReport,
  allocation: Allocation,
  object: number,
  { placed, waiting }: Roll,
  certain: boolean,
): Table[] {
  const { problem } = report;
  const about = (agent: number): TableCell[] => [
    ...whoCells(report, agent),
    choiceCell(listPositionOf(problem, agent, object).choice),
  ];
  const headings = [...whoHeadings(report), 'Choice'];
  const before = placesBefore(allocation);
  const news = (from: number): string =>
    from === object ? '' : from === NOTHING ? 'new' : `from ${problem.objects[from]}`;
  const tables = [
    {
      title: certain ? 'Placed' : 'With a chance',
      columns: [
        'No.',
        ...headings,
        ...(certain ? reserveColumns(problem, 'Reserved for') : ['Chance']),
        ...(before ? ['This round'] : []),
      ],
      rows: placed.map(({ agent, share }, at) => [
        at + 1,
        ...about(agent),
        ...(certain ? reserveCells(problem, allocation, agent) : [share]),
        ...(before ? [news(before(agent, object))] : []),
      ]),
    },
    {
      title: 'Waiting list',
      columns: ['Place', ...headings],
      rows: waiting.map(({ agent, place }) => [place, ...about(agent)]),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

/** The grades, unless they are among the columns that are carried anyway. */
function gradesOf({ problem: { grades }, columns }: RunReport): RunReport['problem']['grades'] {
  return columns?.some(({ heading }) => heading === grades?.column) ? undefined : grades;
}

function gradeHeadings(report: RunReport): string[] {
  const grades = gradesOf(report);
  return grades ? [grades.column] : [];
}

function gradeCells(report: RunReport, agent: number): string[] {
  const grades = gradesOf(report);
  return grades ? [grades.names[grades.of[agent]]] : [];
}

function whoHeadings(report: RunReport): string[] {
  return [...agentHeadings(report), ...gradeHeadings(report)];
}

function whoCells(report: RunReport, agent: number): string[] {
  return [...agentCells(report, agent), ...gradeCells(report, agent)];
}

/** A table for each object, titled with its name. All have the same columns, with shares unless they are `certain`. */
export function listTables(report: RunReport, allocation: Allocation, certain: boolean): Table[] {
  const { problem } = report;
  const before = placesBefore(allocation);
  const seatHeadings = certain
    ? [...reserveColumns(problem, 'reserve'), ...(before ? ['before'] : [])]
    : ['share'];
  const own = [
    ...['object', 'agent', 'status', 'position', 'choice'],
    ...seatHeadings,
    ...gradeHeadings(report),
  ];
  const columns = [...own, ...carriedHeadings(report, [...own, 'allocation'])];
  return rollsOf(problem, allocation).map(({ placed, waiting }, object) => {
    const row = (agent: number, status: string, position: TableCell, seat: TableCell[]): TableCell[] => [
      ...[problem.objects[object], problem.agents[agent], status, position],
      choiceCell(listPositionOf(problem, agent, object).choice),
      ...seat,
      ...gradeCells(report, agent),
      ...carriedCells(report, agent),
    ];
    const seatOf = (agent: number, share: Ratio): TableCell[] =>
      certain
        ? [
            ...reserveCells(problem, allocation, agent),
            ...(before ? [problem.objects[before(agent, object)] ?? ''] : []),
          ]
        : [share];
    const noSeat = seatHeadings.map(() => '');
    function* rows(): Iterable<TableCell[]> {
      for (const { agent, share } of placed)
        yield row(agent, share.n === share.d ? 'placed' : 'chance', '', seatOf(agent, share));
      for (const { agent, place } of waiting) yield row(agent, 'waiting', place, noSeat);
    }
    return { title: problem.objects[object], columns, rows: rows() };
  });
}
