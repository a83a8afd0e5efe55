import { whyNoSharedRanking } from '../../model/quota-ranking.js';
import { objectionOf } from '../../model/support.js';
import type { Support } from '../../model/support.js';
import type { Mechanism } from '../mechanism.js';
import { isBeyondPaper, tiedFairAllocation } from '../tied-dc/solve.js';
import { traceProcedure } from './rounds.js';
import { optimalFairAllocation } from './solve.js';

const OBJECT_OPTIMAL: Support = { name: 'dc(optimal: objects)', supports: ['priorities', 'owners'] };

const DC: Mechanism = {
  name: 'dc',
  title: 'Deferred consumption',
  help:
    'Agents propose to consume objects during intervals of time, best object first. Each object tentatively ' +
    'keeps the proposals of higher priority, and serves equal priorities first come, first served. Whoever is ' +
    'turned away proposes to her next choice for that interval. The result is the exact limit of this ' +
    'procedure: the ex-ante fair allocation that every agent likes best. With optimal: objects, it is the one ' +
    'that every agent likes least.',
  source: 'Han, section 4; section 5 for the object-optimal allocation',
  guarantees:
    'Ex-ante fair, and optimal for the chosen side among ex-ante fair allocations. Every result is exact and ' +
    'certified. It is da under strict priorities, and ps under none. Not strategy-proof, and not always ' +
    'sd-efficient. With tied preferences no fair allocation need be best for everyone: the result is certified ' +
    'fair, and either certified not dominated by another fair one, or marked as not proved best.',
  cost:
    'Usually a few dozen passes over the lists and one exact linear system, with at most one unknown for each ' +
    'object. It always ends, even where the procedure does not.',
  extension:
    'An object accepts proposals up to its capacity, and none from an ineligible agent. An agent who runs out ' +
    'of acceptable objects has nothing for the rest of the time. Tied preferences, weights and quotas are ' +
    "Alloc's own extensions, which have no steps and no object-optimal end. An agent consumes as fast as her " +
    'weight, until she is sure of an object. The objects of a quota must share one priority ranking, and the ' +
    'odds are then quota-fair.',
  supports: ['priorities', 'owners', 'tiedPreferences', 'weights', 'quotas'],
  deterministic: false,
  options: ['optimal', 'indifferences'],
  obstacle: (problem, { optimal }) =>
    (optimal === 'objects' && isBeyondPaper(problem) ? objectionOf(OBJECT_OPTIMAL, problem) : undefined) ??
    whyNoSharedRanking(problem),
  run: (problem, { optimal = 'agents' }, context) =>
    isBeyondPaper(problem)
      ? tiedFairAllocation(problem, context)
      : optimalFairAllocation(problem, optimal, context),
  trace: (problem, _options, limit) => (isBeyondPaper(problem) ? undefined : traceProcedure(problem, limit)),
};

export const DEFERRED: readonly Mechanism[] = [DC];
