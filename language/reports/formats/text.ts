import type { Allocation, DrawnOrder } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Trace } from '../../engine/model/steps.js';
import { visible } from '../escape.js';
import { figureText, figuresOf } from '../measures/figures.js';
import { notesOn, omittedNote } from '../sentences/notes.js';
import { counted, readableNumber, wholeText } from '../../engine/text/numbers.js';
import { oddsWriter } from '../sentences/odds.js';
import { nameText, nameTexts } from '../names.js';
import type { Result, Writer } from '../report.js';
import { describeViolation } from '../sentences/violations.js';
import { describeEnd, describeStep } from '../sentences/steps.js';
import { summarize, violationCount } from '../measures/summary.js';

const LABEL_WIDTH = 14;

export const TEXT: Writer = {
  *run({ problem, results }, { digits }) {
    for (const [index, result] of results.entries()) {
      yield `${index > 0 ? '\n' : ''}${heading(result.name)}`;
      if (result.trace) yield* stepLines(problem, result.trace, digits);
      yield* oddsLines(problem, result.allocation, digits);
      if (result.allocation.draw?.order) yield* orderLines(problem, result.allocation.draw.order);
      yield* summaryLines(problem, result, digits);
    }
  },

  *lottery({ problem, name, terms }, { digits }) {
    yield heading(`${name} as a lottery`);
    let count = 0;
    for (const { weight, assignment } of terms) {
      yield `Assignment ${++count}, with chance ${readableNumber(weight, digits)}\n`;
      yield* oddsLines(problem, assignment, digits, '  ');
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
  digits?: number,
  indent = '',
): Iterable<string> {
  const odds = oddsWriter(problem, allocation, digits);
  for (const [agent, name] of nameTexts(problem.agents).entries()) yield `${indent}${name}: ${odds(agent)}\n`;
}

function* stepLines(problem: Problem, trace: Trace, digits?: number): Iterable<string> {
  for (const [index, step] of trace.steps.entries()) {
    yield `Step ${index + 1}\n`;
    for (const sentence of describeStep(problem, step, digits)) yield `  ${sentence}\n`;
  }
  yield `${describeEnd(trace)}\n\n`;
}

function* orderLines({ agents, objects }: Problem, { numbers, waitingLists }: DrawnOrder): Iterable<string> {
  if (numbers) {
    yield '\nLottery numbers (1 goes first)\n';
    for (const [agent, name] of agents.entries()) yield `  ${nameText(name)} drew ${numbers[agent]}\n`;
  }
  if (waitingLists.some((list) => list.length > 0)) yield '\nWaiting lists (next in line first)\n';
  for (const [object, list] of waitingLists.entries()) {
    if (list.length === 0) continue;
    yield `  for ${nameText(objects[object])}: ${Array.from(list, (agent) => nameText(agents[agent])).join(', ')}\n`;
  }
}

function* summaryLines(
  problem: Problem,
  { allocation, judgement }: Result,
  digits?: number,
): Iterable<string> {
  yield '\n';
  for (const figure of figuresOf(problem, summarize(problem, allocation))) {
    yield `${figure.label.padEnd(LABEL_WIDTH)}${figureText(figure, digits)}\n`;
  }
  const count = violationCount(judgement);
  const wronged = judgement.wronged > 0 ? ` (${counted(judgement.wronged, 'agent')} affected)` : '';
  yield `${'Violations'.padEnd(LABEL_WIDTH)}${count === 0 ? 'none' : wholeText(count)}${wronged}\n`;
  for (const violation of judgement.violations) {
    yield `  ${violation.code}: ${visible(describeViolation(problem, violation, digits))}\n`;
  }
  for (const note of omittedNote(judgement)) yield `  ${note}\n`;
  for (const note of notesOn(allocation)) yield `${visible(note)}\n`;
}
