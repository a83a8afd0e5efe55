import type { Problem } from './problem.js';

/** For each pair, its tie class in the list as the agent gave it, before pools were made or fixed places taken out. */
export function statedRanks({ agents, pools, preferences }: Problem): Int32Array {
  const { start, object, rank, statedRank } = preferences;
  if (statedRank || !pools) return statedRank ?? rank;
  const choice = new Int32Array(rank.length);
  const lastListedBy = new Int32Array(pools.length).fill(-1);
  for (let agent = 0; agent < agents.length; agent++) {
    for (let pair = start[agent], count = 0; pair < start[agent + 1]; pair++) {
      const whole = pools[object[pair]].object;
      if (pair > start[agent] && rank[pair] !== rank[pair - 1] && lastListedBy[whole] !== agent) count++;
      lastListedBy[whole] = agent;
      choice[pair] = count;
    }
  }
  return choice;
}
