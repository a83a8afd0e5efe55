import type { Mechanism } from '../mechanism.js';
import { firstSteps, runToEnd } from './procedure.js';
import type { Procedure } from './procedure.js';
import { SerialEating } from './serial.js';
import type { Problem } from '../../problem.js';

const PLAIN = { priorities: 'ignores', tiedPreferences: false, demands: false, quotas: false } as const;

function stepwise(
  activity: string,
  begin: (problem: Problem) => Procedure,
): Pick<Mechanism, 'deterministic' | 'options' | 'run' | 'trace'> {
  return {
    deterministic: false,
    options: [],
    run: (problem, _options, context) => runToEnd(begin(problem), activity, context),
    trace: (problem, _options, limit) => firstSteps(begin(problem), limit),
  };
}

const ps: Mechanism = {
  name: 'ps',
  title: 'Probabilistic serial',
  help: 'From time 0 to time 1, everyone eats her best remaining object at the same speed, and moves down her list when it runs out. What she has eaten of an object is her chance of getting it. Priorities are ignored.',
  source: 'Bogomolnaia and Moulin (2001); Han, section 4',
  guarantees:
    'Sd-efficient, and nobody envies the odds of an agent with the same eligibility. Without priorities or quotas it equals dc, and is the only ex-ante fair allocation. It is not strategy-proof.',
  cost: 'Linear in the ranked pairs, plus exact arithmetic for each object whenever one runs out.',
  extension:
    'An object runs out when all its seats, or all the seats of its quota, are eaten. An agent skips the objects for which she is ineligible, and stops when her list ends.',
  domain: { ...PLAIN, quotas: true },
  ...stepwise('Eating', (problem) => new SerialEating(problem, 'faster')),
  run(problem, _options, context) {
    const eating = new SerialEating(problem, 'faster');
    const allocation = runToEnd(eating, 'Eating', context);
    const cutoffs = eating.cutoffs(allocation.denominator);
    return cutoffs ? { ...allocation, cutoffs } : allocation;
  },
};

const ONE_UNIT =
  'An agent moves on when she has a whole unit of an object, even if seats are left. She skips the objects for which she is ineligible, and stops when her list ends.';

const psHeo: Mechanism = {
  name: 'ps-heo',
  title: "Heo's probabilistic serial",
  help: 'Probabilistic serial for agents who want several objects. Everyone eats from time 0 to time 1, and an agent who wants d objects eats d times as fast. Priorities are ignored.',
  source: 'Heo (2014); Han, section 7.4',
  guarantees:
    'Sd-efficient. It equals ps where every demand is 1, and is what dividing sd leads to. It is not strategy-proof.',
  cost: 'That of ps, plus a step whenever someone completes a unit.',
  extension: ONE_UNIT,
  domain: { ...PLAIN, demands: true },
  ...stepwise('Eating', (problem) => new SerialEating(problem, 'faster')),
};

const psKojima: Mechanism = {
  name: 'ps-kojima',
  title: "Kojima's probabilistic serial",
  help: 'Probabilistic serial for agents who want several objects. Everyone eats at the same speed, and an agent who wants d objects goes on until time d. Priorities are ignored.',
  source: 'Kojima (2009); Han, section 7.4',
  guarantees:
    'Sd-efficient, and nobody envies the odds of an agent with the same demand and eligibility. It equals ps where every demand is 1, and is what dividing round-robin leads to. It is not strategy-proof.',
  cost: 'That of ps, plus a step whenever someone completes a unit.',
  extension: ONE_UNIT,
  domain: { ...PLAIN, demands: true },
  ...stepwise('Eating', (problem) => new SerialEating(problem, 'longer')),
};

export const EATING: readonly Mechanism[] = [ps, psHeo, psKojima];
