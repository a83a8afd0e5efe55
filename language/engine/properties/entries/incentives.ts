import { strategyProofness } from '../incentives/strategy-proofness.js';
import { WITH_CLASHES } from '../property.js';
import type { Property } from '../property.js';

const OF_A_MECHANISM = {
  extension:
    'A false report is any list: reordered, shortened, with objects that she does not want, and with ties if ' +
    'the mechanism takes them. Her demand and what she owns stay as they are.',
  cost:
    'Settled by a theorem for da, ttc and sd, and for their exact randomizations, unless there are ' +
    'minimums or clashes. Otherwise it runs the mechanism for one false report after another, the likely ones first. That covers every report up to ' +
    'about six agents and six objects; on larger problems it finds a lie or is undecided.',
  of: 'mechanism',
  supports: WITH_CLASHES,
  codes: [],
} as const;

export const INCENTIVES: readonly Property[] = [
  {
    name: 'strategy-proof',
    title: 'Strategy-proofness',
    meaning: 'on this problem, the truth serves every agent at least as well as any false report',
    help:
      'On this problem, and with everyone else truthful, the odds that an agent gets by telling the truth ' +
      'stochastically dominate those of every false report. No lie makes her likelier to get her first choice, ' +
      'or one of her first two, and so on.',
    source: 'Han, section 2',
    ...OF_A_MECHANISM,
    decide: (subject) => strategyProofness(subject, 'full'),
  },
  {
    name: 'weakly-strategy-proof',
    title: 'Weak strategy-proofness',
    meaning:
      'on this problem, no false report gives an agent odds that are better in some way and worse in none',
    help:
      'On this problem, and with everyone else truthful, no false report gives an agent odds that strictly ' +
      'dominate those of the truth. A lie may raise one of her chances, but only by lowering another.',
    source: 'Bogomolnaia and Moulin (2001)',
    ...OF_A_MECHANISM,
    decide: (subject) => strategyProofness(subject, 'weak'),
  },
];
