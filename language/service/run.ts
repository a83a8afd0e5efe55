import { findMechanism } from '../engine/mechanisms/catalogue.js';
import type { Plan } from '../engine/model/plan.js';
import { firstIndifferentAgent } from '../engine/model/problem.js';
import type { Analysis } from '../analysis/analysis.js';
import { builtIn, planOf } from '../analysis/expressions/standalone.js';
import type { Outcome } from '../analysis/tasks.js';
import { verdictOf } from '../reports/measures/summary.js';
import type { Alternative, Runnable, RunReport } from '../../server/protocol.js';

/** The mechanisms that have a lens of their own. */
export const LENS_MECHANISMS = ['dc', 'ps', 'ttc'] as const;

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

/** As the lenses spell it: an acronym is in capitals. */
export function nameOf(runnable: Runnable): string {
  if ('expression' in runnable) return runnable.expression.trim();
  return runnable.builtIn.length <= 3 ? runnable.builtIn.toUpperCase() : runnable.builtIn;
}

/** Throws a `Refusal` for an expression with an error. */
export function planFor(analysis: Analysis, runnable: Runnable): Plan {
  return 'builtIn' in runnable ? builtIn(runnable.builtIn) : planOf(analysis, runnable.expression);
}

export function millisecondsOf({ startedAt, endedAt = Date.now() }: Run): number {
  return startedAt === undefined ? 0 : endedAt - startedAt;
}

/** The ways to break ties, where they are why a built-in mechanism refused. */
function alternativesTo({ runnable }: Run, { problem }: Analysis): Alternative[] {
  const mechanism = 'builtIn' in runnable ? findMechanism(runnable.builtIn) : undefined;
  if (
    !problem ||
    !mechanism ||
    mechanism.supports.includes('tiedPreferences') ||
    firstIndifferentAgent(problem) < 0
  )
    return [];
  return [
    { title: 'Break ties at random', expression: `${mechanism.name}(indifferences: random, seed: 1)` },
    { title: 'Break ties as listed', expression: `${mechanism.name}(indifferences: listed)` },
  ];
}

export function reportOf(run: Run, analysis: Analysis): RunReport {
  const { name, outcome } = run;
  if (outcome?.kind === 'allocated') {
    return { name, state: 'done', message: verdictOf(outcome.allocation, outcome.judgement) };
  }
  if (outcome?.kind === 'refused') {
    return { name, state: 'refused', message: outcome.message, alternatives: alternativesTo(run, analysis) };
  }
  return { name, state: 'running', message: '' };
}
