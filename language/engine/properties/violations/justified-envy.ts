import { amountAt } from '../../model/allocation.js';
import { topHolders } from '../standings/holders.js';
import type { Standings } from '../standings/standings.js';
import type { Faults, JustifiedEnvy } from '../violation.js';

/**
 * Ex-ante justified envy (Han, Definition 1): an agent waits for an object while someone of lower priority
 * has a share of it. The other agent is the holder of lowest priority. Linear in the shares and the waits.
 */
export function justifiedEnvy(standings: Standings): Faults<JustifiedEnvy> {
  const { pairClass } = standings.problem;
  const lowest = topHolders(standings, (entry) => standings.classAt(entry));
  return standings.amongWaiting(
    (pair, object) => pairClass[pair] < (lowest[object]?.measure ?? 0),
    (wait) => {
      const { agent: other, entry } = lowest[wait.object]!;
      const otherShare = standings.ratio(amountAt(standings.allocation, entry));
      return { code: 'justified-envy', ...wait, other, otherShare };
    },
  );
}
