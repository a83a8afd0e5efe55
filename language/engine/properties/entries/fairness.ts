import { discrimination } from '../fairness/discrimination.js';
import { envyFreeness } from '../fairness/envy.js';
import { equalTreatment } from '../fairness/equal-treatment.js';
import { fairImprovement } from '../fairness/optimality.js';
import { COMMON_FEATURES, allBut, firstViolation } from '../property.js';
import type { Property } from '../property.js';
import { disrespectedRank } from '../fairness/respect-for-rank.js';
import { unless } from '../verdict.js';
import { VIOLATION_CODES } from '../violation.js';
import { maximality } from '../fairness/maximality.js';
import { isBeyondPaper } from '../../mechanisms/tied-dc/solve.js';
import { unfairness } from '../fairness/quota-fairness.js';
import { whyNoSharedRanking } from '../../model/quota-ranking.js';

const UNIT_DEMANDS = allBut('demands');
const LATTICE = ['priorities', 'owners'] as const;

export const FAIRNESS: readonly Property[] = [
  {
    name: 'ordinally-fair',
    title: 'Ordinal fairness',
    meaning:
      'whoever has a share of an object is no likelier to get it or better than her equals in priority',
    help:
      'The odds respect ties in priority. If an agent has a share of an object, then everyone of equal ' +
      'priority there is at least as likely as she is to get that object or something that she likes as much.',
    source: 'Han, Definition 2; Hashimoto, Hirata, Kesten, Kurino and Ünver (2014)',
    extension:
      'With weights, each chance is divided by the weight, and nobody has a claim beyond certainty. ' +
      'Capacities and quotas change nothing. Nobody has a claim to an object that is not on her list or for ' +
      'which she is ineligible. A draw is checked like any other allocation, and seldom passes: this is a ' +
      'property of odds.',
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: UNIT_DEMANDS,
    codes: ['ordinal-unfairness'],
    decide: ({ standings }) => unless(firstViolation(standings, ['ordinal-unfairness'])),
  },
  {
    name: 'ex-ante-fair',
    title: 'Ex-ante fairness',
    meaning: 'it is ex-ante stable and ordinally fair',
    help:
      'Ex-ante stable and ordinally fair: the odds respect both the differences and the ties in priority. They ' +
      'have none of the five violations. With strict preferences such odds always exist, and DC finds them.',
    source: 'Han, Definition 3',
    extension: 'As for ex-ante-stable and ordinally-fair.',
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: UNIT_DEMANDS,
    codes: VIOLATION_CODES,
    decide: ({ standings }) => unless(firstViolation(standings, VIOLATION_CODES)),
  },
  {
    name: 'quota-fair',
    title: 'Fairness under quotas',
    meaning: 'it is ex-ante fair, and each full quota serves all who wait for its free seats in one queue',
    help:
      'Ex-ante fair, and fair between the objects of a quota too. Where a quota is full, whoever waits for one of ' +
      'its objects that has free seats is compared with all the holders of the quota, herself included. None may ' +
      'have lower priority, or equal priority and a greater chance of what she holds or better.',
    source: "Alloc's own extension of Han, Definition 3",
    extension:
      'The objects of a quota must share one priority ranking. With weights, each chance is divided by the ' +
      'weight. Without quotas it is ex-ante-fair.',
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: UNIT_DEMANDS,
    obstacle: whyNoSharedRanking,
    codes: VIOLATION_CODES,
    decide: ({ standings }) => unless(unfairness(standings)),
  },
  {
    name: 'agent-optimal',
    title: 'Agent-optimal ex-ante fairness',
    meaning: 'it is ex-ante fair, and no other that is serves the agents better',
    help:
      'Ex-ante fair, and for every agent at least as good, by stochastic dominance, as any other ex-ante fair ' +
      'allocation. There is exactly one such allocation, that of DC.',
    source: 'Han, section 4 and Theorem 1',
    extension:
      'Capacities, short lists, ineligibility and weights as for ex-ante-fair. Under quotas it is among the odds ' +
      'that are quota-fair. With tied preferences no fair allocation need be best for everyone, so it means that ' +
      'none dominates this one, and it can be undecided.',
    cost:
      'Linear in the ranked pairs: it looks for an improving cycle. With tied preferences or quotas it may take ' +
      'many passes, and run DC.',
    of: 'allocation',
    supports: [...LATTICE, 'tiedPreferences', 'weights', 'quotas'],
    obstacle: whyNoSharedRanking,
    codes: VIOLATION_CODES,
    decide(subject) {
      const { standings } = subject;
      const unfair = unfairness(standings);
      if (!unfair && isBeyondPaper(standings.problem)) return maximality(subject);
      return unless(unfair ?? fairImprovement(standings, 'agents'));
    },
  },
  {
    name: 'object-optimal',
    title: 'Object-optimal ex-ante fairness',
    meaning: 'it is ex-ante fair, and no other that is serves the priorities better',
    help:
      "Ex-ante fair, and the best such allocation by the objects' priorities, which makes it the worst for " +
      'every agent. There is exactly one, that of dc(optimal: objects).',
    source: 'Han, section 5 and Theorem 2',
    extension: 'Capacities, short lists and ineligibility as for ex-ante-fair.',
    cost: 'Linear in the ranked pairs: it looks for an improving cycle, and does not run DC.',
    of: 'allocation',
    supports: LATTICE,
    codes: VIOLATION_CODES,
    decide: ({ standings }) =>
      unless(firstViolation(standings, VIOLATION_CODES) ?? fairImprovement(standings, 'objects')),
  },
  {
    name: 'non-discriminating',
    title: 'No ex-ante discrimination',
    meaning: 'nobody who waits for an object has less of it than someone of equal priority',
    help:
      'Of two agents with equal priority at an object, one has less of it only if she is sure of it or of ' +
      'something better. It evens out shares of the object, where ordinal fairness evens out the chances of it ' +
      'or better.',
    source: 'Kesten and Ünver (2015); Han, footnote 10',
    extension:
      'Only someone who waits for an object has a claim to it, which settles short lists, ineligibility and ' +
      'demands. Capacities and quotas change nothing.',
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: allBut('weights'),
    codes: [],
    decide: ({ standings }) => unless(discrimination(standings)),
  },
  {
    name: 'sd-envy-free',
    title: 'Sd-envy-freeness',
    meaning: "everyone likes her own odds at least as much as anyone else's",
    help:
      "By each agent's own preferences, her odds stochastically dominate everyone else's: nobody is likelier " +
      'than she is to get her first choice, or one of her first two, and so on. Priorities and weights excuse nothing.',
    source: 'Bogomolnaia and Moulin (2001); Han, section 7.1',
    extension:
      "Of another's odds she counts only the objects that she lists and is eligible for, and no more of them " +
      'than her demand. Capacities and quotas change nothing.',
    cost:
      'Linear in the ranked pairs for odds like those of PS. Otherwise each distinct agent is compared with the ' +
      'holders of what she lists; past 50 million additions it is undecided.',
    of: 'allocation',
    supports: COMMON_FEATURES,
    codes: [],
    decide: ({ standings }) => envyFreeness(standings),
  },
  {
    name: 'equal-treatment',
    title: 'Equal treatment of equals',
    meaning: 'agents with the same preferences and the same priorities have the same odds',
    help: 'Two agents with the same preferences, and equal priority at every object, have the same odds.',
    source: 'Han, section 3',
    extension:
      'Equals also have the same demand and weight, and equal priority even at objects that they do not list. Their odds ' +
      'may differ between objects that they tie, so that sd-envy-freeness implies it, as in section 7.1.',
    cost: 'Linear in the ranked pairs, and a pass over the objects for agents who have one list but different odds.',
    of: 'allocation',
    supports: COMMON_FEATURES,
    codes: [],
    decide: ({ standings }) => equalTreatment(standings),
  },
  {
    name: 'rank-respecting',
    title: 'Respect for rank',
    meaning: 'nobody waits for an object while someone who ranks it lower has a share of it',
    help:
      'An object goes first to those who rank it higher: nobody waits for it while someone in whose list it ' +
      'comes later has a share of it. Probabilistic Boston has this property; randomized Boston does not.',
    source: 'Harless (2018); Han, section 7.3',
    extension:
      "An object's place in a list is the number of objects that she likes at least as much, closed and barred " +
      'ones too; an unacceptable object comes last of all. Only someone who waits for an object has a claim. ' +
      'Empty seats are a matter for non-wasteful.',
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: COMMON_FEATURES,
    codes: [],
    decide: ({ standings }) => unless(disrespectedRank(standings)),
  },
];
