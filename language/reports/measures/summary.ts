import { amountAt, objectTotals } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import { NOTHING } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Judgement } from '../../engine/properties/judge.js';
import type { ViolationCode } from '../../engine/properties/violation.js';
import type { Ratio } from '../../engine/ratio.js';
import { counted } from '../../engine/text/numbers.js';
import { UNLISTED } from './choices.js';
import { holdingsOf } from './holdings.js';
import { withSeats } from '../../engine/pools/view.js';

/** How some agents fare, in a few expected numbers. They count agents, or units of demand where a demand is above 1. */
export interface Outcomes {
  /** The sum of the demands of all who have not declined. */
  readonly wanted: number;
  readonly firstChoice: Ratio;
  readonly topThree: Ratio;
  readonly unplaced: Ratio;
  /** Who gets her first choice, her second, …, up to the last that anyone gets. Tied objects are one choice. */
  readonly byRank: readonly Ratio[];
  /** Shares of objects that are not on their holder's list. */
  readonly unlisted: Ratio;
}

/** How all the agents fare, and the objects. */
export interface Summary extends Outcomes {
  /** The seats that capacities and quotas allow. */
  readonly seats: number;
  readonly seatsLeft: Ratio;
  /** For each object, the seats that the allocation is judged by. */
  readonly capacity: Int32Array;
  /** For each object, the seats taken. */
  readonly filled: readonly Ratio[];
}

export function summarize(given: Problem, allocation: Allocation): Summary {
  const problem = withSeats(given, allocation.seatChanges);
  const d = allocation.denominator;
  const filled = objectTotals(allocation, problem.objects.length);
  const nobody = filled.map(() => 0n);
  return {
    ...outcomesOf(problem, allocation, problem.agents.keys()),
    seats: Number(freeSeats(problem, nobody, 1n)),
    seatsLeft: { n: freeSeats(problem, filled, d), d },
    capacity: problem.capacity,
    filled: filled.map((n) => ({ n, d })),
  };
}

export function outcomesOf(problem: Problem, allocation: Allocation, agents: Iterable<number>): Outcomes {
  const d = allocation.denominator;
  const byRank: bigint[] = [];
  let [unlisted, unplaced, wanted] = [0n, 0n, 0];
  const declined = new Set(allocation.draw?.offers?.declined);
  for (const agent of agents) {
    if (declined.has(problem.agents[agent])) continue;
    const demand = problem.demand[agent];
    let missing = demand === 1 ? d : d * BigInt(demand);
    for (const { entry, choice } of holdingsOf(problem, allocation, agent)) {
      const amount = amountAt(allocation, entry);
      while (byRank.length <= choice) byRank.push(0n);
      if (choice === UNLISTED) unlisted += amount;
      else byRank[choice] += amount;
      missing -= amount;
    }
    if (missing > 0n) unplaced += missing;
    wanted += demand;
  }
  const top = (choices: number): bigint => byRank.slice(0, choices).reduce((sum, n) => sum + n, 0n);
  return {
    wanted,
    firstChoice: { n: top(1), d },
    topThree: { n: top(3), d },
    unplaced: { n: unplaced, d },
    byRank: byRank.map((n) => ({ n, d })),
    unlisted: { n: unlisted, d },
  };
}

/** How many more seats could be given out, over the denominator `d`. */
function freeSeats({ capacity, quotaOf, quotaSeats }: Problem, filled: readonly bigint[], d: bigint): bigint {
  const atLeastZero = (n: bigint): bigint => (n > 0n ? n : 0n);
  const quotas = Array.from(quotaSeats, (seats) => ({ allowed: BigInt(seats) * d, free: 0n }));
  let total = 0n;
  filled.forEach((taken, object) => {
    const free = atLeastZero(BigInt(capacity[object]) * d - taken);
    if (quotaOf[object] === NOTHING) {
      total += free;
    } else {
      quotas[quotaOf[object]].free += free;
      quotas[quotaOf[object]].allowed -= taken;
    }
  });
  for (const { allowed, free } of quotas) total += free < allowed ? free : atLeastZero(allowed);
  return total;
}

export function violationCount({ violations, omitted }: Judgement): number {
  return violations.length + omitted;
}

/** A few words for a lens: `no violations`, `2 violations: waste, justified envy`. */
export function verdictOf(allocation: Allocation, judgement: Judgement): string {
  const count = violationCount(judgement);
  if (count === 0 && judgement.fairnessUnjudged) return 'not judged for fairness';
  const codes = new Set(judgement.violations.map(({ code }) => codeText(code)));
  const verdict = count === 0 ? 'no violations' : `${counted(count, 'violation')}: ${[...codes].join(', ')}`;
  if (allocation.sample) return `${verdict} (sampled)`;
  return allocation.unproved ? `${verdict} (not proved best)` : verdict;
}

export function codeText(code: ViolationCode): string {
  return code.replaceAll('-', ' ');
}
