import type { Plan } from '../../model/plan.js';
import type { Problem } from '../../model/problem.js';
import { plansWithin } from '../../model/subplans.js';

/** Enumeration gives way to sampling long before this many runs. */
const MOST_RUNS = 100_000;

/**
 * Whether a theorem makes the plan strategy-proof on every problem in its domain: agent-optimal DA (Dubins
 * and Freedman 1981; Roth 1982), TTC (Abdulkadiroğlu and Sönmez 2003), serial dictatorship (Svensson 1994;
 * Pápai 2000), and means of these with weights that do not depend on the reports (Han, section 6).
 */
export function isKnownStrategyProof(plan: Plan): boolean {
  return plansWithin(plan).every((part) =>
    part.kind === 'mechanism'
      ? part.name === 'ttc' ||
        part.name === 'sd' ||
        (part.name === 'da' && part.options.optimal !== 'objects')
      : part.kind === 'random' || part.kind === 'mix',
  );
}

/** About how many times one computation of the plan passes over the problem. */
export function passesOf(problem: Problem, plan: Plan): number {
  let orders = 1;
  for (let agents = problem.agents.length; agents > 1 && orders < MOST_RUNS; agents--) orders *= agents;
  return plansWithin(plan).reduce((passes, part) => {
    if (part.kind === 'divide') return passes + part.parts;
    if (part.kind !== 'random') return passes + 1;
    return passes + Math.min(MOST_RUNS, part.ties === 'single' ? orders : orders ** problem.objects.length);
  }, 0);
}
