/** The seats by which an allocation is judged: those of its `with capacities`, pool by pool. */
import type { Allocation } from '../model/allocation.js';
import type { Problem } from '../model/problem.js';
import type { Reserve, SeatChange, Viewpoint } from '../model/seats.js';
import { PoolLayout, gradeCount, hasPools, seatIndex, totalSeats } from './layout.js';
import { poolProblem } from './pool-problem.js';
import type { Violation } from '../properties/violation.js';

/** An allocation, and the problem whose objects it shares out. */
export interface SeatView {
  readonly problem: Problem;
  readonly allocation: Allocation;
  readonly viewpoint: Viewpoint;
}

const NO_RESERVES = {};
const variants = new WeakMap<Problem, WeakMap<object, Problem>>();
const lifted = new WeakMap<Allocation, Allocation>();

function variantOf(problem: Problem, key: object, make: () => Problem): Problem {
  if (!variants.has(problem)) variants.set(problem, new WeakMap());
  const known = variants.get(problem)!;
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}

/** The problem with other capacities. Throws a `Refusal` if its reserves or its owners no longer fit. */
export function withSeats(problem: Problem, changes: readonly SeatChange[] | undefined): Problem {
  if (!changes) return problem;
  return variantOf(problem, changes, () => {
    const seats = (problem.grades?.seats ?? problem.capacity).slice();
    for (const { object, grade, seats: count } of changes)
      seats[object * gradeCount(problem) + grade] = count;
    const capacity = totalSeats(seats, gradeCount(problem));
    const changed = { ...problem, capacity, grades: problem.grades && { ...problem.grades, seats } };
    new PoolLayout(changed).seat(problem.owners, problem.agents);
    return changed;
  });
}

export function problemAt(problem: Problem, { seatChanges, pools }: Viewpoint = {}): Problem {
  const changed = withSeats(problem, seatChanges);
  if (!pools) return changed;
  if (pools === 'all' || !changed.reserves) return poolProblem(changed);
  return poolProblem(variantOf(changed, NO_RESERVES, () => ({ ...changed, reserves: undefined })));
}

/** A violation as it was found, and the problem whose objects it is then about. */
export function asFound(problem: Problem, violation: Violation): [Problem, Violation] {
  const { found } = violation;
  if (!found) return [problem, violation];
  return [
    problemAt(problem, found.viewpoint),
    { ...violation, object: found.pool, found: undefined } as Violation,
  ];
}

/** Without pools or `with capacities`, these are the problem and the allocation themselves. */
export function seatView(problem: Problem, allocation: Allocation): SeatView {
  const { seatChanges, byPool } = allocation;
  const pools = !hasPools(problem) ? undefined : byPool ? 'all' : 'grades';
  const viewpoint: Viewpoint = { seatChanges, pools };
  return {
    problem: problemAt(problem, viewpoint),
    allocation: byPool ?? byGrade(problem, allocation),
    viewpoint,
  };
}

/** The odds with each object's grades as the objects, whatever its reserves. */
export function byGrade(problem: Problem, allocation: Allocation): Allocation {
  if (!problem.grades) return allocation;
  if (!lifted.has(allocation)) {
    const { start } = allocation;
    const object = allocation.object.slice();
    for (let agent = 0; agent + 1 < start.length; agent++) {
      for (let entry = start[agent]; entry < start[agent + 1]; entry++)
        object[entry] = seatIndex(problem, object[entry], agent);
    }
    lifted.set(allocation, { ...allocation, object, byPool: undefined });
  }
  return lifted.get(allocation)!;
}

/** The reserve that an agent's seat in an assignment belongs to, whether or not she is in its class. */
export function reserveOf(problem: Problem, assignment: Allocation, agent: number): Reserve | undefined {
  if (!problem.reserves || !assignment.byPool) return undefined;
  const { start, object } = assignment.byPool;
  if (start[agent + 1] - start[agent] !== 1) return undefined;
  return seatView(problem, assignment).problem.pools![object[start[agent]]].reserve;
}
