/** Expressions and claims from outside the file: the command's, the library's and the editor's. */
import type { Plan } from '../../engine/model/plan.js';
import type { Problem } from '../../engine/model/problem.js';
import { Refusal } from '../../engine/refusal.js';
import { isParseError, parseExpression, parseFile } from '../../syntax/parse.js';
import type { Analysis, PlacedClaim } from '../analysis.js';
import { resolveCheck } from './checks.js';
import { Planner } from './planner.js';
import { Rankings } from '../rankings/rankings.js';
import { Reporter } from '../reporter.js';
import { Scope } from '../names/scope.js';
import { Sources } from '../sources/sources.js';

export { builtIn } from './calls.js';

/** The names that such a text may use. An `Analysis` is one. */
export type Vocabulary = Pick<Analysis, 'planner'>;

/** The names of a problem that came from no file. */
export function vocabularyOf(problem: Pick<Problem, 'agents' | 'objects' | 'grades'>): Vocabulary {
  const scope = new Scope(new Reporter('', ''));
  for (const [nameTable, names] of [
    [scope.agent, problem.agents],
    [scope.object, problem.objects],
  ] as const) {
    for (const name of names) nameTable.enrol(name, { start: 0, end: 0 });
    nameTable.declared = true;
  }
  return {
    planner: new Planner({ scope, rankings: new Rankings(scope) }, new Sources(scope), problem.grades),
  };
}

/** Throws a `Refusal` that says what is wrong with the expression. */
export function planOf({ planner }: Vocabulary, text: string): Plan {
  const expression = parseExpression(text);
  if (isParseError(expression)) throw new Refusal('invalid', expression.message);
  return resolved(planner, text, (fork) => fork.planOf(expression));
}

/** The claims of one check, written with or without the word `check`. Throws as `planOf` does. */
export function claimsOf({ planner }: Vocabulary, text: string): readonly PlacedClaim[] {
  const statement = /^\s*check\s/.test(text) ? text : `check ${text}`;
  const { statements, errors } = parseFile(statement);
  const [check] = statements;
  if (errors.length > 0) throw new Refusal('invalid', errors[0].message);
  if (statements.length > 1 || check.$type !== 'CheckStatement')
    throw new Refusal('invalid', 'Give one check, such as dc is ex-ante-fair.');
  return resolved(planner, statement, (fork) => resolveCheck(fork, check).claims);
}

function resolved<Result>(
  planner: Planner,
  text: string,
  work: (fork: Planner) => Result | undefined,
): Result {
  const reporter = new Reporter('', text);
  const result = work(planner.fork(reporter));
  if (result && !reporter.failed) return result;
  const cause = reporter.diagnostics().find(({ severity }) => severity === 'error');
  throw new Refusal('invalid', cause?.message ?? 'It uses a part of the file that has an error.');
}
