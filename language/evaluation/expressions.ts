import type { Plan } from '../engine/plan.js';
import { Refusal } from '../engine/refusal.js';
import { isSlip, parseExpression } from '../syntax/parse.js';
import type { Analysis } from './analysis.js';
import { Reporter } from './reporter.js';

export { builtIn } from './calls.js';

/** The plan of an expression from outside the file, which may use the file's names. */
export function planOf({ uri, scope, planner }: Analysis, text: string): Plan {
  const expression = parseExpression(text);
  if (isSlip(expression)) throw new Refusal('invalid', expression.message);
  const reporter = new Reporter(uri, text);
  const plan = scope.aside(reporter, () => planner.planOf(expression));
  if (plan) return plan;
  const cause = reporter.diagnostics().find(({ severity }) => severity === 'error');
  throw new Refusal('invalid', cause?.message ?? 'It uses a part of the file that has an error.');
}
