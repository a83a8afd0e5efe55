import { memo } from '../../data/memo.js';
import { INELIGIBLE, NOTHING } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';

/** The rank of an object that is not on the agent's list. */
export const UNLISTED = -1;

/**
 * For each pair, which choice it is to the agent, from 0. Tied objects are one choice, and so are those behind one name
 * on a form. One who did not answer chose nothing, so her pairs are `UNLISTED`.
 */
export function choiceNumbers(problem: Problem): Int32Array {
  const { choiceOf, unanswered, preferences } = problem;
  if (!choiceOf && !unanswered) return preferences.rank;
  return memo(problem, 'choices', () => {
    const { start, rank } = preferences;
    const choices = choiceOf ? mergeChoices(problem, choiceOf) : rank.slice();
    unanswered?.forEach((silent, agent) => silent && choices.fill(UNLISTED, start[agent], start[agent + 1]));
    return choices;
  });
}

function mergeChoices(problem: Problem, choiceOf: Int32Array): Int32Array {
  const { object, rank, start } = problem.preferences;
  const choices = new Int32Array(rank.length);
  for (let agent = 0; agent < problem.agents.length; agent++) {
    for (let pair = start[agent] + 1; pair < start[agent + 1]; pair++) {
      const choice = choiceOf[object[pair]];
      const same =
        rank[pair] === rank[pair - 1] || (choice !== NOTHING && choice === choiceOf[object[pair - 1]]);
      choices[pair] = choices[pair - 1] + (same ? 0 : 1);
    }
  }
  return choices;
}

/** For each object, how many of its eligible applicants have it as their first choice. */
export function firstChoicesOf(problem: Problem): Int32Array {
  const counts = new Int32Array(problem.objects.length);
  const choices = choiceNumbers(problem);
  problem.preferences.object.forEach((object, pair) => {
    if (choices[pair] === 0 && problem.pairClass[pair] !== INELIGIBLE) counts[object]++;
  });
  return counts;
}
