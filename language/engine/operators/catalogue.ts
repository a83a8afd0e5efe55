import type { Feature } from '../model/features.js';
import type { Support } from '../model/support.js';

/** An expression that is made of others. Completion, hover and the reference page all read these. */
export interface Operator extends Support {
  /** As it is written in a file, in lower case. */
  readonly name: string;
  readonly title: string;
  /** A paragraph of plain text: what it does, and where it goes beyond its source. */
  readonly help: string;
  readonly source: string;
  readonly cost: string;
  /** An expression that uses it. */
  readonly example: string;
  /** What to write where it refuses a problem. */
  readonly instead: string;
}

const SAMPLED =
  'Exact on small problems; otherwise one run of the mechanism for each draw, 10,000 by default.';

/** What `random` handles in the order that it draws, so that its mechanism need not. */
export const BY_LOT: readonly Feature[] = ['weights'];

/** For an operator that leaves these features to its arguments. */
const GENERAL = {
  supports: [
    'priorities',
    'owners',
    'demands',
    'quotas',
    'tiedPreferences',
    'weights',
    'clashes',
  ] satisfies Feature[],
  instead: 'Run a mechanism by itself.',
};

const LATTICE = {
  supports: ['priorities', 'owners', 'weights'] satisfies Feature[],
  instead: 'To average allocations, use mix.',
};

export const OPERATORS: readonly Operator[] = [
  {
    name: 'random',
    title: 'Random tie-breaking',
    help:
      'The odds of a deterministic mechanism when a lottery breaks its ties: its mean over all orders of the ' +
      'agents. With ties: multiple each object has a lottery of its own (da, boston and ttc only). If the ' +
      'mechanism has an order:, the lottery shuffles within its ties. An agent has as many tickets as her weight, and ' +
      'stands where her first is drawn. The result is exact where the orders that ' +
      'matter can be counted. Otherwise it is estimated from draws: lotteries made from seed:, and says so.',
    source: 'Han, sections 3 and 6',
    cost:
      'Exact up to about nine agents, and for more where agents are alike or few ties matter. Otherwise one run ' +
      'of the mechanism for each draw, 10,000 by default.',
    example: 'random(boston, draws: 1000, seed: 1)',
    ...GENERAL,
  },
  {
    name: 'rsd',
    title: 'Random serial dictatorship',
    help:
      'Short for random(sd): the agents pick in an order drawn by lot. It is strategy-proof and ex-post efficient, ' +
      'but not always sd-efficient. It ignores priorities.',
    source: 'Abdulkadiroğlu and Sönmez (1998); Han, section 7.1',
    cost: SAMPLED,
    example: 'rsd',
    ...GENERAL,
  },
  {
    name: 'da-stb',
    title: 'Deferred acceptance with single tie-breaking',
    help:
      'Short for random(da): one lottery number for each agent breaks her ties at every object. This is the usual ' +
      'school lottery. It is strategy-proof and ex-post stable, but not always ex-ante stable or ordinally fair.',
    source: 'Abdulkadiroğlu, Pathak and Roth (2009); Han, section 3',
    cost: SAMPLED,
    example: 'da-stb',
    ...GENERAL,
  },
  {
    name: 'da-mtb',
    title: 'Deferred acceptance with multiple tie-breaking',
    help:
      'Short for random(da, ties: multiple): each object breaks its ties by a lottery of its own. It is ' +
      'strategy-proof and ex-post stable, but not always ex-ante stable or ordinally fair.',
    source: 'Abdulkadiroğlu, Pathak and Roth (2009); Han, section 7.1',
    cost: SAMPLED,
    example: 'da-mtb',
    ...GENERAL,
  },
  {
    name: 'divide',
    title: 'Division',
    help:
      'Cuts every agent and every seat into q parts, and runs a deterministic mechanism on the parts. A share is ' +
      "the number of parts over q. Among agents of equal priority, everyone's part 1 comes before any part 2, and " +
      'order: settles the rest. In ttc, an object takes the parts of its own tenants last to first, as in the ' +
      "paper's modified problem. Capacities and quotas are multiplied by q, and each part has the agent's list " +
      "and demand. A part may take several units of one object, and an agent's parts together take at most q.",
    source: 'Han, sections 6 and 7',
    cost: 'About q runs of the mechanism, in the memory of one. At most 50,000,000 parts of agents.',
    example: 'divide(sd, 6)',
    ...GENERAL,
  },
  {
    name: 'join',
    title: 'Least upper bound',
    help:
      'Gives each agent, for each object, the greatest chance of that object or better that any argument gives ' +
      'her. The join of ex-ante fair allocations is ex-ante fair. Other arguments go through the same formula, ' +
      'and the result may then be infeasible. It needs strict preferences, unit demands, no quotas, and no share ' +
      'of an unacceptable object. If an argument is sampled, so is the result.',
    source: 'Han, section 5',
    cost: 'Linear in the ranked pairs.',
    example: 'join(dc, dc(optimal: objects))',
    ...LATTICE,
  },
  {
    name: 'meet',
    title: 'Greatest lower bound',
    help:
      'As join, with the least chance in place of the greatest. The meet of ex-ante fair allocations is ex-ante ' +
      'fair.',
    source: 'Han, section 5',
    cost: 'Linear in the ranked pairs.',
    example: 'meet(dc, dc(optimal: objects))',
    ...LATTICE,
  },
  {
    name: 'mix',
    title: 'Weighted mean',
    help:
      'The odds of first choosing one of the allocations, with its weight as the chance. The weights are at least ' +
      '0, and add up to 1. If an argument is sampled, so is the result.',
    source: 'A convex combination of allocations',
    cost: 'Linear in the shares.',
    example: 'mix(1/3 dc, 2/3 ps)',
    ...GENERAL,
  },
  {
    name: 'draw',
    title: 'One assignment, drawn by lot',
    help:
      'One assignment, drawn with the odds of an allocation. A seed always gives the same assignment. A draw from ' +
      'random(…) draws the order and runs the mechanism, and also gives lottery numbers and waiting lists. Any ' +
      'other draw rounds the odds, within capacities and quotas. It refuses odds that are infeasible, or that ' +
      "depended on the order of a data file's rows.",
    source: 'Birkhoff (1946) and von Neumann (1953); Budish, Che, Kojima and Milgrom (2013)',
    cost: 'One run of the mechanism, or close to linear in the shares.',
    example: 'draw(dc, seed: "2027")',
    ...GENERAL,
  },
  {
    name: 'with',
    title: 'What if',
    help:
      'The allocation if these agents reported these lists. Every mechanism inside the expression sees the ' +
      'reports, and the result is still judged by the true preferences.',
    source: 'Han, Example 3',
    cost: 'That of the expression.',
    example: 'dc with { 3: a > c > b }',
    ...GENERAL,
  },
];
