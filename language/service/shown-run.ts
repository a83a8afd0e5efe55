/** The run that an editor shows in a document's text. */
import type { Allocation } from '../engine/model/allocation.js';
import type { Plan } from '../engine/model/plan.js';
import type { Judgement } from '../engine/properties/judge.js';
import type { Analysis } from '../analysis/analysis.js';
import type { Outcome } from '../analysis/tasks.js';
import { verdictOf } from '../reports/measures/summary.js';
import { alternativesTo } from './alternatives.js';
import type { Alternative } from './alternatives.js';
import type { Runnable } from './subject.js';

export interface RunStatus {
  readonly name: string;
  readonly state: 'running' | 'done' | 'refused' | 'cancelled';
  /** The verdict, or the reason for a refusal. */
  readonly message: string;
  /** After a refusal, expressions that may run instead. */
  readonly alternatives?: readonly Alternative[];
}

/** The result of the lens run that a document shows. */
export interface Shown {
  readonly name: string;
  readonly plan: Plan;
  readonly allocation: Allocation;
  readonly judgement: Judgement;
}

/** What a lens or a command asked to see, and how far it has got. */
export interface Run {
  readonly runnable: Runnable;
  readonly name: string;
  readonly controller: AbortController;
  plan?: Plan;
  startedAt?: number;
  endedAt?: number;
  outcome?: Outcome;
}

export function millisecondsOf({ startedAt, endedAt = Date.now() }: Run): number {
  return startedAt === undefined ? 0 : endedAt - startedAt;
}

export function statusOf(run: Run, analysis: Analysis): RunStatus {
  const { name, outcome } = run;
  if (outcome?.kind === 'allocated') {
    return { name, state: 'done', message: verdictOf(outcome.allocation, outcome.judgement) };
  }
  if (outcome?.kind === 'refused') {
    return {
      name,
      state: 'refused',
      message: outcome.message,
      alternatives: alternativesTo(run.runnable, analysis),
    };
  }
  return { name, state: 'running', message: '' };
}
