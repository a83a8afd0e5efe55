import { fractionalShare } from '../standings/determinism.js';
import { discrimination } from '../fairness/discrimination.js';
import { exPost } from '../ex-post/ex-post.js';
import { COMMON_FEATURES, UNSTABLE, WITH_CLASHES, allBut, firstViolation } from '../property.js';
import type { Property } from '../property.js';
import { unless } from '../verdict.js';

export const STABILITY: readonly Property[] = [
  {
    name: 'ex-ante-stable',
    title: 'Ex-ante stability',
    meaning: 'nobody waits for an object that has room, or of which someone of lower priority has a share',
    help:
      'The odds respect differences in priority. They are feasible, individually rational and non-wasteful, ' +
      'and nobody has a chance of an object while someone of higher priority may end up with something worse.',
    source: 'Han, Definition 1',
    extension:
      'Every seat of an object has the same priorities. Nobody has a claim to an object that is not on her ' +
      'list or for which she is ineligible. With a demand above 1, she has a claim to each object that she ' +
      'waits for. Priorities are compared at one object, never across a quota.',
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: WITH_CLASHES,
    codes: UNSTABLE,
    decide: ({ standings }) => unless(firstViolation(standings, UNSTABLE)),
  },
  {
    name: 'strongly-ex-ante-stable',
    title: 'Strong ex-ante stability',
    meaning:
      'it is ex-ante stable, and nobody who waits for an object has less of it than an equal in priority',
    help:
      'Ex-ante stable and non-discriminating. Fractional deferred acceptance gives the best such odds for the ' +
      'agents.',
    source: 'Kesten and Ünver (2015); Han, section 1.1',
    extension: 'As for ex-ante-stable and non-discriminating.',
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: allBut('weights'),
    codes: UNSTABLE,
    decide: ({ standings }) => unless(firstViolation(standings, UNSTABLE) ?? discrimination(standings)),
  },
  {
    name: 'ex-post-stable',
    title: 'Ex-post stability',
    meaning: 'some lottery over stable assignments has exactly these odds',
    help:
      'Some lottery over stable assignments has exactly these odds. It is weaker than ex-ante stability, under ' +
      'which every lottery with these odds is over stable assignments.',
    source: 'Han, section 3',
    extension:
      'The assignments are stable as under the property stable, within every demand, capacity and quota.',
    cost:
      'Linear where the odds are ex-ante stable, come from randomizing DA, or fail a counting test. Otherwise ' +
      'it lists the assignments that fit the odds and solves an exact linear program; past about 50,000 ' +
      'assignments it is undecided.',
    of: 'allocation',
    supports: COMMON_FEATURES,
    codes: ['infeasible', 'not-individually-rational'],
    decide: (subject) => exPost(subject, 'stable'),
  },
  {
    name: 'stable',
    title: 'Stability',
    meaning:
      'it is one assignment, in which nobody would rather have a free seat or that of someone of lower priority',
    help:
      'One assignment that is feasible, individually rational and non-wasteful, and in which nobody would ' +
      'rather have an object that went to someone of lower priority. Odds that leave anything to chance are ' +
      'not stable: check them for ex-ante-stable or ex-post-stable.',
    source: 'Gale and Shapley (1962); Han, section 2',
    extension: 'As for ex-ante-stable.',
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: WITH_CLASHES,
    codes: UNSTABLE,
    decide: ({ standings }) => unless(fractionalShare(standings) ?? firstViolation(standings, UNSTABLE)),
  },
  {
    name: 'strongly-stable',
    title: 'Strong stability',
    meaning: 'it is stable, and nobody would rather have the seat of someone of equal priority',
    help:
      'A stable assignment in which, moreover, nobody would rather have an object that went to someone of equal ' +
      'priority. Where priorities have ties there may be none, which is why fairness needs a lottery.',
    source: 'Han, section 2',
    extension: 'As for ex-ante-stable.',
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: COMMON_FEATURES,
    codes: [...UNSTABLE, 'ordinal-unfairness'],
    decide: ({ standings }) =>
      unless(fractionalShare(standings) ?? firstViolation(standings, UNSTABLE) ?? discrimination(standings)),
  },
];
