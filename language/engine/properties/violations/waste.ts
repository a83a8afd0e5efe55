import { NOTHING } from '../../model/problem.js';
import { mayClose } from '../../placing/closing.js';
import { heldByMinimum } from '../standings/minimums.js';
import type { Standings } from '../standings/standings.js';
import type { Faults, Waste } from '../violation.js';

/**
 * Waste (Han, section 2): an agent waits for an object of which neither the capacity nor the quota is
 * full, and no minimum holds her where she is. In mean odds, the room of an object that a draw may close
 * proves nothing. Linear in the waits.
 */
export function waste(standings: Standings): Faults<Waste> {
  const room = Array.from(standings.problem.quotaOf, (quota, object) => {
    const spare = standings.spareCapacity(object);
    const shared = quota === NOTHING ? spare : standings.spareQuota(quota);
    return shared < spare ? shared : spare;
  });
  const mayNotRun = (object: number): boolean =>
    !!standings.allocation.closesByDraw && mayClose(standings.problem, object);
  const hasRoom = room.map((amount, object) => amount > 0n && !mayNotRun(object));
  const isHeld = heldByMinimum(standings);
  return standings.amongWaiting(
    (pair, object, agent) => hasRoom[object] && !isHeld(agent, pair),
    (wait) => ({ code: 'waste', ...wait, room: standings.ratio(room[wait.object]) }),
  );
}
