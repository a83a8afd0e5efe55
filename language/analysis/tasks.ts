import type { Allocation } from '../engine/model/allocation.js';
import { compute, traceOf } from '../engine/compute.js';
import type { Context } from '../engine/context.js';
import { decide } from '../engine/decide.js';
import type { Verdict } from '../engine/decide.js';
import type { Claim, Plan } from '../engine/model/plan.js';
import type { Problem } from '../engine/model/problem.js';
import { judge } from '../engine/properties/judge.js';
import type { Judgement } from '../engine/properties/judge.js';
import { Refusal } from '../engine/refusal.js';
import type { Trace } from '../engine/model/steps.js';
import type { Analysis } from './analysis.js';

/** A piece of work for the engine. Tasks and outcomes are plain data, so a worker can take them. */
export type Task =
  | {
      readonly kind: 'allocate';
      readonly plan: Plan;
      /** How many of its steps to record. */ readonly steps?: number;
    }
  | { readonly kind: 'decide'; readonly claim: Claim };

export type Outcome =
  | {
      readonly kind: 'allocated';
      readonly allocation: Allocation;
      readonly judgement: Judgement;
      readonly trace?: Trace;
    }
  | { readonly kind: 'decided'; readonly verdict: Verdict }
  | { readonly kind: 'refused'; readonly code: Refusal['code']; readonly message: string };

/** What a file asks for: its allocations, then the claims of its checks. */
export function tasksOf({ allocations, checks }: Analysis): Task[] {
  return [
    ...allocations.map(({ plan }): Task => ({ kind: 'allocate', plan })),
    ...checks.flatMap(({ claims }) => claims.map(({ claim }): Task => ({ kind: 'decide', claim }))),
  ];
}

export function perform(problem: Problem, task: Task, context: Context = {}): Outcome {
  try {
    if (task.kind === 'decide') return { kind: 'decided', verdict: decide(problem, task.claim, context) };
    const allocation = compute(problem, task.plan, context);
    context.progress?.('Judging fairness');
    const trace = task.steps ? traceOf(problem, task.plan, task.steps) : undefined;
    return { kind: 'allocated', allocation, judgement: judge(problem, allocation), trace };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { kind: 'refused', code: error.code, message: error.message };
  }
}
