import { hasFeature } from '../../model/features.js';
import { hasQuotas } from '../../model/problem.js';
import { whyNoSharedRanking } from '../../model/quota-ranking.js';
import type { Step } from '../../model/steps.js';
import type { Mechanism } from '../mechanism.js';
import { whyNoFlow } from '../min-rank/rules.js';
import { runOnce } from './run-once.js';
import { MATCHERS } from './matchers.js';
import { declaredOrder } from './tie-break.js';

const CHOICE_BY_NAME =
  'Under ties only the tie classes are determined. Within them, the agents in order of name each get the ' +
  'objects with the first names that leave everyone else her classes. Under random(…) the agents go in the ' +
  'drawn order instead, so that equals have equal odds.';

function entry(texts: Omit<Mechanism, 'deterministic' | 'run' | 'trace'>): Mechanism {
  const matcher = MATCHERS.get(texts.name)!;
  return {
    ...texts,
    deterministic: true,
    run: (problem, options, context) => ({
      ...matcher.solve?.(problem, context),
      ...runOnce(matcher, problem, options, 1, context),
    }),
    trace(problem, options, limit) {
      const steps: Step[] = [];
      for (const step of matcher.steps(problem, declaredOrder(problem, options.order))) {
        if (steps.length >= limit) return { steps, finished: false };
        steps.push(step);
      }
      return { steps, finished: true };
    },
  };
}

