import { ABSENT } from './standings.js';
import type { Standings } from './standings.js';

/** The holder of an object who comes out highest by some measure: the first declared, if several do. */
export interface TopHolder<Measure> {
  readonly entry: number;
  readonly agent: number;
  readonly measure: Measure;
}

/** For each object that anyone holds, its top holder. */
export function topHolders<Measure extends number | bigint>(
  standings: Standings,
  measureOf: (entry: number) => Measure,
): (TopHolder<Measure> | undefined)[] {
  const { problem, allocation, agentOfEntry } = standings;
  const tops = new Array<TopHolder<Measure> | undefined>(problem.objects.length).fill(undefined);
  for (let entry = 0; entry < agentOfEntry.length; entry++) {
    if (!standings.isHeld(entry)) continue;
    const [object, measure] = [allocation.object[entry], measureOf(entry)];
    const top = tops[object];
    if (!top || measure > top.measure) tops[object] = { entry, agent: agentOfEntry[entry], measure };
  }
  return tops;
}

/**
 * Returns a look-up: for a pair, the object's top holder among those of the agent's own priority class. `isBelow`
 * compares two agents' measures.
 */
export function topPeers(
  standings: Standings,
  measureOf: (entry: number) => bigint,
  isBelow: Standings['lagsBehind'] = (_agent, measure, _other, otherMeasure) => measure < otherMeasure,
): (pair: number) => TopHolder<bigint> | undefined {
  const { problem, allocation, agentOfEntry } = standings;
  const tops = new Array<Map<number, TopHolder<bigint>> | undefined>(problem.objects.length).fill(undefined);
  for (let entry = 0; entry < agentOfEntry.length; entry++) {
    if (!standings.isHeld(entry)) continue;
    const byClass = (tops[allocation.object[entry]] ??= new Map());
    const [priorityClass, measure] = [standings.classAt(entry), measureOf(entry)];
    const top = byClass.get(priorityClass);
    if (!top || isBelow(top.agent, top.measure, agentOfEntry[entry], measure))
      byClass.set(priorityClass, { entry, agent: agentOfEntry[entry], measure });
  }
  return (pair) => tops[problem.preferences.object[pair]]?.get(problem.pairClass[pair]);
}

/** A holder's reach at what she holds. Everything, even having nothing, is as good as an unacceptable object. */
export function holderReach(standings: Standings, entry: number): bigint {
  const pair = standings.pairOfEntry[entry];
  if (pair !== ABSENT) return standings.reach(pair);
  return standings.units(standings.problem.demand[standings.agentOfEntry[entry]]);
}
