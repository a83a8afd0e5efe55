/** The orders that a seed gives. docs/reference/sampling.md specifies them, and they must never change. */
import { sortedBy } from '../../algorithms/counting-sort.js';
import { stepsPerRun } from '../../mechanisms/deterministic/run-once.js';
import { NO_LOG, addTo } from '../../mechanisms/deterministic/matcher.js';
import type { Matcher } from '../../mechanisms/deterministic/matcher.js';
import { MATCHERS } from '../../mechanisms/deterministic/matchers.js';
import { Applications, tieBreakOf } from '../../mechanisms/deterministic/tie-break.js';
import type { TieBreak } from '../../mechanisms/deterministic/tie-break.js';
import { idsByName } from '../../names.js';
import type { Randomization, SamplingJob } from '../../model/sampling-job.js';
import { closingMatcher } from '../../placing/closing-matcher.js';
import { RandomStream, seedKey } from '../../random-stream.js';
import { drawFromHat, hatOf } from './parties.js';

/** About how many steps a batch of samples should take: few enough for smooth progress. */
const BATCH_STEPS = 2_000_000;

export function matcherOf({ mechanism, problem }: Randomization): Matcher {
  const matcher = MATCHERS.get(mechanism)!;
  return problem.minimum && !matcher.closesItself ? closingMatcher(matcher) : matcher;
}

/** The agents by `order:` and then by name: an order that owes nothing to the order of rows. */
export function orderByName({ problem, options }: Randomization): TieBreak {
  return tieBreakOf(sortedBy(idsByName(problem.agents), options.order), true);
}

/** Gives the tie-break of each sample, by its number from 0. */
export function drawnOrders(randomization: Randomization, seed: string): (sample: number) => TieBreak {
  const { problem, options, ties } = randomization;
  const stream = new RandomStream(seedKey('order', seed));
  const hat = hatOf(randomization);
  const shuffled = (agents: Int32Array, sample: number, index: number): Int32Array => {
    stream.seek(sample, index);
    const order = hat ? drawFromHat(stream, agents, hat) : stream.shuffle(agents.slice());
    return options.order ? sortedBy(order, options.order) : order;
  };
  if (ties === 'single') return (sample) => tieBreakOf(shuffled(idsByName(problem.agents), sample, 0), true);
  const base = orderByName(randomization);
  const objectRank = tieBreakOf(idsByName(problem.objects), false).place;
  const contenders = contendersOf(randomization);
  return (sample) => ({
    ...base,
    orderAt: (object) => shuffled(contenders(object), sample, objectRank[object] + 1),
  });
}

/** The agents whom an object puts in order, by name. */
function contendersOf(randomization: Randomization): (object: number) => Int32Array {
  const { problem } = randomization;
  const everybody = idsByName(problem.agents);
  if (matcherOf(randomization).reads === 'everybody') return () => everybody;
  const { start, pairs, agent } = new Applications(problem, everybody);
  const applicants = pairs.map((pair) => agent[pair]);
  return (object) => applicants.subarray(start[object], start[object + 1]);
}

export function batchCount({ problem, draws }: SamplingJob): number {
  return Math.min(draws, Math.ceil((draws * stepsPerRun(problem)) / BATCH_STEPS));
}

/** A job's samples in batches, which may be tallied in any order and on any thread. */
export class Batches {
  readonly count: number;
  /** For each pair, in how many samples of the batches run here the agent got the object. */
  readonly tally: Int32Array;
  private readonly runSample: (sample: number) => void;

  constructor(private readonly job: SamplingJob) {
    this.count = batchCount(job);
    this.tally = new Int32Array(job.problem.pairClass.length);
    const run = matcherOf(job).prepare(job.problem, job.options, 1);
    const orderOf = drawnOrders(job, job.seed);
    const award = addTo(this.tally);
    this.runSample = (sample) => run(orderOf(sample), award, NO_LOG);
  }

  run(batch: number): void {
    for (let sample = batch; sample < this.job.draws; sample += this.count) this.runSample(sample);
  }
}

export function tallyAll(job: SamplingJob, progress: (done: number) => void): Int32Array {
  const batches = new Batches(job);
  for (let batch = 0; batch < batches.count; batch++) {
    progress(batch / batches.count);
    batches.run(batch);
  }
  return batches.tally;
}
