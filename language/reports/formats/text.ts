import type { Allocation, DrawnOrder, Offers } from '../../engine/model/allocation.js';
import { NOTHING } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Trace } from '../../engine/model/steps.js';
import type { Violation } from '../../engine/properties/violation.js';
import { visible } from '../escape.js';
import { figureText, figuresOf } from '../measures/figures.js';
import { worstOfEachKind } from '../measures/violations.js';
import { notationFor } from '../notation.js';
import { UNJUDGED, notesOn } from '../sentences/notes.js';
import { counted, readableNumber, wholeText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { oddsWriter } from '../sentences/odds.js';
import { nameText, nameTexts } from '../names.js';
import type { Result, Writer } from '../report.js';
import { placingSentences } from '../sentences/placing.js';
import { describeViolation } from '../sentences/violations.js';
import { describeEnd, describeStep } from '../sentences/steps.js';
import { summarize, violationCount } from '../measures/summary.js';
import { gradeText } from '../../engine/pools/layout.js';
import { seatGroupsOf, seatsText } from '../measures/cutoffs.js';
import { distanceText, listsByGrade, ranksByDistance } from '../measures/pools.js';

const LABEL_WIDTH = 14;
/** With more violations than this, each kind is counted, and only its worst are told. */
const MOST_LISTED = 10;
const WORST_TOLD = 3;

export const TEXT: Writer = {
  *run({ problem, results }, style) {
    for (const [index, result] of results.entries()) {
      const notation = notationFor(result.allocation, style.notation);
      yield `${index > 0 ? '\n' : ''}${heading(result.name)}`;
      if (result.trace) yield* stepLines(problem, result.trace, notation);
      yield* oddsLines(problem, result.allocation, notation);
      if (result.allocation.draw?.offers) yield* moveLines(problem, result.allocation.draw.offers);
      if (result.allocation.draw?.order) yield* orderLines(problem, result.allocation.draw.order);
      yield* distanceLines(problem, result);
      yield* summaryLines(problem, result, notation);
    }
  },

  *lottery({ problem, name, terms }, { notation = 'fractions' }) {
    yield heading(`${name} as a lottery`);
    let count = 0;
    for (const { weight, assignment } of terms) {
      yield `Assignment ${++count}, with chance ${readableNumber(weight, notation)}\n`;
      yield* oddsLines(problem, assignment, notation, '  ');
      yield '\n';
    }
    yield `${counted(count, 'assignment')} in all.\n`;
  },
};

function heading(name: string): string {
  return `${visible(name)}\n${'='.repeat(Math.min(name.length, 80))}\n`;
}

function* oddsLines(
  problem: Problem,
  allocation: Allocation,
  notation?: Notation,
  indent = '',
): Iterable<string> {
  const odds = oddsWriter(problem, allocation, notation);
  for (const [agent, name] of nameTexts(problem.agents).entries()) yield `${indent}${name}: ${odds(agent)}\n`;
}

function* stepLines(problem: Problem, trace: Trace, notation?: Notation): Iterable<string> {
  for (const [index, step] of trace.steps.entries()) {
    yield `Step ${index + 1}\n`;
    for (const sentence of describeStep(problem, step, notation)) yield `  ${sentence}\n`;
  }
  yield `${describeEnd(trace)}\n\n`;
}

function* moveLines({ agents, objects }: Problem, { moves }: Offers): Iterable<string> {
  const place = (object: number): string => (object === NOTHING ? 'no place' : nameText(objects[object]));
  if (moves.length > 0) yield '\nMoves\n';
  for (const { agent, from, to } of moves)
    yield `  ${nameText(agents[agent])} moves from ${place(from)} to ${place(to)}\n`;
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
    .filter(({ cutoff }) => cutoff?.distance);
  if (groups.length > 0) yield '\nLast distance admitted\n';
  for (const group of groups) {
    const where = [nameText(problem.objects[group.object]), visible(seatsText(problem, group))].filter(
      Boolean,
    );
    yield `  ${where.join(', ')}: ${distanceText(group.cutoff!.distance!)}\n`;
  }
}

function* summaryLines(problem: Problem, result: Result, notation?: Notation): Iterable<string> {
  const { allocation, judgement } = result;
  yield '\n';
  const summary = summarize(problem, allocation);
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
