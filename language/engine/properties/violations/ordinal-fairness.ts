import { holderReach, topPeers } from '../standings/holders.js';
import { noiseMargin } from '../standings/noise.js';
import type { Standings } from '../standings/standings.js';
import type { Faults, OrdinalUnfairness } from '../violation.js';

/**
 * Ordinal unfairness (Han, Definition 2): an agent waits for an object, and a holder of equal priority has
 * a greater chance of it or better, for each unit of weight. The other agent is the one for whom that is greatest.
 * In a sample, the gap must be more than noise in both chances explains. Linear in the shares and the waits.
 */
export function ordinalUnfairness(standings: Standings): Faults<OrdinalUnfairness> {
  const margin = noiseMargin(standings);
  const [up, down] = [margin / 2n, margin - margin / 2n];
  const lagsBehind = standings.lagsBehind.bind(standings);
  const bestOff = topPeers(
    standings,
    (entry) => (margin === 0n ? holderReach(standings, entry) : holderReach(standings, entry) - down),
    lagsBehind,
  );
  return standings.amongWaiting(
    (pair, _, agent) => {
      const peer = bestOff(pair);
      if (!peer) return false;
      const reach = margin === 0n ? standings.reach(pair) : standings.reach(pair) + up;
      return lagsBehind(agent, reach, peer.agent, peer.measure);
    },
    (wait, pair) => {
      const { agent: other, measure } = bestOff(pair)!;
      return { code: 'ordinal-unfairness', ...wait, other, otherReach: standings.ratio(measure + down) };
    },
  );
}
