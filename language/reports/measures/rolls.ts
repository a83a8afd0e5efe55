/** An allocation as each object sees it: who is placed there, and who waits. */
import { groupBy } from '../../engine/algorithms/group-by.js';
import { amountAt } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { gradeOf } from '../../engine/pools/layout.js';
import type { Ratio } from '../../engine/ratio.js';
import { holdingsOf } from './holdings.js';
import { listsByGrade } from './pools.js';

export interface Roll {
  /** Those who have a share of it: by grade, and then in declared order. */
  readonly placed: { readonly agent: number; readonly share: Ratio }[];
  /** By grade, with each one's place, from 1, in her grade. Only a draw has any. */
  readonly waiting: readonly { readonly agent: number; readonly place: number }[];
}

export function rollsOf(problem: Problem, allocation: Allocation): Roll[] {
  const lists = allocation.draw?.order?.waitingLists;
  const rolls = problem.objects.map((_, object): Roll => {
    const byGrade = lists ? [...listsByGrade(problem, lists[object]).values()] : [];
    return {
      placed: [],
      waiting: byGrade.flatMap((list) => list.map((agent, at) => ({ agent, place: at + 1 }))),
    };
  });
  for (const agent of [...problem.agents.keys()].sort((a, b) => gradeOf(problem, a) - gradeOf(problem, b))) {
    for (const { entry, object } of holdingsOf(problem, allocation, agent))
      rolls[object].placed.push({
        agent,
        share: { n: amountAt(allocation, entry), d: allocation.denominator },
      });
  }
  return rolls;
}

/** Those who have no share of anything, and have not declined. */
export function unplacedIn({ agents }: Problem, { start, draw }: Allocation): number[] {
  const declined = new Set(draw?.offers?.declined);
  return [...agents.keys()].filter(
    (agent) => start[agent] === start[agent + 1] && !declined.has(agents[agent]),
  );
}

/** In a later round: where an agent was before she got an object, or `NOTHING`. It is that object if she has not moved. */
export function placesBefore({ draw }: Allocation): ((agent: number, object: number) => number) | undefined {
  if (!draw?.offers) return undefined;
  const moves = groupBy([...draw.offers.moves], ({ agent }) => agent);
  return (agent, object) => moves.get(agent)?.find(({ to }) => to === object)?.from ?? object;
}
