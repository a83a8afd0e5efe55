/** How an object's seats are divided. `pools/` turns the parts into objects of their own. */
import { positionIn } from '../algorithms/binary-search.js';
import { compareNames } from '../names.js';
import type { Ratio } from '../ratio.js';

/** Each object has separate seats for each grade. */
export interface Grades {
  /** The heading of the agents' column: `Grade`. */
  readonly column: string;
  /** In the order of `compareGrades`. */
  readonly names: readonly string[];
  /** Each agent's grade. */
  readonly of: Int32Array;
  /** The seats of object `a` in grade `g` are at `a * names.length + g`. They add up to its capacity. */
  readonly seats: Int32Array;
}

/** Seats of one object at which a class comes first. */
export interface Reserve {
  readonly name: string;
  /** Ascending. Many reserves may hold the same array. */
  readonly members: Int32Array;
  /** In each grade: so many seats, or that share of them, rounded down. */
  readonly size: number | Ratio;
}

export interface Reserves {
  /** Each object's, in the order in which they are tried. */
  readonly at: readonly (readonly Reserve[])[];
  /** Whether the open seats are tried before them. */
  readonly openFirst: boolean;
}

/** The seats of one object and grade that are open, or that one reserve has. */
export interface Pool {
  readonly object: number;
  /** 0 where there are no grades. */
  readonly grade: number;
  /** `Grade K`, where there are grades. */
  readonly gradeText?: string;
  readonly reserve?: Reserve;
}

/** A row of `with capacities`, for one object and grade. */
export interface SeatChange {
  readonly object: number;
  readonly grade: number;
  readonly seats: number;
}

/** What an allocation is judged on, where that is not the problem as it stands. */
export interface Viewpoint {
  readonly seatChanges?: readonly SeatChange[];
  /** Whether the objects are pools. Odds that say nothing of reserves can be divided by `grades` alone. */
  readonly pools?: 'all' | 'grades';
}

export function reservedSeats({ size }: Reserve, seats: number): number {
  if (seats === 0) return 0;
  return typeof size === 'number' ? size : Number((BigInt(seats) * size.n) / size.d);
}

/** Every object has exactly one such pool. */
export function isFirstOpen({ grade, reserve }: Pool): boolean {
  return grade === 0 && !reserve;
}

/** For each pool, the sum of these amounts over all the pools of its object. Without pools, the amounts themselves. */
export function acrossPools(
  pools: readonly Pool[] | undefined,
  amounts: readonly bigint[],
): readonly bigint[] {
  if (!pools) return amounts;
  const sums: bigint[] = [];
  pools.forEach(({ object }, pool) => (sums[object] = (sums[object] ?? 0n) + amounts[pool]));
  return pools.map(({ object }) => sums[object]);
}

/** How often each object occurs among these. A pool counts all the pools of its object. */
export function countsAcrossPools(
  { objects, pools }: { readonly objects: readonly string[]; readonly pools?: readonly Pool[] },
  occurrences: Iterable<number>,
): Int32Array {
  const counts = new Int32Array(objects.length);
  for (const object of occurrences) counts[object]++;
  return pools ? Int32Array.from(acrossPools(pools, Array.from(counts, BigInt)), Number) : counts;
}

export function isMember({ members }: Reserve, agent: number): boolean {
  return positionIn(members, agent) >= 0;
}

/** Those without a number first, then by that number, and then by code point: K, 1st, Grade 2, 10. */
export function compareGrades(a: string, b: string): number {
  const numberOf = (name: string): number => Number(/(?:^| )(\d{1,9})/.exec(name)?.[1] ?? -1);
  return numberOf(a) - numberOf(b) || compareNames(a, b);
}
