import { holderReach, topPeers } from '../standings/holders.js';
import { noiseMargin } from '../standings/noise.js';
import type { Standings } from '../standings/standings.js';
import type { Faults, OrdinalUnfairness } from '../violation.js';

/**
 * Ordinal unfairness (Han, Definition 2): an agent waits for an object, and a holder of equal priority has
 * a greater chance of it or better. The other agent is the one whose chance is greatest. In a sample, the
 * gap must be more than noise explains. Linear in the shares and the waits.
 */
export function ordinalUnfairness(standings: Standings): Faults<OrdinalUnfairness> {
  const margin = noiseMargin(standings);
  const bestOff = topPeers(standings, (entry) =>
    margin === 0n ? holderReach(standings, entry) : holderReach(standings, entry) - margin,
  );
  return standings.amongWaiting(
    (pair) => {
      const peer = bestOff(pair);
      return peer !== undefined && standings.reach(pair) < peer.measure;
    },
    (wait, pair) => {
      const { agent: other, measure } = bestOff(pair)!;
      return { code: 'ordinal-unfairness', ...wait, other, otherReach: standings.ratio(measure + margin) };
    },
  );
}
