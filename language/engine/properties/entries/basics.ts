import { fractionalShare } from '../standings/determinism.js';
import { WITH_CLASHES, firstViolation } from '../property.js';
import type { Property } from '../property.js';
import { unless } from '../verdict.js';

export const BASICS: readonly Property[] = [
  {
    name: 'feasible',
    title: 'Feasibility',
    meaning:
      'every share is between 0 and 1, and no demand, capacity, quota, fixed place, minimum or clash is broken',
    help:
      'The shares could be the odds of a real lottery: none is below 0 or above 1, nobody gets more than she ' +
      'may have, and no object is given out more than it exists.',
    source: 'Han, section 2',
    extension:
      "An agent's shares total at most her demand, an object's at most its capacity, and those of a quota's " +
      'objects at most its seats. Eligibility is a matter of individual rationality, not of feasibility.',
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: WITH_CLASHES,
    codes: ['infeasible'],
    decide: ({ standings }) => unless(firstViolation(standings, ['infeasible'])),
  },
  {
    name: 'individually-rational',
    title: 'Individual rationality',
    meaning: 'nobody has a share of an object that she rejects or is ineligible for, and no owner can lose',
    help:
      'Nobody has a chance of an object that is unacceptable to her, or for which she is ineligible, and an ' +
      'owner is sure of something at least as good as what she owns.',
    source: 'Han, sections 2 and 7.2',
    extension:
      'Whatever a short list leaves out is unacceptable. The odds of someone who owns several objects must ' +
      'stochastically dominate keeping the best of them, up to her demand.',
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: WITH_CLASHES,
    codes: ['not-individually-rational'],
    decide: ({ standings }) => unless(firstViolation(standings, ['not-individually-rational'])),
  },
  {
    name: 'non-wasteful',
    title: 'Non-wastefulness',
    meaning: 'nobody waits for an object that has room',
    help:
      'Nobody waits for an object that has room. An agent waits for an object if it is acceptable to her, she ' +
      'is eligible, and she may end up with something worse.',
    source: 'Han, section 2',
    extension:
      'An object has room if neither its capacity nor its quota is full. With a demand above 1, she waits if ' +
      'her share of the object is below 1, and her shares of it and of all that she likes at least as much ' +
      'total less than her demand. It is no waste if her leaving would take an object below its minimum.',
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: WITH_CLASHES,
    codes: ['waste'],
    decide: ({ standings }) => unless(firstViolation(standings, ['waste'])),
  },
  {
    name: 'deterministic',
    title: 'Determinism',
    meaning: 'every share is 0 or 1',
    help: 'Nothing is left to chance: every share is 0 or 1.',
    source: 'Han, section 2',
    extension: 'With a demand above 1, an agent may have several objects, one unit of each.',
    cost: 'Linear in the ranked pairs.',
    of: 'allocation',
    supports: WITH_CLASHES,
    codes: [],
    decide: ({ standings }) => unless(fractionalShare(standings)),
  },
];
