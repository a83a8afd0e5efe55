import { acrossPools } from '../../model/seats.js';
import { clashesOf } from '../../placing/clashes.js';
import { mayClose } from '../../placing/closing.js';
import { ABSENT } from './standings.js';
import type { Standings } from './standings.js';

/** For each object, whether somebody can leave it, with nobody in her place, and not make it short. */
export function sparingObjects(standings: Standings): boolean[] {
  const { problem, taken } = standings;
  return acrossPools(problem.pools, taken).map((total, object) => {
    const least = problem.minimum?.[object] ?? 0;
    return least <= Number(mayClose(problem, object)) || total > standings.units(least);
  });
}

/** Tells whether all that an agent could give up for a pair's object is needed for a minimum. */
export function heldByMinimum(standings: Standings): (agent: number, pair: number) => boolean {
  const { problem, allocation, pairOfEntry, received } = standings;
  if (!problem.minimum) return () => false;
  const { object, rank } = problem.preferences;
  const [clashes, spares] = [clashesOf(problem), sparingObjects(standings)];
  return (agent, pair) => {
    const worse: number[] = [];
    for (let entry = allocation.start[agent]; entry < allocation.start[agent + 1]; entry++) {
      if (pairOfEntry[entry] === ABSENT || rank[pairOfEntry[entry]] > rank[pair])
        worse.push(allocation.object[entry]);
    }
    const inTheWay = worse.filter((held) =>
      clashes?.[held].some((clash) => clashes[object[pair]].includes(clash)),
    );
    if (inTheWay.length > 0) return !inTheWay.some((held) => spares[held]);
    return received[agent] >= standings.units(problem.demand[agent]) && !worse.some((held) => spares[held]);
  };
}
