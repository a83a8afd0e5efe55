import { amountAt } from '../../model/allocation.js';
import { topPeers } from '../standings/holders.js';
import type { Standings } from '../standings/standings.js';
import type { Witness } from '../verdict.js';
import { firstOf } from '../violation.js';

/**
 * Ex-ante discrimination (Kesten and Ünver 2015; Han, footnote 10): an agent waits for an object, and has
 * less of it than someone of equal priority. In a deterministic allocation, this is what strong stability
 * rules out beyond stability. Linear in the shares and the waits.
 */
export function discrimination(standings: Standings): Witness | undefined {
  const largest = topPeers(standings, (entry) => amountAt(standings.allocation, entry));
  const findings = standings.amongWaiting<Witness>(
    (pair) => {
      const peer = largest(pair);
      return peer !== undefined && standings.share(pair) < peer.measure;
    },
    (wait, pair) => {
      const { agent: other, measure } = largest(pair)!;
      const [share, otherShare] = [standings.ratio(standings.share(pair)), standings.ratio(measure)];
      return { kind: 'discrimination', wait, share, other, otherShare };
    },
  );
  return firstOf(findings);
}
