/**
 * A circulation in whole multiples of 2^-bits, next to a fractional one. Each arc is rounded down, and the
 * arcs of a spanning forest then take up what the nodes are left with. Linear in the arcs.
 */
import { DisjointSets } from '../graphs/disjoint-sets.js';
import { fractionAt } from './fractional-flow.js';
import type { Fractions, FractionalFlow } from './fractional-flow.js';

/** The width of the digits in which grid values are worked on. A digit and its carries fit in 32 bits. */
export const DIGIT_BITS = 28;

/** Arc `a` has the value `floors[until[a]] - floors[from[a]] + offset[a]`, in units of 2^-bits. */
export interface Grid {
  readonly bits: number;
  readonly floors: readonly bigint[];
  readonly from: Int32Array;
  readonly until: Int32Array;
  readonly offset: Int32Array;
}

/** The grid is so fine that `margin` times an arc's error is less than any arc's distance from 0 and from 1. */
export function gridNear(network: FractionalFlow, fractions: Fractions, margin: number): Grid {
  const { denominator, levels, from, until } = fractions;
  const bits = bitsNeeded(fractions, margin);
  const floors: bigint[] = [];
  const remainders = levels.map((level) => {
    const scaled = level << BigInt(bits);
    const floor = (scaled < 0n ? scaled - denominator + 1n : scaled) / denominator;
    floors.push(floor);
    return scaled - floor * denominator;
  });
  // The floor of a difference is the difference of the floors, less a borrow.
  const offset = from.map((level, arc) => (remainders[until[arc]] < remainders[level] ? -1 : 0));
  const grid = { bits, floors, from, until, offset };
  balance(network, excessOf(network, grid), offset);
  return grid;
}

export function gridValue({ floors, from, until, offset }: Grid, arc: number): bigint {
  return floors[until[arc]] - floors[from[arc]] + BigInt(offset[arc]);
}

/** Adds to each arc's `value` the digit of its grid value, without the offset, that starts at bit `lowest`. */
export function addDigit({ floors, from, until }: Grid, lowest: number, value: Int32Array): void {
  const digits = Int32Array.from(floors, (floor) =>
    Number(BigInt.asUintN(DIGIT_BITS, floor >> BigInt(lowest))),
  );
  for (let arc = 0; arc < value.length; arc++) value[arc] += digits[until[arc]] - digits[from[arc]];
}

/** The least `bits` for which 2^bits × (the least distance from 0 or 1) ≥ margin × arcs. */
function bitsNeeded(fractions: Fractions, margin: number): number {
  const { denominator, from } = fractions;
  let [least, most] = [denominator, 0n];
  for (let arc = 0; arc < from.length; arc++) {
    const fraction = fractionAt(fractions, arc);
    if (fraction < least) least = fraction;
    if (fraction > most) most = fraction;
  }
  const distance = least < denominator - most ? least : denominator - most;
  return ((BigInt(margin * from.length) * denominator - 1n) / distance).toString(2).length;
}

/**
 * What each node receives too much. In the fractional circulation it receives a whole number more than it
 * passes on, so the excess is the small rest modulo 2^bits, and shows in the lowest digit.
 */
function excessOf({ nodes, ends }: FractionalFlow, grid: Grid): Int32Array {
  const value = grid.offset.slice();
  addDigit(grid, 0, value);
  const excess = new Int32Array(nodes);
  for (let arc = 0; arc < value.length; arc++) {
    excess[ends[2 * arc]] -= value[arc];
    excess[ends[2 * arc + 1]] += value[arc];
  }
  const unused = 32 - Math.min(grid.bits, DIGIT_BITS);
  return excess.map((sum) => (sum << unused) >> unused);
}

/** Passes every excess along the forest, from the leaves inwards, until it cancels. */
function balance(network: FractionalFlow, excess: Int32Array, offset: Int32Array): void {
  const { nodes, ends } = network;
  const degree = new Int32Array(nodes);
  // The exclusive or of the forest's ends at a node: at a leaf, its only end.
  const endsAt = new Int32Array(nodes);
  forEachForestArc(network, (arc) => {
    for (let end = 2 * arc; end <= 2 * arc + 1; end++) {
      degree[ends[end]]++;
      endsAt[ends[end]] ^= end;
    }
  });
  for (let first = 0; first < nodes; first++) {
    for (let leaf = first; degree[leaf] === 1;) {
      const end = endsAt[leaf];
      const parent = ends[end ^ 1];
      offset[end >> 1] += end & 1 ? -excess[leaf] : excess[leaf];
      excess[parent] += excess[leaf];
      endsAt[parent] ^= end ^ 1;
      degree[parent]--;
      degree[leaf] = 0;
      leaf = parent;
    }
  }
}

/** The forest holds each arc whose ends no earlier arcs connect. */
function forEachForestArc({ nodes, ends }: FractionalFlow, visit: (arc: number) => void): void {
  const connected = new DisjointSets(nodes);
  for (let arc = 0; 2 * arc < ends.length; arc++)
    if (connected.join(ends[2 * arc], ends[2 * arc + 1])) visit(arc);
}
