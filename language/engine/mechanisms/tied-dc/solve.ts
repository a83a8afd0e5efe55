/**
 * Deferred consumption with tied preferences, weights or quotas. Stage 1 finds the greatest cutoffs that clear the
 * market when each agent takes the best offers of a tie. With ties, stage 2 then moves seats round improving cycles.
 * docs/reference/tied-dc.md specifies every choice that a result depends on.
 */
import type { Context } from '../../context.js';
import type { Allocation } from '../../model/allocation.js';
import { hasFeature } from '../../model/features.js';
import { NOTHING } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { bindingQuotas } from '../../model/quota-ranking.js';
import { unfairness } from '../../properties/fairness/quota-fairness.js';
import { standingsOf } from '../../properties/standings/standings.js';
import { greatestCutoffs } from './cutoffs/greatest.js';
import { toAllocation } from './holdings.js';
import { Improvement } from './cycles/improve.js';
import { tiedMarketOf } from './market.js';
import { shareOut } from './shares.js';

/** Receipts record this. A change to any specified choice needs a new version, beside this one. */
const RULE = 'tied-dc 1';

/** Whether the problem has tied preferences, weights or a quota that can bind. */
export function isBeyondPaper(problem: Problem): boolean {
  return (
    hasFeature(problem, 'tiedPreferences') ||
    hasFeature(problem, 'weights') ||
    bindingQuotas(problem).some((quota) => quota !== NOTHING)
  );
}

export function tiedFairAllocation(problem: Problem, context: Context = {}): Allocation {
  const allocation = bothStages(problem, context);
  context.progress?.('Certifying the odds');
  if (unfairness(standingsOf(problem, allocation))) throw new Error('The odds of dc fail their certificate.');
  return allocation;
}

function bothStages(problem: Problem, context: Context): Allocation {
  const market = tiedMarketOf(problem);
  const holdings = shareOut(greatestCutoffs(market, context), context);
  if (!hasFeature(problem, 'tiedPreferences')) return toAllocation(market, holdings);
  const improvement = new Improvement(market, holdings, context);
  improvement.complete();
  const allocation = toAllocation(market, improvement.holdings);
  return { ...allocation, rule: RULE, ...(!improvement.isMaximal && { unproved: true }) };
}
