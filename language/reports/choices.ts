import { NOTHING } from '../engine/problem.js';
import type { Problem } from '../engine/problem.js';

const numbered = new WeakMap<Problem, Int32Array>();

/** For each pair, which choice it is to the agent, from 0. Tied objects are one choice, and so are a form's pools of seats. */
export function choiceNumbers(problem: Problem): Int32Array {
  const { poolOf, preferences } = problem;
  if (!poolOf) return preferences.rank;
  let choices = numbered.get(problem);
  if (choices) return choices;
  const { object, rank, start } = preferences;
  choices = new Int32Array(rank.length);
  for (let agent = 0; agent < problem.agents.length; agent++) {
    for (let pair = start[agent] + 1; pair < start[agent + 1]; pair++) {
      const pool = poolOf[object[pair]];
      const same = rank[pair] === rank[pair - 1] || (pool !== NOTHING && pool === poolOf[object[pair - 1]]);
      choices[pair] = choices[pair - 1] + (same ? 0 : 1);
    }
  }
  numbered.set(problem, choices);
  return choices;
}
