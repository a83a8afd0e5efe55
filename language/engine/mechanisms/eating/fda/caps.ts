import { INELIGIBLE } from '../../../model/problem.js';
import type { Problem } from '../../../model/problem.js';
import { gcd } from '../../../ratio.js';

/**
 * The most that each object gives one agent: a whole unit in the classes before its marginal class, `level`
 * in that class, and nothing after it. Everyone takes all that she may, down her list, until she has a unit.
 */
export interface Caps {
  readonly marginal: Int32Array;
  /** Over the denominator. */
  readonly level: bigint[];
  readonly denominator: bigint;
}

/** Every object that has seats is open to all who are eligible. */
export function openCaps({ capacity }: Problem): Caps {
  return {
    marginal: capacity.map((seats) => (seats > 0 ? INELIGIBLE : -1)),
    level: Array.from(capacity, () => 0n),
    denominator: 1n,
  };
}

/** Visits each pair on an agent's list that allows her something, until she has less of one than it allows. */
export function walk(
  { preferences, pairClass }: Problem,
  { marginal, level, denominator }: Caps,
  agent: number,
  visit: (pair: number, share: bigint, cap: bigint) => void,
): void {
  let wanted = denominator;
  for (let pair = preferences.start[agent]; pair < preferences.start[agent + 1]; pair++) {
    const object = preferences.object[pair];
    if (pairClass[pair] > marginal[object]) continue;
    const cap = pairClass[pair] < marginal[object] ? denominator : level[object];
    if (wanted < cap) return visit(pair, wanted, cap);
    if (cap > 0n) visit(pair, cap, cap);
    wanted -= cap;
  }
}

/** For each object, the lower of its two caps, over the least denominator. */
export function lowerOf(a: Caps, b: Caps): Caps {
  const marginal = a.marginal.map((priorityClass, object) => Math.min(priorityClass, b.marginal[object]));
  const denominator = a.denominator * b.denominator;
  const level = Array.from(marginal, (priorityClass, object) => {
    const first = a.marginal[object] > priorityClass ? denominator : a.level[object] * b.denominator;
    const second = b.marginal[object] > priorityClass ? denominator : b.level[object] * a.denominator;
    return first < second ? first : second;
  });
  const common = level.reduce(gcd, denominator);
  return { marginal, level: level.map((value) => value / common), denominator: denominator / common };
}
