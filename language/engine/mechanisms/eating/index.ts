import type { Problem } from '../../model/problem.js';
import { whyClashesOverlap } from '../../placing/clashes.js';
import type { Mechanism } from '../mechanism.js';
import { ImmediateConsumption } from './boston.js';
import { extendedSerial, traceBottlenecks } from './extended.js';
import { fractionalLimit } from './fda/limit.js';
import { FractionalRounds } from './fda/rounds.js';
import { firstSteps, runToEnd } from './stepper.js';
import type { Stepper } from './stepper.js';
import { SerialEating } from './serial.js';
import { tenantsOf } from '../tenants.js';
import { foreseenEating } from './tenants/foreseen.js';
import { SoleTrading } from './tenants/sole-trading.js';
import { GuardedEating } from './tenants/stable.js';
import { TradingEating } from './tenants/trading.js';

function stepwise(
  activity: string,
  begin: (problem: Problem) => Stepper,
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
    'Sd-efficient, and nobody envies the odds of an agent with the same eligibility and weight. Without priorities or quotas it equals dc, and is the only ex-ante fair allocation. It is not strategy-proof.',
  cost: 'Linear in the ranked pairs, plus exact arithmetic for each object whenever one runs out.',
  extension:
    'An object runs out when all its seats, or all the seats of its quota, are eaten. An agent of weight w eats w times as fast, until she has had a whole unit in all. She skips the objects for which she is ineligible, and stops when her list ends.',
  supports: ['quotas', 'weights'],
  ignores: ['priorities', 'owners'],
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
  supports: ['demands', 'clashes'],
  obstacle: (problem) => whyClashesOverlap('ps-heo', problem),
  ignores: ['priorities', 'owners'],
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
  supports: ['demands', 'clashes'],
  obstacle: (problem) => whyClashesOverlap('ps-kojima', problem),
  ignores: ['priorities', 'owners'],
  ...stepwise('Eating', (problem) => new SerialEating(problem, 'longer')),
};

const eps: Mechanism = {
  name: 'eps',
  title: 'Extended probabilistic serial',
  help: "Probabilistic serial for preferences with ties. Everyone eats from her best remaining objects, and which of them she had is settled only when some agents have used up all of theirs. Priorities are ignored. The definition fixes each agent's chance of each tie class, but not always of each object in it. Agents who eat from the same objects over the same time form a group, and share alike. The groups are ordered by the names of their objects, as in a dictionary, and then by when they began. Each in turn takes as much as the later ones allow of its first object by name, then of its second, and so on.",
  source: 'Katta and Sethuraman (2006); Han, section 7.1',
  guarantees:
    'Sd-efficient, and nobody envies the odds of an agent with the same eligibility. Without priorities it is ordinally fair. It equals ps where preferences are strict, and is what dividing sd leads to. It is not strategy-proof.',
  cost: 'Usually about a hundred maximum flows, however many objects there are, and a short search for each group.',
  extension:
    'A set of objects is measured by its seats. An agent skips the objects for which she is ineligible, and stops when her list ends or at time 1.',
  supports: ['tiedPreferences'],
  ignores: ['priorities', 'owners'],
  deterministic: false,
  options: [],
  run: (problem, _options, context) => extendedSerial(problem, context),
  trace: (problem, _options, limit) => traceBottlenecks(problem, limit),
};

const stablePs: Mechanism = {
  name: 'stable-ps',
  title: 'Ex-ante stable probabilistic serial',
  help: 'Probabilistic serial with existing tenants. Everyone eats at the same speed, but as soon as some tenants need all that is left of the objects that they like at least as much as their homes, everyone else must leave those objects.',
  source: 'Yılmaz (2010); Han, section 7.2',
  guarantees:
    'Sd-efficient and ex-ante stable: no tenant risks anything worse than her home. It equals ps where there are no tenants, and is what dividing stable-sd leads to. It is not strategy-proof.',
  cost: 'That of ps, plus a search among the tenants whenever one must look elsewhere for her guarantee.',
  extension:
    'An object may have as many tenants as seats, and an agent one home. An agent skips the objects for which she is ineligible, and stops when her list ends. One who comes first at an object that she does not list needs no protection.',
  supports: ['priorities', 'owners'],
  tenantsOnly: true,
  ...stepwise('Eating', (problem) => new GuardedEating(problem)),
  run: (problem, _options, context) =>
    foreseenEating(problem, context) ?? runToEnd(new GuardedEating(problem), 'Eating', context),
};

