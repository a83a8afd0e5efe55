import { Transport } from '../../../algorithms/flows/transport.js';
import { IntList } from '../../../algorithms/int-list.js';
import { SURE } from './claims.js';
import type { Claims } from './claims.js';

/**
 * The objects, marked 1, of which every set is too small for the claims that accept some of it. Most claims have one
 * object: those are counted in small numbers and taken off its seats, and only the others are left to a flow.
 */
export function overfullObjects(claims: Claims): Uint8Array {
  const { market, from, until, times, level, cutoffs } = claims;
  const { start, members } = claims.best;
  const seats = Float64Array.from(market.capacity);
  const speed = new Float64Array(market.objects);
  const spared = new Array<bigint>(market.objects).fill(0n);
  const [firstOption, options] = [new IntList(), new IntList()];
  const amounts: bigint[] = [];
  firstOption.push(0);
  for (let claim = 0; claim < claims.count; claim++) {
    if (start[claim + 1] - start[claim] > 1) {
      for (let at = start[claim]; at < start[claim + 1]; at++) options.push(members[at]);
      firstOption.push(options.length);
      amounts.push(claims.amount(claim));
      continue;
    }
    const object = members[start[claim]];
    const kind = claims.kindOf(claim);
    const weights = market.size[kind] * market.weight[kind];
    if (until[claim] === SURE) seats[object] -= market.size[kind];
    else speed[object] += weights;
    if (from[claim] > 0) spared[object] += claims.chance(from[claim], weights);
  }
  const room = spared.map(
    (before, object) =>
      BigInt(seats[object]) * cutoffs.denominator - BigInt(speed[object]) * times[level[object]] + before,
  );
  const flow = new Transport({ start: firstOption.toArray(), members: options.toArray() }, amounts, room);
  return Uint8Array.from(room, (_, object) => Number(flow.isBlocked(object)));
}
