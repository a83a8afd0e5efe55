import { fromRows } from '../../allocation.js';
import type { Allocation, Share } from '../../allocation.js';
import type { MechanismOptions } from '../../plan.js';
import type { Problem } from '../../problem.js';
import { NO_LOG } from './procedure.js';
import type { Procedure, Runner } from './procedure.js';
import { Rivals } from './rivals.js';
import { declaredOrder } from './tie-break.js';

/** The steps that may go into learning whether a tie that was broken made any difference. */
const DEPENDENCE_STEPS = 2_000_000;

/** About how many steps one run takes. */
export function stepsPerRun({ agents, objects, pairClass }: Problem, parts = 1): number {
  return (agents.length + pairClass.length) * parts + objects.length + 1;
}

/** The mechanism's outcome with everything in `parts` parts, under `order:` and then the declared order. */
export function outcomeOf(
  procedure: Procedure,
  problem: Problem,
  options: MechanismOptions,
  parts: number,
): Allocation {
  const tiers = options.order;
  const tieBreak = declaredOrder(problem, tiers);
  const run = procedure.prepare(problem, options, parts);
  const maxOrders = DEPENDENCE_STEPS / stepsPerRun(problem, parts);
  const rivals = new Rivals(tieBreak, { tiers, ties: 'single', maxOrders, maxNotes: DEPENDENCE_STEPS });
  const tiesLeft = tieBreak.order.some((agent, at) => at > 0 && rivals.tied(agent, tieBreak.order[at - 1]));
  const tally = new Int32Array(problem.pairClass.length);
  run(tieBreak, tally, tiesLeft ? rivals : NO_LOG);
  const allocation = fromTally(problem, tally, parts);
  return couldDiffer(run, rivals, tally) ? { ...allocation, usedAgentOrder: true } : allocation;
}

/** False only if every order of the rivals gives the same outcome. With too many to try, it is true. */
function couldDiffer(run: Runner, rivals: Rivals, outcome: Int32Array): boolean {
  for (let tried = 1; rivals.open && tried < rivals.orders;) {
    tried = rivals.orders;
    const other = new Int32Array(outcome.length);
    for (const tieBreak of rivals.tieBreaks()) {
      run(tieBreak, other.fill(0), rivals);
      if (other.some((parts, pair) => parts !== outcome[pair])) return true;
      if (!rivals.open || rivals.orders > tried) break;
    }
  }
  return !rivals.open;
}

/** The allocation in which each pair's share is its tally, out of `total`. */
export function fromTally(problem: Problem, tally: Int32Array, total: number): Allocation {
  if (total > 1) return fromPairs(problem, BigInt(total), (pair) => BigInt(tally[pair]));
  const { agents, preferences, demand } = problem;
  const start = new Int32Array(agents.length + 1);
  const object = new Int32Array(
    Math.min(
      tally.length,
      demand.reduce((sum, units) => sum + units, 0),
    ),
  );
  let entries = 0;
  for (let agent = 0; agent < agents.length; agent++) {
    const satisfied = entries + demand[agent];
    const listEnd = preferences.start[agent + 1];
    for (let pair = preferences.start[agent]; pair < listEnd && entries < satisfied; pair++) {
      if (tally[pair] !== 0) object[entries++] = preferences.object[pair];
    }
    start[agent + 1] = entries;
  }
  const [from, until] = [new Int32Array(entries), new Int32Array(entries).fill(1)];
  return { denominator: 1n, levels: [0n, 1n], start, object: object.subarray(0, entries), from, until };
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
      shares.push({ object: preferences.object[pair], amount: amountOf(pair, agent) });
    }
    return shares;
  });
}
