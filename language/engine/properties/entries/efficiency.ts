import { fractionalShare } from '../standings/determinism.js';
import { improvingTrade, inefficiency } from '../efficiency/improving-trade.js';
import { exPost } from '../ex-post/ex-post.js';
import { COMMON_FEATURES, firstViolation } from '../property.js';
import type { Property } from '../property.js';
import { unless } from '../verdict.js';

export const EFFICIENCY: readonly Property[] = [
  {
    name: 'sd-efficient',
    title: 'Sd-efficiency',
    meaning: 'no trade of shares leaves someone better off and nobody worse off',
    help:
      'Feasible, and no other odds are better for some agent and as good for all, by stochastic dominance. So ' +
      'nobody has a share of an unacceptable object, and no trade of shares, round a cycle or along a chain to ' +
      'a free seat, helps someone and hurts nobody. Priorities play no part.',
    source: 'Bogomolnaia and Moulin (2001); Han, section 2',
    extension:
      'Trades respect capacities, quotas, minimums, demands and eligibility, and give nobody more than one unit of ' +
      'an object. With a demand above 1, odds are compared by the expected number of objects from each top part ' +
      'of her list.',
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: COMMON_FEATURES,
    codes: ['infeasible', 'waste'],
    decide: ({ standings }) => unless(firstViolation(standings, ['infeasible']) ?? inefficiency(standings)),
  },
  {
    name: 'two-sided-efficient',
    title: 'Two-sided efficiency',
    meaning: 'no trade of shares helps an agent or an object without hurting another',
    help:
      'Feasible, and no other odds are as good for every agent and every object, and better for one of them. ' +
      'An object is taken to prefer agents of higher priority, by stochastic dominance. Every ex-ante fair ' +
      'allocation with strict preferences is two-sided efficient.',
    source: 'Han, Theorem 2 (iii)',
    extension:
      'Trades are limited as for sd-efficient, and give nobody more of an object that is unacceptable to her. ' +
      'An object prefers any eligible agent to an empty seat, and an empty seat to an ineligible agent.',
    cost: 'Linear in the ranked pairs, once the priority classes are sorted.',
    of: 'allocation',
    supports: COMMON_FEATURES,
    codes: ['infeasible'],
    decide: ({ standings }) =>
      unless(firstViolation(standings, ['infeasible']) ?? improvingTrade(standings, true)),
  },
  {
    name: 'ex-post-efficient',
    title: 'Ex-post efficiency',
    meaning: 'some lottery over efficient assignments has exactly these odds',
    help:
      'Some lottery over efficient assignments has exactly these odds. It is weaker than sd-efficiency: random ' +
      'serial dictatorship is ex-post efficient, and yet its odds can sometimes be bettered for everyone.',
    source: 'Han, footnote 30',
    extension: 'The assignments are efficient as under the property efficient.',
    cost:
      'Linear where the odds are sd-efficient, come from randomizing serial dictatorship or TTC, or fail a ' +
      'counting test. Otherwise it lists the assignments that fit the odds and solves an exact linear program; ' +
      'past about 50,000 assignments it is undecided.',
    of: 'allocation',
    supports: COMMON_FEATURES,
    codes: ['infeasible'],
    decide: (subject) => exPost(subject, 'efficient'),
  },
  {
    name: 'efficient',
    title: 'Pareto efficiency',
    meaning: 'it is one assignment, and no other is better for someone and worse for nobody',
    help:
      'One feasible assignment, such that no other is better for some agent and worse for none. Odds that leave ' +
      'anything to chance are not efficient in this sense: check them for sd-efficient or ex-post-efficient.',
    source: 'Han, section 2',
    extension:
      'As for sd-efficient. With a demand above 1, a set of objects is as good as another if its best is as ' +
      "good as the other's best, its second best as the other's second best, and so on.",
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: COMMON_FEATURES,
    codes: ['infeasible', 'waste'],
    decide: ({ standings }) =>
      unless(
        fractionalShare(standings) ?? firstViolation(standings, ['infeasible']) ?? inefficiency(standings),
      ),
  },
];
