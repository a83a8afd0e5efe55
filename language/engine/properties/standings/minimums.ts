import { clashesOf } from '../../placing/clashes.js';
import { mayClose } from '../../placing/closing.js';
import { ABSENT } from './standings.js';
import type { Standings } from './standings.js';

/** Whether somebody can leave the object, with nobody in her place, and not make it short. */
export function maySpare(standings: Standings, object: number): boolean {
  const { problem, taken } = standings;
  const least = problem.minimum?.[object] ?? 0;
  return least <= Number(mayClose(problem, object)) || taken[object] > standings.units(least);
}

/** Whether all that the agent could give up for the pair's object is needed for a minimum. */
export function isHeldByMinimum(standings: Standings, agent: number, pair: number): boolean {
  const { problem, allocation, pairOfEntry } = standings;
  if (!problem.minimum) return false;
  const { object, rank } = problem.preferences;
  const clashes = clashesOf(problem);
  const worse: number[] = [];
  for (let entry = allocation.start[agent]; entry < allocation.start[agent + 1]; entry++) {
    if (pairOfEntry[entry] === ABSENT || rank[pairOfEntry[entry]] > rank[pair])
      worse.push(allocation.object[entry]);
  }
  const inTheWay = worse.filter((held) =>
    clashes?.[held].some((clash) => clashes[object[pair]].includes(clash)),
  );
  if (inTheWay.length === 0 && standings.received[agent] < standings.units(problem.demand[agent]))
    return false;
  return !(inTheWay.length > 0 ? inTheWay : worse).some((held) => maySpare(standings, held));
}
