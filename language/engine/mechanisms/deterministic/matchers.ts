import { INELIGIBLE, firstIndifferentAgent, firstMultipleDemand, hasQuotas } from '../../model/problem.js';
import type { ClassTable, Ownership, Problem } from '../../model/problem.js';
import { clashesOf } from '../../placing/clashes.js';
import { MIN_RANK } from '../min-rank/matcher.js';
import { tenantsOf } from '../tenants.js';
import { AugmentingPicker } from './picking/augmenting-picker.js';
import { Boston } from './proposing/boston.js';
import { DeferredAcceptance } from './proposing/deferred-acceptance.js';
import { takeTurns } from './picking/dictatorship.js';
import type { Turn } from './picking/dictatorship.js';
import { GreedyPicker } from './picking/greedy-picker.js';
import { EfficiencyAdjustment } from './proposing/efficiency-adjustment.js';
import { MovingCutoffs } from './proposing/moving-cutoffs.js';
import type { Matcher, Runner } from './matcher.js';
import { adjustmentRounds, pickingTurns, proposalRounds, tradingRounds } from './rounds.js';
import { tiesAllApplicants } from './tie-break.js';
import { TopTradingCycles } from './trading/top-trading-cycles.js';

const DA: Matcher = {
  reads: 'applicants',
  takesTurns: false,
  isDictatorship: tiesAllApplicants,
  prepare: (problem, { optimal = 'agents' }, parts) =>
    runnerOf(
      optimal === 'agents' && parts === 1 && !hasQuotas(problem)
        ? new DeferredAcceptance(problem)
        : new MovingCutoffs(problem, parts, optimal),
    ),
  steps: (problem, tieBreak) => proposalRounds(problem, tieBreak, 'hold'),
};

const EADAM: Matcher = {
  reads: 'applicants',
  takesTurns: false,
  wholeAgentsOnly: true,
  isDictatorship: tiesAllApplicants,
  prepare: (problem) => runnerOf(new EfficiencyAdjustment(problem)),
  steps: adjustmentRounds,
};

const BOSTON: Matcher = {
  reads: 'applicants',
  takesTurns: false,
  isDictatorship: () => false,
  prepare: (problem, _, parts) => runnerOf(new Boston(problem, parts)),
  steps: (problem, tieBreak) => proposalRounds(problem, tieBreak, 'get'),
};

const TTC: Matcher = {
  reads: 'everybody',
  takesTurns: false,
  isDictatorship: tiesEverybody,
  prepare: (problem, _, parts) => runnerOf(new TopTradingCycles(problem, parts)),
  steps: tradingRounds,
};

function runnerOf(algorithm: { run: Runner }): Runner {
  return (tieBreak, award, log) => algorithm.run(tieBreak, award, log);
}

function tiesEverybody({ agents, priorities }: Problem): boolean {
  const tables = (own: ClassTable, shared: ClassTable): ClassTable[] =>
    own.agents.length === agents.length ? [own] : [own, shared];
  return priorities.every(({ own, shared, otherwise }) => {
    const used = tables(own, shared);
    const only = used.find((table) => table.agents.length === agents.length)?.classes[0] ?? otherwise;
    return only !== INELIGIBLE && used.every(({ classes }) => classes.every((other) => other === only));
  });
}

function dictatorship(turn: Turn, tenants?: (problem: Problem) => readonly Ownership[]): Matcher {
  const isGreedy = (problem: Problem, guaranteed: readonly Ownership[]): boolean =>
    guaranteed.length === 0 && firstIndifferentAgent(problem) < 0;
  const prepare = (problem: Problem, parts: number): Runner => {
    const guaranteed = tenants?.(problem) ?? [];
    const picker = isGreedy(problem, guaranteed)
      ? new GreedyPicker(problem, parts)
      : new AugmentingPicker(problem, parts, guaranteed);
    return takeTurns(problem, parts, turn, picker);
  };
  return {
    reads: tenants ? 'applicants' : 'no priorities',
    takesTurns: true,
    isDictatorship: (problem) =>
      isGreedy(problem, tenants?.(problem) ?? []) &&
      !clashesOf(problem) &&
      (turn === 'whole demand' || firstMultipleDemand(problem) < 0),
    prepare: (problem, _, parts) => prepare(problem, parts),
    steps: (problem, tieBreak) => pickingTurns(problem, tieBreak, prepare(problem, 1), turn),
  };
}

/** By their names in the catalogue. */
export const MATCHERS: ReadonlyMap<string, Matcher> = new Map([
  ['da', DA],
  ['eadam', EADAM],
  ['boston', BOSTON],
  ['ttc', TTC],
  ['sd', dictatorship('whole demand')],
  ['stable-sd', dictatorship('whole demand', tenantsOf)],
  ['round-robin', dictatorship('one unit')],
  ['min-rank', MIN_RANK],
]);
