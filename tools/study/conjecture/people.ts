/** What a lottery does to each person. Preferences are strict, and demands are 1. */
import { INELIGIBLE } from '../../../language/engine/model/problem.js';
import type { Problem } from '../../../language/engine/model/problem.js';
import type { Odds } from './gap.js';

const HALVINGS = 30;

/** For each pair, her chance of that object or better. */
export function reachOf({ agents, preferences: { start } }: Problem, odds: Odds): Odds {
  const reach = odds.slice();
  for (const agent of agents.keys())
    for (let pair = start[agent] + 1; pair < start[agent + 1]; pair++) reach[pair] += reach[pair - 1];
  return reach;
}

/**
 * For each agent, the most of one object that she could claim under Han's Definitions 1 and 2: all that those
 * of lower priority have, and from her equals until none of them is likelier than she is to get it or better.
 */
export function claimsOf(problem: Problem, odds: Odds): number[] {
  const { agents, objects, preferences, pairClass } = problem;
  const reach = reachOf(problem, odds);
  const holders = objects.map((): number[] => []);
  odds.forEach((share, pair) => share > 0 && holders[preferences.object[pair]].push(pair));

  const claimAt = (pair: number): number => {
    const rivals = holders[preferences.object[pair]].filter((other) => pairClass[other] >= pairClass[pair]);
    const yielded = (gain: number): number =>
      rivals.reduce((sum, other) => {
        const lead = pairClass[other] > pairClass[pair] ? 1 : reach[other] - reach[pair] - gain;
        return sum + Math.min(odds[other], Math.max(0, lead));
      }, 0);
    let [low, high] = [0, 1 - reach[pair]];
    for (let step = 0; step < HALVINGS; step++) {
      const gain = (low + high) / 2;
      if (yielded(gain) >= gain) low = gain;
      else high = gain;
    }
    return low;
  };
  return agents.map((_, agent) => {
    let most = 0;
    for (let pair = preferences.start[agent]; pair < preferences.start[agent + 1]; pair++)
      if (pairClass[pair] !== INELIGIBLE && 1 - reach[pair] > most) most = Math.max(most, claimAt(pair));
    return most;
  });
}

export type Change = 'gains' | 'loses' | 'both' | 'neither';

/** For each agent: whether her chance of some choice or better rises by that much, or falls, or both. */
export function changesOf(problem: Problem, before: Odds, after: Odds, least: number): Change[] {
  const { start } = problem.preferences;
  const [was, is] = [before, after].map((odds) => reachOf(problem, odds));
  const rises = is.map((reach, pair) => reach - was[pair]);
  return problem.agents.map((_, agent) => {
    const hers = rises.subarray(start[agent], start[agent + 1]);
    const [up, down] = [hers.some((rise) => rise >= least), hers.some((rise) => rise <= -least)];
    return up ? (down ? 'both' : 'gains') : down ? 'loses' : 'neither';
  });
}
