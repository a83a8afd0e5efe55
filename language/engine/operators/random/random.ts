import type { Allocation, Provenance } from '../../model/allocation.js';
import type { Context } from '../../context.js';
import { fromTally } from '../../mechanisms/deterministic/run-once.js';
import type { RandomPlan } from '../../model/plan.js';
import { NOTHING } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { bindingQuotas } from '../../model/quota-ranking.js';
import { Refusal } from '../../refusal.js';
import { wholeText } from '../../text/numbers.js';
import { BY_LOT } from '../catalogue.js';
import { matcherFor } from '../domain.js';
import { exactMean } from './exact-mean.js';
import { tallyAll } from './sampling.js';
import type { Randomization } from '../../model/sampling-job.js';

/** A tally is a 32-bit integer. */
const MAX_DRAWS = 1_000_000_000;
/** A ticket is drawn with one 32-bit word. */
const MAX_TICKETS = 2 ** 32;

/**
 * Randomization (Han, sections 3 and 6): the mean of a deterministic mechanism over all the orders that
 * break its ties. Exact where that fits a budget of steps; otherwise the mean of `draws` runs, marked as such.
 */
export function random(problem: Problem, plan: RandomPlan, context: Context): Allocation {
  const { draws, seed } = plan;
  if (draws > MAX_DRAWS) throw new Refusal('limit', `draws: may be at most ${wholeText(MAX_DRAWS)}.`);
  if (!Number.isInteger(draws) || draws < 1) {
    throw new Refusal('invalid', `draws: must be a whole number, at least 1, and is ${draws}.`);
  }
  const { randomization, provenance: known } = randomizationOf(problem, plan, context);
  const provenance = { ...known, ...(problem.minimum && { closesByDraw: true }) };
  const exact = exactMean(randomization, (done) => context.progress?.('Trying every order', done));
  if (exact) return { ...exact, ...provenance };
  const job = { ...randomization, draws, seed };
  const progress = (done: number): void => context.progress?.('Sampling', done);
  const tally = context.sampler?.(job, progress) ?? tallyAll(job, progress);
  return { ...fromTally(job.problem, tally, draws), ...provenance, sample: { draws, seed } };
}

/** Throws a `Refusal` outside the mechanism's domain. */
export function randomizationOf(
  problem: Problem,
  { of, ties }: RandomPlan,
  context: Context = {},
): { randomization: Randomization; provenance: Provenance } {
  const { mechanism, matcher, input, provenance } = matcherFor(problem, of, 'random', BY_LOT);
  if (ties === 'multiple' && matcher.takesTurns) {
    throw new Refusal(
      'invalid',
      `ties: multiple gives each object an order of its own, but in ${mechanism.name} the agents pick in one ` +
        `order. Write random(${mechanism.name}), or use random(da, ties: multiple).`,
    );
  }
  if (ties === 'multiple' && bindingQuotas(problem).some((quota) => quota !== NOTHING)) {
    throw new Refusal(
      'domain',
      'ties: multiple gives each object an order of its own, but the objects of a quota must share one. Use da-stb.',
    );
  }
  if (problem.weight && problem.weight.reduce((sum, tickets) => sum + tickets, 0) > MAX_TICKETS) {
    throw new Refusal(
      'limit',
      `In a lottery the weights may add up to at most ${wholeText(MAX_TICKETS)}. Make them smaller.`,
    );
  }
  return {
    randomization: { problem: input, mechanism: mechanism.name, options: of.options, ties },
    provenance: { ...provenance, ...matcher.solve?.(input, context) },
  };
}
