import type { Allocation } from '../../model/allocation.js';
import { withReportedLists } from '../../model/build-problem.js';
import type { ReportedList } from '../../model/build-problem.js';
import { compute } from '../../compute.js';
import { findMechanism } from '../../mechanisms/catalogue.js';
import { hasFeature } from '../../model/features.js';
import type { Plan } from '../../model/plan.js';
import type { Problem } from '../../model/problem.js';
import { Refusal } from '../../refusal.js';
import type { Examined } from '../property.js';
import { drawsOf } from '../standings/noise.js';
import { ABSENT } from '../standings/standings.js';
import type { Standings } from '../standings/standings.js';
import { plansWithin } from '../../model/subplans.js';
import { TRUE, undecided, unless } from '../verdict.js';
import type { Verdict } from '../verdict.js';
import { contrast, oddsIn } from '../standings/welfare.js';
import { lies } from './lies.js';
import { isKnownStrategyProof, passesOf } from './plans.js';

const SEARCH_STEPS = 8_000_000;
/** What a run costs before its first ranked pair. */
const START_STEPS = 500;
/** Even on the largest problem, this many lies are tried. */
const FEWEST_LIES = 8;

/**
 * Strategy-proofness on one problem (Han, section 2): for each agent, the odds that the truth gives her
 * stochastically dominate those of every other report. In the weak form (Bogomolnaia and Moulin 2001), no
 * report's odds strictly dominate the truth's. Unless a theorem settles it, the plan is computed again for
 * one lie after another, within a budget. There are more lies than orders of the objects.
 */
export function strategyProofness({ standings, plan, context }: Examined, form: 'full' | 'weak'): Verdict {
  const { problem, allocation } = standings.whole;
  const parts = plansWithin(plan);
  const mechanisms = parts.flatMap((part) => (part.kind === 'mechanism' ? [findMechanism(part.name)!] : []));
  if (mechanisms.length === 0) throw new Refusal('domain', NOT_A_MECHANISM);
  const draws = drawsOf(allocation);
  if (draws !== undefined) return undecided({ kind: 'sampled', draws });
  // A report can then keep an object open, or trade one object for two, so no theorem holds and anyone may gain.
  const interlocked = hasFeature(problem, 'minimums') || hasFeature(problem, 'clashes');
  if (!interlocked && isKnownStrategyProof(plan)) return TRUE;

  const partlyWritten = parts.some(({ kind }) => kind === 'written');
  const agents = partlyWritten || interlocked ? [...problem.agents.keys()] : unsatisfiedAgents(standings);
  const tied = mechanisms.every(({ supports }) => supports.includes('tiedPreferences'));
  const size = problem.agents.length + problem.objects.length + problem.pairClass.length;
  const most = Math.max(
    FEWEST_LIES,
    Math.floor(SEARCH_STEPS / (START_STEPS + size * passesOf(problem, plan))),
  );
  let tried = 0;
  let skipped = false;
  for (const report of lies(standings, agents, tied)) {
    if (tried === most) return undecided({ kind: 'budget', of: 'lies', tried });
    context.progress?.('Trying false reports', tried / most);
    tried++;
    const outcome = resultOfLie(problem, plan, report);
    if (outcome === 'unknown') skipped = true;
    if (typeof outcome === 'string') continue;
    const { agent, ranking } = report;
    const { gains, losses } = contrast(problem, agent, allocation, outcome);
    const dominates = losses.length === 0;
    if (gains.length === 0 || (form === 'weak' && !dominates)) continue;
    const [truthful, lying] = [oddsIn(problem, allocation, agent), oddsIn(problem, outcome, agent)];
    return unless({ kind: 'lie', agent, report: ranking, truthful, lying, gap: gains[0], dominates });
  }
  return skipped ? undecided({ kind: 'budget', of: 'lies', tried }) : TRUE;
}

const NOT_A_MECHANISM =
  'Strategy-proofness is a property of a mechanism, and a written allocation does not say what a false ' +
  'report would lead to. Check a mechanism instead, as in "check dc is strategy-proof".';

/** Those whom some outcome would serve better. A mechanism gives nobody a closed or a barred object. */
function unsatisfiedAgents({ problem, waiting, pairOfEntry, agentOfEntry }: Standings): number[] {
  const { capacity, preferences } = problem;
  const wanting = waiting.agents.filter((_, wait) => capacity[preferences.object[waiting.pairs[wait]]] > 0);
  const burdened = agentOfEntry.filter((_, entry) => pairOfEntry[entry] === ABSENT);
  return [...new Set([...wanting, ...burdened])];
}

/** The exact result of a report. One that puts the problem outside the plan's domain is no option for her. */
function resultOfLie(problem: Problem, plan: Plan, report: ReportedList): Allocation | 'refused' | 'unknown' {
  try {
    const outcome = compute(withReportedLists(problem, [report]), plan);
    return drawsOf(outcome) === undefined ? outcome : 'unknown';
  } catch (error) {
    if (error instanceof Refusal) return error.code === 'limit' ? 'unknown' : 'refused';
    throw error;
  }
}
