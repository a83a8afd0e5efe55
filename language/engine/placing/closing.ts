/**
 * Minimums, for any mechanism: close the object that has the least share of its minimum, and run again, until none is
 * short. A closed object is one for which nobody is eligible, so the pairs keep their numbers. An object's
 * pools close together.
 */
import type { Context } from '../context.js';
import { objectTotals } from '../model/allocation.js';
import type { Allocation, Closure } from '../model/allocation.js';
import { EMPTY_TABLE } from '../model/build-problem.js';
import { INELIGIBLE } from '../model/problem.js';
import type { Priority, Problem } from '../model/problem.js';
import { acrossPools, countsAcrossPools } from '../model/seats.js';
import { compareNames } from '../names.js';
import { provenanceOf } from '../operators/provenance.js';

const NOBODY: Priority = { own: EMPTY_TABLE, shared: EMPTY_TABLE, otherwise: INELIGIBLE };

export function mayClose({ minimum, staysOpen }: Problem, object: number): boolean {
  return minimum !== undefined && minimum[object] > 0 && !staysOpen?.[object];
}

export function withClosed(problem: Problem, objects: readonly number[]): Problem {
  if (objects.length === 0) return problem;
  const closed = new Set(objects);
  const { object } = problem.preferences;
  return {
    ...problem,
    capacity: problem.capacity.map((seats, at) => (closed.has(at) ? 0 : seats)),
    minimum: problem.minimum?.map((least, at) => (closed.has(at) ? 0 : least)),
    priorities: problem.priorities.map((priority, at) => (closed.has(at) ? NOBODY : priority)),
    pairClass: problem.pairClass.map((given, pair) => (closed.has(object[pair]) ? INELIGIBLE : given)),
  };
}

/** The objects that do not run in an allocation: those with a minimum, of which nobody has a share. */
export function closedIn(problem: Problem, allocation: Allocation): number[] {
  if (!problem.minimum) return [];
  const held = countsAcrossPools(problem, allocation.object);
  return [...problem.objects.keys()].filter((object) => mayClose(problem, object) && held[object] === 0);
}

/** The problem by which an allocation is judged, and in which its waiting lists are made. */
export function openPart(problem: Problem, allocation: Allocation): Problem {
  return withClosed(problem, closedIn(problem, allocation));
}

/**
 * Gives what closes after a run, from each object's total over `unit`: all that are empty, or else the one with the
 * least share of its minimum. Of equals it is the one that fewer list, and then the first by name.
 */
export function closer(
  problem: Problem,
): (totals: readonly bigint[], unit: bigint, open: Problem) => number[] {
  const { objects, pools, preferences } = problem;
  const listed = countsAcrossPools(
    problem,
    preferences.object.filter((pool) => !pools?.[pool].reserve),
  );
  const candidates = [...objects.keys()]
    .filter((object) => mayClose(problem, object))
    .sort((a, b) => listed[a] - listed[b] || compareNames(objects[a], objects[b]));
  return (amounts, unit, { minimum }) => {
    const totals = acrossPools(pools, amounts);
    const least = (object: number): bigint => BigInt(minimum![object]);
    const short = candidates.filter((object) => totals[object] < least(object) * unit);
    const empty = short.filter((object) => totals[object] === 0n);
    if (empty.length > 0 || short.length === 0) return empty;
    const shortest = short.reduce((a, b) => (totals[b] * least(a) < totals[a] * least(b) ? b : a));
    return short.filter((object) => objects[object] === objects[shortest]);
  };
}

/** The result of the last run, with what was closed on the way. It costs a run for each object that had somebody. */
export function closeUntilNoneIsShort(
  problem: Problem,
  run: (open: Problem, context: Context) => Allocation,
  context: Context = {},
): Allocation {
  if (!problem.minimum) return run(problem, context);
  const nextToClose = closer(problem);
  const closed: Closure[] = [];
  let done = 0;
  // The runs after the first are one activity, or the bar would start again at each.
  const progress = (): void => context.progress?.('Closing what is below its minimum', done);
  for (let open = problem, earlier = {}, runs = 0; ; runs++) {
    // A run may leave an object short, which a mechanism that certifies its result would take for a fault.
    const result = run(
      { ...open, minimum: undefined, staysOpen: undefined },
      runs ? { ...context, progress } : context,
    );
    const totals = objectTotals(result, problem.objects.length);
    const objects = nextToClose(totals, result.denominator, open);
    earlier = provenanceOf([earlier, result]);
    if (objects.length === 0) return { ...result, ...earlier, closed };
    const had = acrossPools(problem.pools, totals);
    for (const object of objects) closed.push({ object, had: { n: had[object], d: result.denominator } });
    open = withClosed(open, objects);
    const short = had.filter(
      (total, object) => mayClose(open, object) && total < BigInt(open.minimum![object]) * result.denominator,
    );
    done = Math.max(done, (runs + 1) / (runs + 2 + short.length));
    progress();
  }
}
