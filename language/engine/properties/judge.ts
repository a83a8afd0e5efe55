import type { Allocation } from '../model/allocation.js';
import { firstMultipleDemand } from '../model/problem.js';
import type { Problem } from '../model/problem.js';
import { infeasibilities } from './violations/feasibility.js';
import { justifiedEnvy } from './violations/justified-envy.js';
import { ordinalUnfairness } from './violations/ordinal-fairness.js';
import { irrationalities } from './violations/rationality.js';
import { ABSENT, standingsOf } from './standings/standings.js';
import type { Standings } from './standings/standings.js';
import { VIOLATION_CODES } from './violation.js';
import type { Faults, Violation, ViolationCode } from './violation.js';
import { waste } from './violations/waste.js';
import { hasPools } from '../pools/layout.js';
import { seatView } from '../pools/view.js';
import { withoutExcused } from './later-round.js';

const MOST_LISTED = 1000;
/** What can be judged of odds that do not say which pools they are of. */
export const BASIC_CODES: readonly ViolationCode[] = ['infeasible', 'not-individually-rational'];

export const FINDERS: Record<ViolationCode, (standings: Standings) => Faults> = {
  infeasible: infeasibilities,
  'not-individually-rational': irrationalities,
  waste,
  'justified-envy': justifiedEnvy,
  'ordinal-unfairness': ordinalUnfairness,
};

export interface Judgement {
  /** At most 1,000, grouped by code. Every code that occurs is among them. */
  readonly violations: Violation[];
  readonly omitted: number;
  readonly counts: Record<ViolationCode, number>;
  /** How many agents are wronged at least once. Infeasibility wrongs nobody in particular. */
  readonly wronged: number;
  /** Set where only feasibility and individual rationality were looked at: see `canJudgeFairness`. */
  readonly fairnessUnjudged?: boolean;
}

/** Every violation of the five kinds, by the true preferences. Linear in the ranked pairs and the shares. */
export function judge(problem: Problem, allocation: Allocation): Judgement {
  const fairness = canJudgeFairness(problem, allocation);
  const hasOdds = !allocation.draw && firstMultipleDemand(problem) < 0;
  const codes = (fairness ? VIOLATION_CODES : BASIC_CODES).filter(
    (code) => hasOdds || code !== 'ordinal-unfairness',
  );
  const findings = codes.map((code) => faultsOf(problem, allocation, code));
  const sizes = findings.map(({ agents }) => agents.length);
  const violations = evenShares(sizes, MOST_LISTED).flatMap((length, kind) =>
    Array.from({ length }, (_, index) => findings[kind].at(index)),
  );
  const counts = Object.fromEntries(VIOLATION_CODES.map((code) => [code, sizes[codes.indexOf(code)] ?? 0]));
  return {
    violations,
    omitted: sizes.reduce((sum, size) => sum + size, 0) - violations.length,
    counts: counts as Judgement['counts'],
    wronged: countWronged(findings, problem.agents.length),
    ...(!fairness && { fairnessUnjudged: true }),
  };
}

/** Fairness is judged pool by pool, and written odds do not say which pools they are of. */
export function canJudgeFairness(problem: Problem, allocation: Allocation): boolean {
  return !hasPools(problem) || allocation.byPool !== undefined;
}

/** The faults of one kind, found among the seats that the allocation is judged by. */
export function faultsOf(problem: Problem, allocation: Allocation, code: ViolationCode): Faults {
  const faults = faultsAmongSeats(problem, allocation, code);
  return allocation.draw?.offers ? withoutExcused(problem, allocation, faults) : faults;
}

function faultsAmongSeats(problem: Problem, allocation: Allocation, code: ViolationCode): Faults {
  const view = seatView(problem, allocation);
  const faults = FINDERS[code](standingsOf(view.problem, view.allocation));
  if (view.problem === problem) return faults;
  const at = (index: number): Violation => {
    const violation = faults.at(index);
    const pool = violation.object;
    const object = view.problem.pools?.[pool!]?.object ?? pool;
    return { ...violation, object, found: { viewpoint: view.viewpoint, pool } } as Violation;
  };
  return { agents: faults.agents, at };
}

/** Deals out `places` one at a time to those that want more, so that none is crowded out. */
function evenShares(wanted: readonly number[], places: number): number[] {
  const given = wanted.map(() => 0);
  for (let round = 0, left = places; left > 0 && wanted.some((size) => size > round); round++) {
    wanted.forEach((size, kind) => {
      if (size > round && left-- > 0) given[kind]++;
    });
  }
  return given;
}

function countWronged(findings: readonly Faults[], everyone: number): number {
  const wronged = new Uint8Array(everyone);
  for (const { agents } of findings) for (const agent of agents) if (agent !== ABSENT) wronged[agent] = 1;
  return wronged.reduce((sum, mark) => sum + mark, 0);
}
