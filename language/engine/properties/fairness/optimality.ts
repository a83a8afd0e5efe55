import { improvingSet } from '../../cutoffs/certificates.js';
import type { Standings } from '../standings/standings.js';
import type { Witness } from '../verdict.js';

/**
 * For an ex-ante fair allocation, a cycle along which another is better for one side, unless this is that
 * side's end of the lattice (Han, Theorems 1 and 2). Linear in the ranked pairs.
 */
export function fairImprovement(standings: Standings, side: 'agents' | 'objects'): Witness | undefined {
  const moves = improvingSet(standings.problem, standings.allocation, side)?.cycle.map(
    ({ agent, object, next }) =>
      side === 'agents' ? { agent, gives: next, gets: object } : { agent, gives: object, gets: next },
  );
  return moves && { kind: 'fairer', side, moves };
}
