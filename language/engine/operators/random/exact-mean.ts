import type { Allocation } from '../../model/allocation.js';
import { fromTally, stepsPerRun } from '../../mechanisms/deterministic/run-once.js';
import { NO_LOG, addTo } from '../../mechanisms/deterministic/matcher.js';
import { Rivals } from '../../mechanisms/deterministic/rivals.js';
import type { Twins } from '../../mechanisms/deterministic/rivals.js';
import { dictatorshipMean } from './dictatorship-mean.js';
import { orderByName, matcherOf } from './sampling.js';
import type { Randomization } from '../../model/sampling-job.js';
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
  const isDictatorship = matcherOf(randomization).isDictatorship(randomization.problem);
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
  const tally = new Int32Array(problem.pairClass.length);
  const award = addTo(tally);
  let runs: number;
  let orders: number;
  do {
    orders = rivals.orders;
    runs = 0;
    tally.fill(0);
    const log = rivals.complete ? NO_LOG : rivals;
    for (const tieBreak of rivals.tieBreaks()) {
      run(tieBreak, award, log);
      if (!rivals.open) return undefined;
      if (rivals.orders > orders) break;
      if (++runs % RUNS_BETWEEN_REPORTS === 0) progress(runs / orders);
    }
  } while (rivals.orders > orders);
  if (!twins) return fromTally(problem, tally, runs);
  return sharedAmongTwins(problem, twins, BigInt(runs), (pair) => BigInt(tally[pair]));
}
