import type { Context } from '../../context.js';
import { fromAssignment, fromRows } from '../../model/allocation.js';
import type { Allocation, Share } from '../../model/allocation.js';
import type { MechanismOptions } from '../../model/plan.js';
import { NOTHING } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { NO_LOG, addTo } from './matcher.js';
import type { Matcher, Runner, TieLog } from './matcher.js';
import { Rivals } from './rivals.js';
import { declaredOrder } from './tie-break.js';
import type { TieBreak } from './tie-break.js';

/** The steps that may go into learning whether a tie that was broken made any difference. */
const DEPENDENCE_STEPS = 2_000_000;

/** About how many steps one run takes. */
export function stepsPerRun({ agents, objects, pairClass }: Problem, parts = 1): number {
  return (agents.length + pairClass.length) * parts + objects.length + 1;
}

/** The mechanism's outcome with everything in `parts` parts, under `order:` and then the declared order. */
export function runOnce(
  matcher: Matcher,
  problem: Problem,
  options: MechanismOptions,
  parts: number,
  context?: Context,
): Allocation {
  const tiers = options.order;
  const tieBreak = declaredOrder(problem, tiers);
  const run = matcher.prepare(problem, options, parts, context);
  // One object each needs no tally, which in a city is twelve times the size.
  const oneEach = parts === 1 && !matcher.takesTurns;
  const outcomeUnder = oneEach ? objectsUnder(problem, run) : tallyUnder(problem, run);
  const maxOrders = DEPENDENCE_STEPS / stepsPerRun(problem, parts);
  const rivals = new Rivals(tieBreak, { tiers, ties: 'single', maxOrders, maxNotes: DEPENDENCE_STEPS });
  const tiesLeft = tieBreak.order.some((agent, at) => at > 0 && rivals.tied(agent, tieBreak.order[at - 1]));
  const outcome = outcomeUnder(tieBreak, tiesLeft ? rivals : NO_LOG);
  const allocation = oneEach ? fromAssignment(outcome) : fromTally(problem, outcome, parts);
  return couldDiffer(outcomeUnder, rivals, outcome) ? { ...allocation, usedAgentOrder: true } : allocation;
}

type OutcomeUnder = (tieBreak: TieBreak, log: TieLog) => Int32Array;

/** A run's outcome as each agent's object. */
function objectsUnder({ agents, preferences: { object } }: Problem, run: Runner): OutcomeUnder {
  return (tieBreak, log) => {
    const objectOf = new Int32Array(agents.length).fill(NOTHING);
    run(tieBreak, (agent, pair) => (objectOf[agent] = object[pair]), log);
    return objectOf;
  };
}

/** A run's outcome as each pair's parts. */
export function tallyUnder({ pairClass }: Problem, run: Runner): OutcomeUnder {
  return (tieBreak, log) => {
    const tally = new Int32Array(pairClass.length);
    run(tieBreak, addTo(tally), log);
    return tally;
  };
}

/** False only if every order of the rivals gives the same outcome. With too many to try, it is true. */
function couldDiffer(outcomeUnder: OutcomeUnder, rivals: Rivals, outcome: Int32Array): boolean {
  for (let tried = 1; rivals.open && tried < rivals.orders;) {
    tried = rivals.orders;
    for (const tieBreak of rivals.tieBreaks()) {
      if (outcomeUnder(tieBreak, rivals).some((value, at) => value !== outcome[at])) return true;
      if (!rivals.open || rivals.orders > tried) break;
    }
  }
  return !rivals.open;
}

/** The allocation in which each pair's share is its tally, out of `total`. */
export function fromTally(problem: Problem, tally: Int32Array, total: number): Allocation {
  return fromPairs(problem, BigInt(total), (pair) => (tally[pair] === 0 ? 0n : BigInt(tally[pair])));
}

/** The allocation in which each pair's share is its amount over the denominator. */
export function fromPairs(
  { agents, preferences }: Problem,
  denominator: bigint,
  amountOf: (pair: number, agent: number) => bigint,
): Allocation {
  return fromRows(agents.length, denominator, (agent) => {
    const shares: Share[] = [];
    for (let pair = preferences.start[agent]; pair < preferences.start[agent + 1]; pair++) {
      const amount = amountOf(pair, agent);
      if (amount !== 0n) shares.push({ object: preferences.object[pair], amount });
    }
    return shares;
  });
}
