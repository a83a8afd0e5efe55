import { pairOf } from '../model/problem.js';
import type { Problem } from '../model/problem.js';
import type { Allocation } from '../model/allocation.js';
import type { Faults, Violation } from './violation.js';

/**
 * The faults of a later round, less those that its own rules ask for: an object stays over its limit after an
 * appeal, a seat stays empty only where no offer is allowed, and nobody moves between seats that she likes as much.
 */
export function withoutExcused(problem: Problem, assignment: Allocation, faults: Faults): Faults {
  const rankOf = (agent: number, object: number): number =>
    problem.preferences.rank[pairOf(problem, agent, object)] ?? Infinity;
  const isExcused = (fault: Violation): boolean => {
    if (fault.code === 'infeasible') return fault.cause === 'capacity' || fault.cause === 'quota';
    if (fault.code !== 'justified-envy') return fault.code === 'waste';
    const { agent, object } = fault;
    const held = assignment.object.subarray(assignment.start[agent], assignment.start[agent + 1]);
    const asGood = held.filter((each) => rankOf(agent, each) <= rankOf(agent, object));
    return held.includes(object) || asGood.length >= problem.demand[agent];
  };
  const kept = faults.agents.map((_, index) => index).filter((index) => !isExcused(faults.at(index)));
  return { agents: kept.map((index) => faults.agents[index]), at: (index) => faults.at(kept[index]) };
}
