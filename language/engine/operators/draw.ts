import { MATCHERS } from '../mechanisms/deterministic/matchers.js';
import type { Allocation, Provenance } from '../model/allocation.js';
import { withReportedLists } from '../model/build-problem.js';
import type { Context } from '../context.js';
import { roundOdds } from '../lottery/round.js';
import { fromTally, tallyUnder } from '../mechanisms/deterministic/run-once.js';
import { NO_LOG } from '../mechanisms/deterministic/matcher.js';
import type { DrawPlan, MechanismPlan, Plan } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import { closeUntilNoneIsShort } from '../placing/closing.js';
import { Refusal } from '../refusal.js';
import { requireOperator } from './domain.js';
import { randomizationOf } from './random/random.js';
import { drawnOrders } from './random/sampling.js';
import { lotteryOrderOf, withWaitingLists } from '../rounds/waiting-lists.js';

/** The odds that a draw is made from: its plan, with its seed in each `indifferences: random` that has none. */
export function oddsOfDraw({ of, seed }: DrawPlan): Plan {
  return withTieSeed(of, (own) => own ?? seed);
}

/** The plan with another seed in each `indifferences: random`. */
export function withTieSeed(of: Plan, seedFor: (own?: string) => string | undefined): Plan {
  const done = new Map<Plan, Plan>();
  const seedMechanism = (plan: MechanismPlan): MechanismPlan => {
    const seed = seedFor(plan.options.seed);
    return plan.options.indifferences === 'random' && seed !== plan.options.seed
      ? { ...plan, options: { ...plan.options, seed } }
      : plan;
  };
  const seeded = (plan: Plan): Plan => {
    if (!done.has(plan)) done.set(plan, rebuild(plan));
    return done.get(plan)!;
  };
  // A plan in which nothing changes stays the same object, so that the cache still knows it.
  const rebuild = (plan: Plan): Plan => {
    switch (plan.kind) {
      case 'mechanism':
        return seedMechanism(plan);
      case 'random':
      case 'divide':
        return seeded(plan.of) === plan.of ? plan : { ...plan, of: seedMechanism(plan.of) };
      case 'with':
        return seeded(plan.of) === plan.of ? plan : { ...plan, of: seeded(plan.of) };
      case 'join':
      case 'meet':
        return plan.of.every((part) => seeded(part) === part) ? plan : { ...plan, of: plan.of.map(seeded) };
      case 'mix':
        if (plan.terms.every((term) => seeded(term.of) === term.of)) return plan;
        return { ...plan, terms: plan.terms.map((term) => ({ ...term, of: seeded(term.of) })) };
      case 'draw':
      case 'offers':
      case 'written':
        return plan;
    }
  };
  return seeded(of);
}

/** A draw from `random(m)`: one run of `m`, in the order of the seed's sample 0. Otherwise `undefined`. */
export function drawFromOrders(
  problem: Problem,
  odds: Plan,
  seed: string,
  context: Context,
): Allocation | undefined {
  requireOperator(odds, problem);
  if (odds.kind === 'with')
    return drawFromOrders(withReportedLists(problem, odds.reports), odds.of, seed, context);
  if (odds.kind !== 'random') return undefined;
  const { randomization, provenance } = randomizationOf(problem, odds, context);
  refuseRowOrder(problem, provenance);
  const matcher = MATCHERS.get(randomization.mechanism)!;
  const tieBreak = drawnOrders(randomization, seed)(0);
  const { problem: input, options } = randomization;
  const run = (open: Problem, lent: Context): Allocation =>
    fromTally(open, tallyUnder(open, matcher.prepare(open, options, 1, lent))(tieBreak, NO_LOG), 1);
  const assignment = matcher.closesItself ? run(input, context) : closeUntilNoneIsShort(input, run, context);
  const order = {
    ...(odds.ties === 'single' && { numbers: tieBreak.place.map((place) => place + 1) }),
    ...withWaitingLists(
      problem,
      assignment,
      lotteryOrderOf(problem, tieBreak, matcher.reads !== 'no priorities'),
    ),
  };
  return { ...assignment, ...provenance, draw: { seed, order } };
}

/** A draw that rounds the odds. Throws a `Refusal` if they are infeasible. */
export function drawFromOdds(problem: Problem, odds: Allocation, seed: string, context: Context): Allocation {
  refuseRowOrder(problem, odds);
  const assignment = roundOdds(problem, odds, seed, context);
  const order = withWaitingLists(problem, assignment, {
    agents: seededOrder(problem, seed),
    byPriority: true,
  });
  return { ...assignment, draw: { seed, order } };
}

/** The order in which a draw from `random(da)` would put the agents. The rounding's coins owe nothing to it. */
export function seededOrder(problem: Problem, seed: string): Int32Array {
  return drawnOrders({ problem, mechanism: 'da', options: {}, ties: 'single' }, seed)(0).order;
}

/** Whoever sorts a spreadsheet must not be able to change who wins. */
function refuseRowOrder({ rowOrder }: Problem, { usedAgentOrder, usedListedOrder }: Provenance): void {
  if (rowOrder.agents && usedAgentOrder) {
    throw new Refusal(
      'domain',
      'These odds depend on the order of the rows in a data file, which broke ties between agents, so sorting ' +
        'the file could change the draw. Break the ties by lot with random(…), as in random(da), or give the ' +
        'mechanism an order: that has no ties.',
    );
  }
  if (rowOrder.ties && usedListedOrder) {
    throw new Refusal(
      'domain',
      'These odds depend on the order of the rows in a data file, which broke ties in preferences, so sorting ' +
        'the file could change the draw. Write indifferences: random in place of indifferences: listed.',
    );
  }
}
