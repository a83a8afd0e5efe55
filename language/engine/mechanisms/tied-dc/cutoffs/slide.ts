import { SURE } from './claims.js';
import type { Claims, Cutoffs } from './claims.js';

/**
 * Lowers each moving block whose claims are all sure, until one of them is about to leave it or to shrink. The claims
 * stay the same, so this is as safe as the fall before it. The distances, in levels, are shortest paths.
 */
export function slide(claims: Claims, moving: Uint8Array): Cutoffs {
  const { market, cutoffs } = claims;
  const { blockOf, blockOfClaim } = claims.blocks();
  const distance = Float64Array.from(moving, (moves) => (moves ? Infinity : 0));
  for (let claim = 0; claim < claims.count; claim++) {
    if (claims.until[claim] !== SURE) distance[blockOfClaim[claim]] = 0;
  }
  for (let shortened = true; shortened;) {
    shortened = false;
    for (let claim = 0; claim < claims.count; claim++) {
      const [block, tie] = [blockOfClaim[claim], claims.tie[claim]];
      if (distance[block] === 0) continue;
      let floor = claims.levelsPerTier;
      for (let pair = market.firstPair[tie]; pair < market.firstPair[tie + 1]; pair++) {
        floor = Math.max(floor, claims.offer(pair) - distance[blockOf[market.object[pair]]]);
      }
      const most = Math.max(0, claims.bestOffer(tie) - floor);
      shortened ||= most < distance[block];
      distance[block] = Math.min(distance[block], most);
    }
  }
  return {
    ...cutoffs,
    value: cutoffs.value.map((_, object) => claims.lowered(object, distance[blockOf[object]])),
  };
}
