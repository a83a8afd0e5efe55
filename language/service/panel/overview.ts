import { findMechanism } from '../../engine/mechanisms/catalogue.js';
import { spell } from '../../engine/names.js';
import { planKey } from '../../engine/model/plan.js';
import { firstIndifferentAgent, firstMultipleDemand, hasQuotas } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { Refusal } from '../../engine/refusal.js';
import type { Analysis } from '../../analysis/analysis.js';
import { builtIn } from '../../analysis/expressions/standalone.js';
import { sizeOf } from '../../reports/sentences/notes.js';
import type { Runnable } from '../../../server/protocol.js';
import { planFor, reportOf } from '../run.js';
import type { Answers, Desk } from './desk.js';
import type { Overview } from './queries.js';

/** With more agents, a lottery over orders takes too long to be sampled unasked. */
const MOST_TO_SAMPLE = 2000;

/** A built-in mechanism that would refuse this problem's tied choices breaks them at random. */
function fit(problem: Problem, runnable: Runnable): Runnable {
  if (!('builtIn' in runnable)) return runnable;
  const plan = builtIn(runnable.builtIn);
  const inner = plan.kind === 'random' ? plan.of : plan;
  const refuses =
    inner.kind === 'mechanism' && findMechanism(inner.name)?.supports.includes('tiedPreferences') === false;
  return refuses && firstIndifferentAgent(problem) >= 0
    ? { expression: `${runnable.builtIn}(indifferences: random, seed: 1)` }
    : runnable;
}

function usualNames(problem: Problem, sampled: boolean): string[] {
  const dictatorship = sampled ? 'rsd' : 'sd';
  const several = firstMultipleDemand(problem) >= 0;
  if (hasQuotas(problem)) return several ? [dictatorship] : ['ps', dictatorship];
  if (several) return ['ps-heo', 'ps-kojima', 'round-robin', dictatorship];
  return ['dc', sampled ? 'da-stb' : 'da', 'ps', 'ttc'];
}

function usualFor(problem: Problem, sampled: boolean): Runnable[] {
  return usualNames(problem, sampled).map((builtIn) => fit(problem, { builtIn }));
}

/** Whether one of the file's allocations is just that mechanism. */
function isDefined(analysis: Analysis, runnable: Runnable): boolean {
  const wanted = planKey(planFor(analysis, runnable));
  return analysis.allocations.some(({ plan }) => planKey(plan) === wanted);
}

function overview({ stamp, revision }: Desk): Overview {
  const { analysis, run } = revision;
  try {
    const problem = revision.requireProblem();
    return {
      stamp,
      size: sizeOf(problem),
      agents: problem.agents.length,
      objects: problem.objects.length,
      allocations: analysis.allocations.map(({ name }) => ({ name, runnable: { expression: spell(name) } })),
      run: run && { ...reportOf(run, analysis), runnable: run.runnable },
      usual: usualFor(problem, problem.agents.length <= MOST_TO_SAMPLE).filter(
        (each) => !isDefined(analysis, each),
      ),
      stepwise: usualFor(problem, false),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      stamp,
      error: error.message,
      size: '',
      agents: 0,
      objects: 0,
      allocations: [],
      usual: [],
      stepwise: [],
    };
  }
}

export const OVERVIEW_ANSWERS: Answers<'overview' | 'fit'> = {
  overview,
  fit: ({ problem }, { runnable }) => fit(problem, runnable),
};
