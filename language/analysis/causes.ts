/** Which of a file's errors keeps a part of it from running. An error in an allocation or a check spoils only that. */
import { isName, lexemesOf, unquote } from '../syntax/lexemes.js';
import type { Span } from '../syntax/lexemes.js';
import type { Analysis } from './analysis.js';
import type { Diagnostic, Range } from './diagnostic.js';
import { fileNameOf } from './sources/data-cache.js';

/** An allocation's definition or a check, whether or not it could be parsed. */
interface Task extends Span {
  readonly allocation?: string;
}

function tasksIn({ syntax: { statements, damage } }: Analysis): Task[] {
  const parsed = statements.flatMap((statement): Task[] => {
    const { start, end } = statement;
    if (statement.$type === 'CheckStatement') return [{ start, end }];
    return statement.$type === 'AllocationDefinition'
      ? [{ start, end, allocation: unquote(statement.name.text) }]
      : [];
  });
  const damaged = damage
    .filter(({ word }) => word === 'check' || word === 'allocation')
    .map(({ start, end, word, name }) => ({
      start,
      end,
      allocation: word === 'allocation' ? name : undefined,
    }));
  return [...parsed, ...damaged];
}

function errorsOf({ diagnostics }: Analysis): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === 'error');
}

/** An error in a data file is within the clause that reads the file. */
function isWithin({ uri, scope }: Analysis, error: Diagnostic, { start, end }: Span): boolean {
  const range = error.uri === uri ? error.range : error.clause;
  const at = range ? scope.reporter.offset(range.start) : -1;
  return start <= at && at <= end;
}

/** The first error in the problem itself. */
export function problemError(analysis: Analysis): Diagnostic | undefined {
  const [errors, tasks] = [errorsOf(analysis), tasksIn(analysis)];
  return errors.find((error) => !tasks.some((task) => isWithin(analysis, error, task))) ?? errors[0];
}

/** The first error within this range of the text. */
export function errorIn(analysis: Analysis, range: Range): Diagnostic | undefined {
  return errorsOf(analysis).find((error) => isWithin(analysis, error, spanOf(analysis, range)));
}

/** For a check that has no error of its own: that of the problem, or of an allocation that it uses. */
export function errorBehind(analysis: Analysis, check: Range): Diagnostic | undefined {
  if (!analysis.problem) return problemError(analysis);
  const [errors, tasks] = [errorsOf(analysis), tasksIn(analysis)];
  const used = new Set<Span>([spanOf(analysis, check)]);
  for (const span of used) {
    const error = errors.find((each) => isWithin(analysis, each, span));
    if (error) return error;
    const words = [...lexemesOf(analysis.syntax.text, span.start, span.end)].filter(isName);
    const names = new Set(words.map(({ text }) => unquote(text)));
    for (const task of tasks) if (names.has(task.allocation!)) used.add(task);
  }
  return problemError(analysis);
}

function spanOf({ scope: { reporter } }: Analysis, { start, end }: Range): Span {
  return { start: reporter.offset(start), end: reporter.offset(end) };
}

/** `rooms.alloc:7: A name is missing.` */
export function placedMessage({ uri, range, message }: Diagnostic): string {
  return `${fileNameOf(uri)}:${range.start.line + 1}: ${message}`;
}
