import { findMechanism } from '../../engine/mechanisms/catalogue.js';
import { planKey } from '../../engine/model/plan.js';
import { firstIndifferentAgent, firstMultipleDemand, hasQuotas } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { Refusal } from '../../engine/refusal.js';
import type { Analysis } from '../../analysis/analysis.js';
import { builtIn } from '../../analysis/expressions/standalone.js';
import { sizeOf } from '../../reports/sentences/notes.js';
import type { Caller, Revision } from '../revision.js';
import { statusOf } from '../shown-run.js';
import { planFor, runnableOf } from '../subject.js';
import type { Runnable } from '../subject.js';
import type { Overview } from './shapes.js';

/** With more agents, a lottery over orders takes too long to be sampled unasked. */
const MOST_TO_SAMPLE = 2000;

/** A built-in mechanism that would refuse this problem's tied choices breaks them at random. */
function fitted(problem: Problem, runnable: Runnable): Runnable {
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
  return usualNames(problem, sampled).map((builtIn) => fitted(problem, { builtIn }));
}

/** Whether one of the file's allocations is just that mechanism. */
function isDefined(analysis: Analysis, runnable: Runnable): boolean {
  const wanted = planKey(planFor(analysis, { of: runnable }));
  return analysis.allocations.some(({ plan }) => planKey(plan) === wanted);
}

/** Names a state of the text, the data and the settings. */
export function stampOf({ id }: Revision, { digits }: Caller): string {
  return `${id}-${digits ?? 'exact'}`;
}

export function overview(revision: Revision, _: object, caller: Caller): Overview {
  const stamp = stampOf(revision, caller);
  const { analysis, run } = revision;
  try {
    const problem = revision.problem;
    return {
      stamp,
      size: sizeOf(problem),
      agents: problem.agents.length,
      objects: problem.objects.length,
      allocations: analysis.allocations.map((each) => ({ name: each.name, runnable: runnableOf(each) })),
      run: run && { ...statusOf(run, analysis), runnable: run.runnable },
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

/** The mechanism, with the option that it needs if it is to accept this problem's ties. */
export function fit({ problem }: Revision, { runnable }: { runnable: Runnable }): Runnable {
  return fitted(problem, runnable);
}
