import type { Context } from '../../language/engine/context.js';
import { spell } from '../../language/engine/names.js';
import type { Plan } from '../../language/engine/model/plan.js';
import type { Problem } from '../../language/engine/model/problem.js';
import { Refusal } from '../../language/engine/refusal.js';
import type { Analysis } from '../../language/analysis/analysis.js';
import { builtIn, planOf } from '../../language/analysis/expressions/standalone.js';
import { perform } from '../../language/analysis/tasks.js';
import { methodOf } from '../../language/reports/sentences/method.js';
import type { Result } from '../../language/reports/report.js';
import { UsageError } from './exit.js';
import { progressBar } from './progress.js';
import { parallelSampler } from '../../server/node/sampling/index.js';

export const context: Context = {
  progress: progressBar.show,
  cache: new WeakMap(),
  sampler: parallelSampler(new URL('sampling-worker.cjs', import.meta.url)),
};

export interface Choice {
  /** What a report calls it. */
  readonly name: string;
  /** A text that gives the plan again. */
  readonly expression: string;
  readonly plan: Plan;
}

/** The allocations that `-m` gives; without it the file's own, or else `dc`. */
export function choose(analysis: Analysis, expressions: readonly string[] = []): Choice[] {
  if (expressions.length > 0) {
    return expressions.map((expression) => ({
      name: expression.trim(),
      expression,
      plan: concerning(expression, () => planOf(analysis, expression)),
    }));
  }
  if (analysis.allocations.length === 0) return [{ name: 'dc', expression: 'dc', plan: builtIn('dc') }];
  return analysis.allocations.map(({ name, plan }) => ({ name, expression: spell(name), plan }));
}

export function chooseOne(analysis: Analysis, expressions: readonly string[] = []): Choice {
  if (expressions.length > 1) throw new UsageError('This command takes one -m.');
  const choices = choose(analysis, expressions);
  if (choices.length === 1) return choices[0];
  const names = choices.map(({ expression }) => expression);
  throw new Refusal(
    'invalid',
    `The file has several allocations (${names.join(', ')}). Choose one with -m, as in -m ${names[0]}.`,
  );
}

/** Computes and judges an allocation. */
export function resultOf(
  problem: Problem,
  { name, plan }: Pick<Choice, 'name' | 'plan'>,
  steps?: number,
): Result {
  const outcome = perform(problem, { kind: 'allocate', plan, steps }, context);
  if (outcome.kind === 'allocated') return { ...outcome, name, method: methodOf(plan) };
  const { code, message } = outcome as Extract<typeof outcome, { kind: 'refused' }>;
  throw new Refusal(code, message.startsWith(name) ? message : `${name}: ${message}`);
}

function concerning<Value>(expression: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal
      ? new Refusal(error.code, `In the expression "${expression}": ${error.message}`)
      : error;
  }
}
