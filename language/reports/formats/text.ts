import type { Allocation, DrawnOrder, Offers } from '../../engine/model/allocation.js';
import { NOTHING } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Trace } from '../../engine/model/steps.js';
import type { Violation } from '../../engine/properties/violation.js';
import { visible } from '../escape.js';
import { figureText, figuresOf } from '../measures/figures.js';
import { violationTallies, worstOfEachKind } from '../measures/violations.js';
import { notationFor } from '../notation.js';
import { UNJUDGED, notesOn } from '../sentences/notes.js';
import { counted, readableNumber, wholeText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { oddsWriter } from '../sentences/odds.js';
import { isAnonymous, nameText, nameTexts } from '../names.js';
import { summarized } from '../report.js';
import type { Result, RunReport, SummarizedResult, Writer } from '../report.js';
import { placingSentences } from '../sentences/placing.js';
import { describeViolation } from '../sentences/violations.js';
import { describeEnd, describeStep } from '../sentences/steps.js';
import { violationCount } from '../measures/summary.js';
import { gradeText } from '../../engine/pools/layout.js';
import { seatGroupsOf } from '../measures/cutoffs.js';
import { distanceText, listsByGrade, ranksByDistance } from '../measures/pools.js';
import { carriedCells } from './agent-tables.js';
import { listPages } from './object-lists.js';
import { cutoffTables } from './object-tables.js';
import { breakdownTables, cellText, oneLine } from './tables.js';
import type { Table } from './tables.js';
import { seatsText } from '../sentences/cutoffs.js';

const LABEL_WIDTH = 14;
/** With more violations than this, each kind is counted, and only its worst are told. */
const MOST_LISTED = 10;
const WORST_TOLD = 3;

export const TEXT: Writer = {
  *run(report, style) {
    const { problem, anonymous } = report;
    for (const [index, result] of summarized(report).entries()) {
      const notation = notationFor(result.allocation, style.notation);
      yield `${index > 0 ? '\n' : ''}${heading(result.name)}`;
      if (result.trace) yield* stepLines(problem, result.trace, notation);
      if (anonymous) {
        for (const table of cutoffTables(report, result, style.notation)) yield* tableLines(table);
      } else {
        yield* agentLines(report, result.allocation, notation);
        yield* distanceLines(problem, result);
      }
      yield* summaryLines(problem, result, notation);
      for (const table of breakdownTables(report, result, notation)) yield* tableLines(table);
    }
  },

  *lists(report, style) {
    let gap = '';
    for (const { title, sentences, tables, notation } of listPages(report, style.notation)) {
      yield `${gap}${heading(title)}${visible(sentences.join(' '))}\n`;
      for (const table of tables) yield* tableLines(table, notation);
      gap = '\n';
    }
  },

  *lottery({ problem, name, terms }, { notation = 'fractions' }) {
    yield heading(`${name} as a lottery`);
    let count = 0;
    for (const { weight, assignment } of terms) {
      yield `Assignment ${++count}, with chance ${readableNumber(weight, notation)}\n`;
      yield* oddsLines(problem, assignment, notation, (agent) => `  ${nameTexts(problem.agents)[agent]}`);
      yield '\n';
    }
    yield `${counted(count, 'assignment')} in all.\n`;
  },
};

function heading(name: string): string {
  return `${visible(name)}\n${'='.repeat(Math.min(name.length, 80))}\n`;
}

/** Columns as wide as their widest cell. */
function* tableLines({ title, columns, rows }: Table, notation?: Notation): Iterable<string> {
  const lines = [columns, ...rows].map((row) => row.map((cell) => visible(cellText(cell, notation))));
  const widths = columns.map((_, at) =>
    lines.reduce((widest, cells) => Math.max(widest, cells[at].length), 0),
  );
  if (title) yield `\n${visible(title)}\n`;
  for (const cells of lines)
    yield `  ${cells
      .map((cell, at) => cell.padEnd(widths[at]))
      .join('  ')
      .trimEnd()}\n`;
}

/** An agent as a line starts with her. */
type Label = (agent: number) => string;

function* agentLines(report: RunReport, allocation: Allocation, notation?: Notation): Iterable<string> {
  const { problem } = report;
  const label: Label = (agent) => {
    const carried = carriedCells(report, agent).filter((cell) => cell !== '');
    const name = nameTexts(problem.agents)[agent];
    return carried.length > 0 ? `${name} (${visible(oneLine(carried.join(', ')))})` : name;
  };
  yield* oddsLines(problem, allocation, notation, label);
  if (allocation.draw?.offers) yield* moveLines(problem, allocation.draw.offers, label);
  if (allocation.draw?.order) yield* orderLines(problem, allocation.draw.order);
}

function* oddsLines(
  problem: Problem,
  allocation: Allocation,
  notation: Notation | undefined,
  label: Label,
): Iterable<string> {
  const odds = oddsWriter(problem, allocation, notation);
  for (const agent of problem.agents.keys()) yield `${label(agent)}: ${odds(agent)}\n`;
}

function* stepLines(problem: Problem, trace: Trace, notation?: Notation): Iterable<string> {
  for (const [index, step] of trace.steps.entries()) {
    yield `Step ${index + 1}\n`;
    for (const sentence of describeStep(problem, step, notation)) yield `  ${sentence}\n`;
  }
  yield `${describeEnd(trace)}\n\n`;
}

function* moveLines({ objects }: Problem, { moves }: Offers, label: Label): Iterable<string> {
  const place = (object: number): string => (object === NOTHING ? 'no place' : nameText(objects[object]));
  if (moves.length > 0) yield '\nMoves\n';
  for (const { agent, from, to } of moves)
    yield `  ${label(agent)} moves from ${place(from)} to ${place(to)}\n`;
}

function* orderLines(problem: Problem, { numbers, waitingLists }: DrawnOrder): Iterable<string> {
  const { agents, objects, grades } = problem;
  if (numbers) {
    yield '\nLottery numbers (1 goes first)\n';
    for (const [agent, name] of agents.entries()) yield `  ${nameText(name)} drew ${numbers[agent]}\n`;
  }
  if (waitingLists.some((list) => list.length > 0)) yield '\nWaiting lists (next in line first)\n';
  for (const [object, list] of waitingLists.entries()) {
    for (const [grade, waiting] of listsByGrade(problem, list)) {
      const where = nameText(objects[object]) + (grades ? `, ${visible(gradeText(grades, grade))}` : '');
      yield `  for ${where}: ${waiting.map((agent) => nameText(agents[agent])).join(', ')}\n`;
    }
  }
}

function* distanceLines(problem: Problem, result: Result): Iterable<string> {
  if (!ranksByDistance(problem)) return;
  const groupsAt = seatGroupsOf(problem, result);
  const groups = problem.objects
    .flatMap((_, object) => groupsAt(object))
    .filter(({ cutoff }) => cutoff?.last?.distance);
  if (groups.length > 0) yield '\nLast distance admitted\n';
  for (const group of groups) {
    const where = [nameText(problem.objects[group.object]), visible(seatsText(problem, group))].filter(
      Boolean,
    );
    yield `  ${where.join(', ')}: ${distanceText(group.cutoff!.last!.distance!)}\n`;
  }
}

function* summaryLines(problem: Problem, result: SummarizedResult, notation?: Notation): Iterable<string> {
  const { allocation, judgement, summary } = result;
  yield '\n';
  for (const figure of figuresOf(problem, summary)) {
    yield `${figure.label.padEnd(LABEL_WIDTH)}${figureText(figure, notation)}\n`;
  }
  const count = violationCount(judgement);
  const wronged = judgement.wronged > 0 ? ` (${counted(judgement.wronged, 'agent')} affected)` : '';
  yield `${'Violations'.padEnd(LABEL_WIDTH)}${count === 0 ? 'none' : wholeText(count)}${wronged}\n`;
  yield* violationLines(problem, result, notation);
  if (judgement.fairnessUnjudged) yield `${UNJUDGED}\n`;
  for (const note of [...placingSentences(problem, allocation, summary), ...notesOn(problem, allocation)])
    yield `${visible(note)}\n`;
}

function* violationLines(problem: Problem, result: Result, notation?: Notation): Iterable<string> {
  const words = (violation: Violation): string => visible(describeViolation(problem, violation, notation));
  if (isAnonymous(problem)) {
    for (const { violation, count } of violationTallies(problem, result))
      yield `  ${violation.code}: ${counted(count, 'time')}, ${words(violation)}\n`;
    return;
  }
  if (violationCount(result.judgement) <= MOST_LISTED) {
    for (const violation of result.judgement.violations) yield `  ${violation.code}: ${words(violation)}\n`;
    return;
  }
  for (const { code, count, wronged, worst } of worstOfEachKind(problem, result, WORST_TOLD)) {
    const whom = wronged > 0 ? `, against ${counted(wronged, 'agent')}` : '';
    yield `  ${code}: ${wholeText(count)}${whom}.${worst.length < count ? ' The worst:' : ''}\n`;
    for (const violation of worst) yield `    ${words(violation)}\n`;
  }
  yield '  The formats html, xlsx and json list them one by one.\n';
}