export const DETERMINISTIC: readonly Mechanism[] = [
  entry({
    name: 'da',
    title: 'Deferred acceptance',
    help:
      'Each agent proposes to her first choice. Each object holds the proposers of highest priority, up to its ' +
      'capacity, and rejects the rest, who propose to their next choices. When nobody is rejected, the holds ' +
      'become final. With (optimal: objects) the objects propose instead. Ties in priorities are broken by ' +
      'order:, and then by the declared order of the agents.',
    source: 'Gale and Shapley (1962); Han, section 2',
    guarantees:
      'Stable. Strategy-proof when the agents propose, and then best for every agent among the assignments that ' +
      'are stable once the ties are broken. Not always efficient.',
    cost: 'At most one proposal for each ranked pair, each in time logarithmic in the capacity.',
    extension:
      'An object holds as many agents as it has seats, and rejects the ineligible. An agent whom her whole list ' +
      'rejects gets nothing. The objects of a quota must share one priority ranking. They hold the best of all ' +
      'their proposers for whom both the object and the quota have room (Abraham, Irving and Manlove 2007).',
    supports: ['priorities', 'owners', 'quotas'],
    obstacle: (problem, { optimal }) =>
      optimal === 'objects' && hasQuotas(problem)
        ? 'da(optimal: objects) does not handle quotas, and this problem has one.'
        : whyNoSharedRanking(problem),
    options: ['optimal', 'order'],
  }),
  entry({
    name: 'eadam',
    title: 'Efficiency-adjusted deferred acceptance',
    help:
      'Deferred acceptance, after which everyone waives each priority that gains her nothing, and the others trade ' +
      'the places that it blocked. Ties in priorities are broken by order:, and then by the declared order of the ' +
      'agents.',
    source: 'Kesten (2010), with everyone consenting; Faenza and Zhang (2022)',
    guarantees:
      'Efficient, and at least as good as da for every agent. Not strategy-proof, and not always stable: a priority ' +
      'is overridden only where insisting on it would not have helped its holder.',
    cost: "That of da, a sort of each object's rejected applicants, and one pass over them.",
    extension: 'As in da, which it does not change for those who get nothing.',
    supports: ['priorities', 'owners'],
    options: ['order'],
  }),
  entry({
    name: 'boston',
    title: 'Boston mechanism',
    help:
      'In round k every unplaced agent applies to her k-th choice. Each object accepts the applicants of highest ' +
      'priority while it has seats, and an acceptance is final. Also called immediate acceptance. Ties in ' +
      'priorities are broken by order:, and then by the declared order of the agents.',
    source: 'Abdulkadiroğlu and Sönmez (2003); Han, section 7.3',
    guarantees: 'Efficient and rank-respecting. Neither stable nor strategy-proof.',
    cost: "Linear in the ranked pairs, and one sort of each object's applicants in the round when it fills.",
    extension:
      'An object accepts as many agents as it has seats. A choice that is full or closed, or for which she is ' +
      'ineligible, still costs an agent its round. When her list runs out she gets nothing.',
    supports: ['priorities', 'owners'],
    options: ['order'],
  }),
  entry({
    name: 'ttc',
    title: 'Top trading cycles',
    help:
      'Each agent points to her best object that has a seat left, and each object to its remaining agent of ' +
      'highest priority. The agents in a cycle get what they point to and leave, and the rest point again. Ties ' +
      'in priorities are broken by order:, and then by the declared order of the agents.',
    source: 'Shapley and Scarf (1974); Abdulkadiroğlu and Sönmez (2003); Han, section 7.2',
    guarantees:
      'Efficient and strategy-proof, and no owner ends with less than she owns. Agents trade their priorities, so ' +
      'it is not always stable.',
    cost: 'Linear in the ranked pairs and the priority rows, once those are sorted.',
    extension:
      'An object stays until its seats are gone. It points to any eligible agent, whether she listed it or not, ' +
      'and an agent points only to objects for which she is eligible. An agent with nothing left to point to ' +
      'leaves with nothing.',
    supports: ['priorities', 'owners'],
    obstacle: ({ priorities }) =>
      priorities.some(({ applicantsOnly }) => applicantsOnly)
        ? 'ttc needs every agent ranked at every object, and in a problem this large an object ranks only those who list it.'
        : undefined,
    options: ['order'],
  }),
  entry({
    name: 'sd',
    title: 'Serial dictatorship',
    help:
      'The agents pick in turn, by order: and then in their declared order. Each takes the best of what is left, ' +
      'all of her demand at once. An agent who is indifferent picks a tie class, and later agents may move her ' +
      'within it.',
    source: 'Svensson (1994); Han, sections 7.1 and 7.4',
    guarantees: 'Efficient and strategy-proof. It ignores priorities and ownership.',
    cost: 'Linear in the ranked pairs. Under tied preferences, an augmenting path for each unit given out.',
    extension:
      'An object can be picked by an eligible agent while it and its quota have room, one unit to an agent. She ' +
      'takes as many units as she can from her best tie class, then from the next, up to her demand. ' +
      CHOICE_BY_NAME,
    supports: ['tiedPreferences', 'demands', 'quotas', 'clashes'],
    ignores: ['priorities', 'owners'],
    options: ['order', 'indifferences'],
    obstacle: (problem) =>
      hasFeature(problem, 'clashes') && hasFeature(problem, 'tiedPreferences')
        ? 'sd handles clashes only where the lists are strict.'
        : undefined,
  }),
  entry({
    name: 'stable-sd',
    title: 'Stable serial dictatorship',
    help:
      'Serial dictatorship with existing tenants. The agents pick in turn, by order: and then in their declared ' +
      'order. Each takes the best object that still leaves every tenant something at least as good as her own.',
    source: 'Han, section 7.2',
    guarantees: 'Stable and efficient, and no tenant ends with less than she owns. Not strategy-proof.',
    cost: 'An augmenting path for each agent.',
    extension:
      'An object may have tenants up to its capacity, and a tenant of several is sure of the best of them. With ' +
      'no tenants it is sd. Preferences may tie, as in sd. ' +
      CHOICE_BY_NAME,
    supports: ['priorities', 'owners', 'tiedPreferences'],
    tenantsOnly: true,
    options: ['order'],
  }),
  entry({
    name: 'round-robin',
    title: 'Round robin',
    help:
      'The agents pick in turn, by order: and then in their declared order, one object a turn. The turns go round ' +
      'in the same order until everyone has her demand or wants nothing that is left.',
    source: 'Han, section 7.4',
    guarantees:
      'With unit demands it is sd. With larger ones it spreads the good objects more evenly, and is not ' +
      'strategy-proof. It ignores priorities and ownership.',
    cost: 'Linear in the ranked pairs.',
    extension:
      'An object can be picked by an eligible agent while it has seats, one unit to an agent. An agent whose list ' +
      'has run out passes.',
    supports: ['demands', 'clashes'],
    ignores: ['priorities', 'owners'],
    options: ['order'],
  }),
  entry({
    name: 'min-rank',
    title: 'Least sum of ranks',
    help:
      'Places as many agents as possible. Among such assignments it has the least sum of ranks, where tie classes ' +
      'count 1, 2, and so on. Among those the agents choose in turn, by order: and then in their declared order, so ' +
      'random(min-rank) treats equals alike.',
    source: 'Featherstone (2020); Ahuja, Magnanti and Orlin (1993) for the minimum-cost flow',
    guarantees:
      'Efficient, and no owner ends with less than she owns. The optimum is certified in whole numbers. It ignores ' +
      'priorities. Not strategy-proof: it rewards short lists.',
    cost: 'One minimum-cost flow, which is a few dozen passes over the lists, and a short search for each choice.',
    extension:
      'It keeps capacities, quotas, eligibility and clashes that do not overlap, and with demands it counts places. ' +
      'With minimums it searches for the best objects to close, and says so if it runs out of steps. Agents who ' +
      'did not answer count only once the result is optimal for those who did. ' +
      CHOICE_BY_NAME,
    supports: ['owners', 'tiedPreferences', 'demands', 'quotas', 'minimums', 'clashes'],
    obstacle: whyNoFlow,
    ignores: ['priorities'],
    options: ['order'],
  }),
];
