/** Why one agent has her odds, or her outcome in a draw. */
import { compute } from '../../engine/compute.js';
import type { Context } from '../../engine/context.js';
import type { Plan } from '../../engine/model/plan.js';
import type { Problem } from '../../engine/model/problem.js';
import { quote } from '../../engine/names.js';
import { oddsOfDraw } from '../../engine/operators/draw.js';
import { Refusal } from '../../engine/refusal.js';
import type { Notation } from '../../engine/text/numbers.js';
import type { Vocabulary } from '../../analysis/expressions/standalone.js';
import { explain } from '../../reports/explain/explain.js';
import type { Explanation } from '../../reports/explain/explain.js';
import { methodOf } from '../../reports/sentences/method.js';
import type { Caller, Revision } from '../revision.js';
import { nameOf } from '../subject.js';
import type { Subject } from '../subject.js';
import type { Job } from '../work/runner.js';
import { resultName } from './run.js';

interface Input {
  readonly problem: Problem;
  readonly name: string;
  readonly plan: Plan;
  readonly agent: number;
  readonly notation?: Notation;
}

/** A name as a person types it. Throws a `Refusal` unless it fits one agent. */
export function agentNamed({ planner }: Vocabulary, name: string): number {
  const { scope } = planner.resolver;
  const matches = scope.agent.index.match(name);
  if (matches.length === 1) return matches[0];
  const candidates = matches.map((agent) => quote(scope.agent.names[agent])).join(' or ');
  throw new Refusal(
    'invalid',
    matches.length === 0
      ? scope.describeUnknown('agent', name).message
      : `${quote(name)} could be ${candidates}.`,
  );
}

export const EXPLAIN = {
  name: 'explain',
  work({ plan, ...question }: Input, context: Context): Explanation {
    const { problem } = question;
    const drawn = plan.kind === 'draw' ? compute(problem, plan, context) : undefined;
    const allocation = compute(problem, plan.kind === 'draw' ? oddsOfDraw(plan) : plan, context);
    return explain({ ...question, method: methodOf(plan), allocation, drawn });
  },
} satisfies Job<Input, Explanation>;

export function explanationOf(
  revision: Revision,
  { subject, agent }: { readonly subject: Subject; readonly agent: number },
  { signal, notation }: Caller = {},
): Promise<Explanation> {
  const plan = revision.planOf(subject);
  const input = { name: resultName(nameOf(subject.of), plan), plan, agent, notation };
  return revision.job(EXPLAIN, input, `Explaining ${input.name}`, signal);
}
