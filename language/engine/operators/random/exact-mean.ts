import type { Allocation } from '../../model/allocation.js';
import { fromPairs, stepsPerRun } from '../../mechanisms/deterministic/run-once.js';
import { NO_LOG, addTo } from '../../mechanisms/deterministic/matcher.js';
import type { Award } from '../../mechanisms/deterministic/matcher.js';
import type { TieBreak } from '../../mechanisms/deterministic/tie-break.js';
import type { Problem } from '../../model/problem.js';
import { Rivals } from '../../mechanisms/deterministic/rivals.js';
import type { Twins } from '../../mechanisms/deterministic/rivals.js';
import { dictatorshipMean } from './dictatorship-mean.js';
import { hatOf, notingParties } from './parties.js';
import { orderByName, matcherOf } from './sampling.js';
import type { Randomization } from '../../model/sampling-job.js';
import { likelihoods } from './tickets.js';
import { sharedAmongTwins, twinsOf } from './twins.js';

/** Enough for every order of nine agents with full lists of nine objects. */
const STEPS = 40_000_000;
const RUNS_BETWEEN_REPORTS = 4096;

/** The mean over all orders, or `undefined` if that is past the budget. Which it is depends on names alone. */
export function exactMean(
  randomization: Randomization,
  progress: (done: number) => void,
): Allocation | undefined {
  if (randomization.ties === 'multiple') return enumeratedMean(randomization, undefined, progress);
  const twins = twinsOf(randomization);
  const { problem } = randomization;
  const isDictatorship = !problem.together && matcherOf(randomization).isDictatorship(problem);
  const byStates = isDictatorship ? dictatorshipMean(randomization, twins) : undefined;
  return byStates ?? enumeratedMean(randomization, twins, progress);
}

/**
 * Runs the mechanism on every order of the agents whose ties matter, with twins taken as one kind. Which ties
 * matter is learnt on the way: when a run meets a new one, the count starts again. Each start has at least
 * twice the orders of the one before, so all of them together cost at most twice the last.
 */
function enumeratedMean(
  randomization: Randomization,
  twins: Twins | undefined,
  progress: (done: number) => void,
): Allocation | undefined {
  const { problem, options, ties } = randomization;
  const run = matcherOf(randomization).prepare(problem, options, 1);
  const ownOrders = ties === 'multiple' ? problem.agents.length * problem.objects.length : 0;
  const maxOrders = Math.max(1, STEPS / (stepsPerRun(problem) + ownOrders));
  const rivals = new Rivals(orderByName(randomization), {
    tiers: options.order,
    ties,
    twins,
    maxOrders,
    maxNotes: STEPS,
  });
  const hat = hatOf(randomization);
  let sum: Sum;
  let orders: number;
  do {
    orders = rivals.orders;
    sum = hat ? weightedSum(problem, likelihoods(rivals.groups(), hat)) : evenSum(problem);
    let runs = 0;
    const log = rivals.complete ? NO_LOG : hat ? notingParties(rivals, hat) : rivals;
    for (const tieBreak of rivals.tieBreaks()) {
      run(tieBreak, sum.begin(tieBreak), log);
      if (!rivals.open) return undefined;
      if (rivals.orders > orders) break;
      if (++runs % RUNS_BETWEEN_REPORTS === 0) progress(runs / orders);
    }
  } while (rivals.orders > orders);
  if (!twins) return fromPairs(problem, sum.whole(), sum.totalOf);
  return sharedAmongTwins(problem, twins, sum.whole(), sum.totalOf);
}

/** The outcomes of runs, each counted in proportion to the chance of its order. */
interface Sum {
  /** Starts a run, and returns what takes its outcome. */
  readonly begin: (tieBreak: TieBreak) => Award;
  readonly totalOf: (pair: number) => bigint;
  /** The total of a pair that every run awarded. */
  readonly whole: () => bigint;
}

function evenSum({ pairClass }: Problem): Sum {
  const tally = new Int32Array(pairClass.length);
  const award = addTo(tally);
  let runs = 0;
  return {
    begin() {
      runs++;
      return award;
    },
    totalOf: (pair) => BigInt(tally[pair]),
    whole: () => BigInt(runs),
  };
}

function weightedSum({ pairClass }: Problem, likelihoodOf: (tieBreak: TieBreak) => bigint): Sum {
  const totals = new Array<bigint>(pairClass.length).fill(0n);
  let whole = 0n;
  return {
    begin(tieBreak) {
      const likelihood = likelihoodOf(tieBreak);
      whole += likelihood;
      return (_, pair) => (totals[pair] += likelihood);
    },
    totalOf: (pair) => totals[pair],
    whole: () => whole,
  };
}
