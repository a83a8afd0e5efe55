import { amountAt } from '../../model/allocation.js';
import type { Plan } from '../../model/plan.js';
import { firstIndifferentAgent } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { gcd } from '../../ratio.js';
import { Budget } from '../../algorithms/budget.js';
import { inefficiency } from '../efficiency/improving-trade.js';
import { splitBy } from '../standings/likeness.js';
import { UNSTABLE, firstViolation } from '../property.js';
import type { Examined } from '../property.js';
import { drawsOf } from '../standings/noise.js';
import { Standings } from '../standings/standings.js';
import { plansWithin } from '../../model/subplans.js';
import { TRUE, undecided, unless } from '../verdict.js';
import type { Ideal, Verdict, Witness } from '../verdict.js';
import { assignmentOf, fittingAssignments, uncertainEntries } from './assignments.js';
import { separate } from '../../algorithms/linear/simplex.js';
import { unfilledObject } from './unfilled.js';

const SEARCH_STEPS = 12_000_000;
/** What it costs to test an assignment, besides a step for each agent, object and ranked pair. */
const TEST_STEPS = 100;
const SIMPLEX_STEPS = 100_000_000;

const FAULTS: Record<Ideal, (standings: Standings) => Witness | undefined> = {
  stable: (standings) => firstViolation(standings, UNSTABLE),
  efficient: (standings) => firstViolation(standings, ['infeasible']) ?? inefficiency(standings),
};

/**
 * Whether the odds are those of a lottery over stable assignments (Han, section 3), or over efficient ones
 * (footnote 30). No quick test is known. Ex-ante stability, or sd-efficiency, is enough, and so is being
 * made as such a lottery. Failing that, and some quick disproofs, the assignments that fit the odds are
 * listed within a budget, and an exact linear program looks for the lottery.
 */
export function exPost({ standings, plan }: Examined, ideal: Ideal): Verdict {
  const fault = FAULTS[ideal](standings);
  if (!fault) return TRUE;
  if (isFatal(fault)) return unless(fault);
  const draws = drawsOf(standings.allocation);
  if (draws !== undefined) return undecided({ kind: 'sampled', draws });
  const uncertain = uncertainEntries(standings);
  if (uncertain.length === 0) return unless(fault);
  if (isLotteryOver(ideal, standings.problem, plan)) return TRUE;
  const unfilled = unfilledObject(standings, ideal);
  return unfilled ? unless(unfilled) : searchForLottery(standings, ideal, uncertain);
}

/** Whether some assignment of any lottery with these odds must have the fault too. */
function isFatal(fault: Witness): boolean {
  return (
    fault.kind === 'violation' && ['infeasible', 'not-individually-rational'].includes(fault.violation.code)
  );
}

/**
 * Whether the plan only ever averages such assignments. DA is stable, and serial dictatorship and TTC are
 * efficient, for every order; but breaking ties in preferences can lose efficiency.
 */
function isLotteryOver(ideal: Ideal, problem: Problem, plan: Plan): boolean {
  return plansWithin(plan).every((part) => {
    if (part.kind !== 'mechanism') return part.kind === 'random' || part.kind === 'mix';
    if (ideal === 'stable') return part.name === 'da';
    const breaksTies = part.options.indifferences !== undefined && firstIndifferentAgent(problem) >= 0;
    return (part.name === 'sd' || part.name === 'ttc') && !breaksTies;
  });
}

function searchForLottery(standings: Standings, ideal: Ideal, uncertain: number[]): Verdict {
  const { problem, allocation } = standings;
  const budget = new Budget(SEARCH_STEPS);
  const testSteps = TEST_STEPS + problem.agents.length + problem.objects.length + problem.pairClass.length;
  const corners: number[][] = [];
  for (const places of fittingAssignments(standings, uncertain, budget)) {
    budget.spend(testSteps);
    const assignment = assignmentOf(standings, new Set(places.map((place) => uncertain[place])));
    if (!FAULTS[ideal](new Standings(problem, assignment))) corners.push(places);
  }
  const amounts = uncertain.map((entry) => amountAt(allocation, entry));
  const used = new Set(corners.flat());
  const unused = uncertain.findIndex((_, place) => !used.has(place));
  const weights =
    unused < 0 ? separate(amounts, allocation.denominator, corners, new Budget(SIMPLEX_STEPS)) : undefined;
  if (weights === 'inside') return TRUE;
  if (weights === 'undecided' || budget.exhausted) return undecided({ kind: 'budget', of: 'assignments' });
  if (weights) return unless(scoring(standings, ideal, uncertain, corners, weights));
  if (corners.length === 0) return unless({ kind: 'no-assignment', ideal });
  const pair = { ...standings.cellOf(uncertain[unused]), share: standings.ratio(amounts[unused]) };
  return unless({ kind: 'no-assignment', ideal, pair });
}

/** Smaller points that prove the same. An agent who is sure to be served in full can have her least set to 0. */
function simplified(standings: Standings, uncertain: number[], weights: bigint[]): bigint[] {
  const { problem, agentOfEntry, received } = standings;
  const points = [...weights];
  for (const places of splitBy(uncertain.keys(), (place) => agentOfEntry[uncertain[place]])) {
    const agent = agentOfEntry[uncertain[places[0]]];
    if (received[agent] < standings.units(problem.demand[agent])) continue;
    const least = places.map((place) => weights[place]).reduce((a, b) => (b < a ? b : a));
    for (const place of places) points[place] -= least;
  }
  const divisor = points.reduce(gcd);
  return points.map((weight) => weight / divisor);
}

function scoring(
  standings: Standings,
  ideal: Ideal,
  uncertain: number[],
  corners: number[][],
  weights: bigint[],
): Witness {
  const points = simplified(standings, uncertain, weights);
  const scores = corners.map((places) => places.reduce((sum, place) => sum + points[place], 0n));
  const total = uncertain.reduce(
    (sum, entry, place) => sum + points[place] * amountAt(standings.allocation, entry),
    0n,
  );
  return {
    kind: 'no-lottery',
    ideal,
    assignments: corners.length,
    points: uncertain.flatMap((entry, place) =>
      points[place] === 0n ? [] : [{ ...standings.cellOf(entry), points: points[place] }],
    ),
    most: scores.reduce((most, score) => (score > most ? score : most)),
    average: standings.ratio(total),
  };
}