const probBoston: Mechanism = {
  name: 'prob-boston',
  title: 'Probabilistic Boston',
  help: 'In round k, everyone asks her k-th choice for all the chance that she still lacks. An object gives what it has left to the highest priorities first, and within a class first to those who have had least so far. What it gives is final.',
  source: 'Han, section 7.3',
  guarantees:
    'Respects rank, and so is sd-efficient. It equals boston where priorities are strict. It is neither ex-ante stable nor strategy-proof.',
  cost: 'One round for each place on the longest list, and one sort of the ranked pairs in all.',
  extension:
    'An object gives out all its seats. A choice that is full, has no seats or finds the agent ineligible still costs her that round. She stops when her list ends.',
  supports: ['priorities', 'owners'],
  ...stepwise('Accepting proposals', (problem) => new ImmediateConsumption(problem)),
};

const pst: Mechanism = {
  name: 'pst',
  title: 'Probabilistic serial with trading',
  help: '"You request my house, I get your rate." Tenants who want each other\'s homes trade them. When none do, everyone eats at speed 1, and a tenant gets on top of that the speeds of all who are eating her home.',
  source: 'Zhang (2017); Han, section 7.2 and appendix A.5',
  guarantees:
    'Sd-efficient and ex-ante stable: no tenant risks anything worse than her home. It equals ps where there are no tenants and ttc where everyone is one, with a home to herself, and is what dividing ttc leads to where nobody is ineligible. It is not strategy-proof.',
  cost: 'About that of ps. Where tenants share an object, each of up to two steps for each object solves a linear system, and fractions grow long.',
  extension:
    "An object may have as many tenants as seats, and an agent one home. The speeds of all who eat an object, its vacant seats included, are shared equally among its tenants who are still eating. Tenants who eat only each other's homes trade at the speeds at which each gives as much as she gets. An agent skips the objects for which she is ineligible, and stops when her list ends.",
  supports: ['priorities', 'owners'],
  tenantsOnly: true,
  ...stepwise('Eating and trading', (problem) => new TradingEating(problem)),
  run(problem, _options, context) {
    const tenants = tenantsOf(problem);
    const homes = new Set(tenants.map(({ object }) => object));
    const eating =
      homes.size === tenants.length ? new SoleTrading(problem, tenants) : new TradingEating(problem);
    return runToEnd(eating, 'Eating and trading', context);
  },
};

const fda: Mechanism = {
  name: 'fda',
  title: 'Fractional deferred acceptance',
  help: 'Deferred acceptance in which fractions of agents propose. An object holds the highest priorities first, and within a class an equal fraction of each agent, or all that she asks if that is less. Unlike dc, it evens out the chances of each object itself, whatever chance an agent has of something better. The rounds may never end, and the result is their exact limit.',
  source: 'Kesten and Ünver (2015); Han, section 1.1 and footnotes 10 and 11',
  guarantees:
    'Strongly ex-ante stable, and the best such allocation for every agent. It equals da where priorities are strict. It is not ordinally fair, sd-efficient or strategy-proof, and is not ps even without priorities.',
  cost: 'Rounds of rejections on a fine grid, then usually one exact linear system with a row for each object. At worst, two such systems for each ranked pair, priority class and object.',
  extension:
    'An object holds as much as it has seats. An agent skips the objects for which she is ineligible, and a fraction that her whole list rejects gets nothing.',
  supports: ['priorities', 'owners'],
  deterministic: false,
  options: [],
  run: (problem, _options, context) => fractionalLimit(problem, context),
  trace: (problem, _options, limit) => firstSteps(new FractionalRounds(problem), limit),
};

export const EATING: readonly Mechanism[] = [ps, eps, stablePs, pst, probBoston, psHeo, psKojima, fda];
