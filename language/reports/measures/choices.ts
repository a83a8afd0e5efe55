import { memo } from '../../data/memo.js';
import { NOTHING } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';

/** For each pair, which choice it is to the agent, from 0. Tied objects are one choice, and so are those behind one name on a form. */
export function choiceNumbers(problem: Problem): Int32Array {
  const { choiceOf, preferences } = problem;
  return choiceOf ? memo(problem, 'choices', () => mergeChoices(problem, choiceOf)) : preferences.rank;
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
