import type { Preferences } from '../../model/problem.js';
import { topHolders } from '../standings/holders.js';
import { ABSENT } from '../standings/standings.js';
import type { Standings } from '../standings/standings.js';
import type { Witness } from '../verdict.js';
import { firstOf } from '../violation.js';

/**
 * A failure of respect for rank (Harless 2018; Han, section 7.3): an agent waits for an object, and someone
 * in whose list it has a later place has a share of it. Linear in the ranked pairs.
 */
export function disrespectedRank(standings: Standings): Witness | undefined {
  const { problem, pairOfEntry } = standings;
  const places = placesIn(problem.preferences);
  const latest = topHolders(standings, (entry) =>
    pairOfEntry[entry] === ABSENT ? problem.objects.length : places[pairOfEntry[entry]],
  );
  const findings = standings.amongWaiting<Witness>(
    (pair, object) => places[pair] < (latest[object]?.measure ?? 0),
    (wait, pair) => {
      const { agent: other, entry, measure } = latest[wait.object]!;
      const otherPlace = pairOfEntry[entry] === ABSENT ? undefined : measure;
      return { kind: 'rank', wait, place: places[pair], other, otherPlace };
    },
  );
  return firstOf(findings);
}

/** For each pair, how many objects she likes at least as much. */
function placesIn({ start, rank }: Preferences): Int32Array {
  const places = new Int32Array(rank.length);
  for (let agent = 0; agent + 1 < start.length; agent++) {
    for (let pair = start[agent + 1] - 1; pair >= start[agent]; pair--) {
      const tiedWithNext = pair + 1 < start[agent + 1] && rank[pair + 1] === rank[pair];
      places[pair] = tiedWithNext ? places[pair + 1] : pair - start[agent] + 1;
    }
  }
  return places;
}
