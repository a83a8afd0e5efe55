import { groupByKey } from '../../../algorithms/counting-sort.js';
import { findFlowTrap } from '../../../algorithms/graphs/closed-set.js';
import { solveExactly } from '../../../algorithms/linear/solve-exactly.js';
import { MatrixBuilder, submatrix, valueAt } from '../../../algorithms/linear/sparse-matrix.js';
import type { SparseMatrix } from '../../../algorithms/linear/sparse-matrix.js';
import { SURE } from './claims.js';
import type { Blocks, Claims, Cutoffs } from './claims.js';

/**
 * Where the market would clear if the claims kept their objects.
 * Each block's claims must fill its seats, which is one linear equation in the times. A block with an open
 * object stays where it is, and one whose fall would shed nothing goes to time 0.
 */
export function solvePiece(claims: Claims): Cutoffs {
  const { market, cutoffs } = claims;
  const { blockOf, blockOfClaim } = claims.blocks();
  const { slopes, target } = equationsOf(claims, { blockOf, blockOfClaim });
  const isOpen = new Uint8Array(market.objects);
  blockOf.forEach((block, object) => (isOpen[block] ||= Number(claims.isOpen(object))));
  target.forEach((_, block) => {
    for (let cell = slopes.start[block]; cell < slopes.start[block + 1]; cell++) {
      if (isOpen[slopes.column[cell]]) target[block] -= slopes.value[cell];
    }
  });
  const unknowns = [...blockOf.keys()].filter((block) => !isOpen[block] && valueAt(slopes, block, block) > 0);
  for (let trap; (trap = findFlowTrap(submatrix(slopes, unknowns)));) unknowns.splice(trap[0], 1);

  const known = unknowns.map((block) => target[block]);
  const { numerators, denominator } = solveExactly(submatrix(slopes, unknowns), known);
  const time = Array.from(isOpen, (open) => (open ? denominator : 0n));
  unknowns.forEach((block, unknown) => (time[block] = numerators[unknown]));
  const tierOf = (cutoff: bigint): bigint => (cutoff - 1n) / cutoffs.denominator;
  return {
    value: cutoffs.value.map((cutoff, object) => tierOf(cutoff) * denominator + time[blockOf[object]]),
    top: (cutoffs.top / cutoffs.denominator) * denominator,
    denominator,
  };
}

/** A block is full when its row of `slopes`, times the blocks' times, is its `target`. */
function equationsOf(
  claims: Claims,
  { blockOf, blockOfClaim }: Blocks,
): { slopes: SparseMatrix; target: Float64Array } {
  const { market } = claims;
  const target = new Float64Array(market.objects);
  market.capacity.forEach((seats, object) => (target[blockOf[object]] += seats));
  const { start, members } = groupByKey(blockOfClaim, market.objects);
  const slopes = new MatrixBuilder(market.objects);
  for (let block = 0; block < market.objects; block++) {
    for (const claim of members.subarray(start[block], start[block + 1])) {
      const kind = claims.kindOf(claim);
      const speed = market.size[kind] * market.weight[kind];
      if (claims.until[claim] === SURE) target[block] -= market.size[kind];
      else slopes.add(block, speed);
      if (claims.from[claim] > 0) slopes.add(blockOfClaim[claim - 1], -speed);
    }
    slopes.endRow();
  }
  return { slopes: slopes.finish(), target };
}
