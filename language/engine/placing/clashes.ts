/** A clash is a set of objects of which nobody gets two. */
import { addToSum } from '../algorithms/add-to-sum.js';
import { NOTHING, firstMultipleDemand } from '../model/problem.js';
import type { Problem } from '../model/problem.js';
import { spell } from '../names.js';

const known = new WeakMap<object, number[][]>();

/** For each object, the clashes that it is in. It is `undefined` where none can matter: nobody gets two objects. */
export function clashesOf(problem: Problem): readonly (readonly number[])[] | undefined {
  const { clashes, objects } = problem;
  if (!clashes || firstMultipleDemand(problem) < 0) return undefined;
  if (!known.has(clashes)) {
    const at = objects.map((): number[] => []);
    clashes.forEach((members, clash) => members.forEach((object) => at[object].push(clash)));
    known.set(clashes, at);
  }
  return known.get(clashes);
}

/** For each object, its one clash or `NOTHING`. The clashes do not overlap. */
export function soleClashes(problem: Problem): Int32Array | undefined {
  const clashes = clashesOf(problem);
  return clashes && Int32Array.from(clashes, ([clash = NOTHING]) => clash);
}

/** The obstacle of whatever takes only clashes that do not overlap. */
export function whyClashesOverlap(name: string, problem: Problem): string | undefined {
  const object = clashesOf(problem)?.findIndex((its) => its.length > 1) ?? -1;
  if (object < 0) return undefined;
  return `${name} does not handle clashes that overlap, and ${spell(problem.objects[object])} is in two.`;
}

/**
 * Marks the pairs that an agent cannot want more of, because she has a whole unit, in one of the object's clashes,
 * of objects that she likes as much or more. Linear in the ranked pairs and their clashes.
 */
export function clashingPairs(
  problem: Problem,
  unit: bigint,
  amountOf: (pair: number, agent: number) => bigint,
): Uint8Array | undefined {
  const clashes = clashesOf(problem);
  if (!clashes) return undefined;
  const { start, object, rank } = problem.preferences;
  const marks = new Uint8Array(object.length);
  for (let agent = 0; agent + 1 < start.length; agent++) {
    const held = new Map<number, bigint>();
    for (let pair = start[agent], counted = pair; pair < start[agent + 1]; pair++) {
      for (; counted < start[agent + 1] && rank[counted] === rank[pair]; counted++) {
        const amount = amountOf(counted, agent);
        if (amount > 0n) for (const clash of clashes[object[counted]]) addToSum(held, clash, amount);
      }
      marks[pair] = Number(clashes[object[pair]].some((clash) => (held.get(clash) ?? 0n) >= unit));
    }
  }
  return marks;
}
