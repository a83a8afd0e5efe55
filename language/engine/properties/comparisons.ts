import type { Allocation } from '../model/allocation.js';
import type { Relation } from '../model/plan.js';
import { NOTHING } from '../model/problem.js';
import type { Problem } from '../model/problem.js';
import { compareRatios } from '../ratio.js';
import type { Ratio } from '../ratio.js';
import { drawsOf } from './standings/noise.js';
import { TRUE, undecided, unless } from './verdict.js';
import type { Difference, Verdict } from './verdict.js';
import { contrast, rowOf } from './standings/welfare.js';

/** A difference between two numbers, neither of which can be more than `most`. */
interface Evidence {
  readonly witness: Difference;
  readonly first: Ratio;
  readonly second: Ratio;
  readonly most: number;
}

/**
 * Whether two allocations are equal, are welfare equivalent (Han, section 7.1), or the first Pareto
 * dominates the second (section 2), for everyone or for one agent. Linear in the ranked pairs.
 */
export function compareAllocations(
  problem: Problem,
  first: Allocation,
  relation: Relation,
  second: Allocation,
  only?: number,
): Verdict {
  if (first === second) return relation === 'dominates' ? unless({ kind: 'no-gain' }) : TRUE;
  const [firstDraws, secondDraws] = [drawsOf(first), drawsOf(second)];
  const draws = firstDraws ?? secondDraws;
  let gain: Difference | undefined;
  for (const agent of only === undefined ? problem.agents.keys() : [only]) {
    let against: Evidence[];
    if (relation === '=') against = differentShares(agent, first, second);
    else {
      const { gains, losses } = contrast(problem, agent, first, second);
      against = (relation === '~' ? [...gains, ...losses] : gains).map((gap) => ({
        ...gap,
        witness: { kind: 'different-welfare', agent, gap },
        most: gap.object === NOTHING ? Infinity : problem.demand[agent],
      }));
      if (losses.length > 0) gain ??= { kind: 'different-welfare', agent, gap: losses[0] };
    }
    // A sample differs for certain only from an exact result that says "never" or "always".
    const proof = against.find(
      ({ first, second, most }) =>
        draws === undefined ||
        (firstDraws === undefined && isExtreme(first, most)) ||
        (secondDraws === undefined && isExtreme(second, most)),
    );
    if (proof) return unless(proof.witness);
  }
  if (draws !== undefined) return undecided({ kind: 'sampled', draws });
  if (relation !== 'dominates') return TRUE;
  return gain ? { truth: 'true', witness: gain } : unless({ kind: 'no-gain' });
}

function differentShares(agent: number, left: Allocation, right: Allocation): Evidence[] {
  const [leftRow, rightRow] = [rowOf(left, agent), rowOf(right, agent)];
  const found: Evidence[] = [];
  for (const object of [...new Set([...leftRow.keys(), ...rightRow.keys()])].sort((a, b) => a - b)) {
    const first = { n: leftRow.get(object) ?? 0n, d: left.denominator };
    const second = { n: rightRow.get(object) ?? 0n, d: right.denominator };
    if (compareRatios(first, second) === 0) continue;
    found.push({
      witness: { kind: 'different-share', agent, object, first, second },
      first,
      second,
      most: 1,
    });
  }
  return found;
}

function isExtreme({ n, d }: Ratio, most: number): boolean {
  return n <= 0n || n / d >= most;
}
