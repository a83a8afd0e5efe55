/** All of a result's violations, past those that its judgement lists, and which of them are the worst. */
import { NOTHING } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { faultsOf } from '../../engine/properties/judge.js';
import { ABSENT } from '../../engine/properties/standings/standings.js';
import { VIOLATION_CODES } from '../../engine/properties/violation.js';
import type { Faults, Infeasibility, Violation, ViolationCode } from '../../engine/properties/violation.js';
import { compareRatios, difference } from '../../engine/ratio.js';
import type { Ratio } from '../../engine/ratio.js';
import type { Result } from '../report.js';
import { asFound } from '../../engine/pools/view.js';
import { violationCount } from './summary.js';

/** Up to this many violations are told one by one. */
export const FEW_VIOLATIONS = 10;

export interface KindOfViolation {
  readonly code: ViolationCode;
  readonly count: number;
  /** How many agents it wrongs. */
  readonly wronged: number;
  /** Those that misplace the largest share, and no two against one agent. */
  readonly worst: readonly Violation[];
}

/** One item for each kind that occurs. */
export function allFaults(problem: Problem, { allocation, judgement }: Result): Faults[] {
  const codes = VIOLATION_CODES.filter((code) => judgement.counts[code] > 0);
  return codes.map((code) => faultsOf(problem, allocation, code));
}

/** Of a result's few violations, none is left out. */
export function worstOfEachKind(problem: Problem, result: Result, most: number): KindOfViolation[] {
  const areFew = violationCount(result.judgement) <= FEW_VIOLATIONS;
  return allFaults(problem, result).map((faults) => ({
    code: faults.at(0).code,
    count: faults.agents.length,
    wronged: new Set(faults.agents.filter((agent) => agent !== ABSENT)).size,
    worst: areFew
      ? Array.from(faults.agents, (_, index) => faults.at(index))
      : worstOf(problem, faults, most),
  }));
}

/** For each kind and object, one of the violations and how many there are. */
export function violationTallies(
  problem: Problem,
  result: Result,
): { violation: Violation; count: number }[] {
  return allFaults(problem, result).flatMap((faults) => {
    const tallies = new Map<number, { violation: Violation; count: number }>();
    for (const index of faults.agents.keys()) {
      const violation = faults.at(index);
      const { object = NOTHING } = violation;
      if (!tallies.has(object)) tallies.set(object, { violation, count: 0 });
      tallies.get(object)!.count++;
    }
    return [...tallies].sort(([a], [b]) => a - b).map(([, tally]) => tally);
  });
}

function worstOf(problem: Problem, faults: Faults, most: number): Violation[] {
  let worst: { violation: Violation; agent: number; harm: Ratio }[] = [];
  faults.agents.forEach((agent, index) => {
    const violation = faults.at(index);
    const harm = harmOf(...asFound(problem, violation));
    const rival = worst.find((each) => each.agent === agent && agent !== ABSENT) ?? worst[most - 1];
    if (rival && compareRatios(harm, rival.harm) <= 0) return;
    worst = [...worst.filter((each) => each !== rival), { violation, agent, harm }];
    worst.sort((a, b) => compareRatios(b.harm, a.harm));
  });
  return worst.map(({ violation }) => violation);
}

const whole = (count: number): Ratio => ({ n: BigInt(count), d: 1n });
const smaller = (a: Ratio, b: Ratio): Ratio => (compareRatios(a, b) <= 0 ? a : b);

/** The size of the share that a violation is about. */
function harmOf(problem: Problem, violation: Violation): Ratio {
  switch (violation.code) {
    case 'infeasible':
      return excessOf(problem, violation);
    case 'not-individually-rational':
      return violation.cause === 'owner'
        ? difference(whole(violation.owned), violation.reach)
        : violation.share;
    case 'ordinal-unfairness':
      return difference(violation.otherReach, violation.reach);
    default: {
      const missing = difference(whole(problem.demand[violation.agent]), violation.reach);
      return smaller(missing, violation.code === 'waste' ? violation.room : violation.otherShare);
    }
  }
}

function excessOf({ demand, capacity, quotaSeats, minimum }: Problem, violation: Infeasibility): Ratio {
  const { total } = violation;
  switch (violation.cause) {
    case 'share':
      return total.n < 0n ? difference(whole(0), total) : difference(total, whole(1));
    case 'fixed':
      return difference(whole(1), total);
    case 'minimum':
      return difference(whole(minimum![violation.object]), total);
    case 'clash':
      return difference(total, whole(1));
    case 'demand':
      return difference(total, whole(demand[violation.agent]));
    case 'capacity':
      return difference(total, whole(capacity[violation.object]));
    case 'quota':
      return difference(total, whole(quotaSeats[violation.quota]));
  }
}
