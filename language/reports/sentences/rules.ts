/** What minimums and groups did to a result. */
import type { Allocation } from '../../engine/model/allocation.js';
import type { Problem } from '../../engine/model/problem.js';
import { closedIn } from '../../engine/placing/closing.js';
import { splitGroups } from '../../engine/placing/groups.js';
import { counted } from '../../engine/text/numbers.js';
import { wordList } from '../../engine/text/word-list.js';
import { isAnonymous } from '../names.js';
import { Wording } from './wording.js';

/** `4 of the 6 needed`, or `6 needed` where the mechanism chose what to close without a trial run. */
export function shortfall(problem: Problem, { closed }: Allocation, object: number): string {
  const had = closed?.find((closure) => closure.object === object)?.had;
  const needed = `${problem.minimum![object]} needed`;
  return had ? `${new Wording(problem).quantity(had)} of the ${needed}` : needed;
}

export function ruleNotes(problem: Problem, allocation: Allocation): string[] {
  const say = new Wording(problem);
  const closed = closedIn(problem, allocation).map(
    (object) => `${say.object(object)} (${shortfall(problem, allocation, object)})`,
  );
  const named = (groups: readonly number[]): string =>
    isAnonymous(problem)
      ? ''
      : `: ${groups.map((group) => wordList(problem.together![group].map((agent) => say.agent(agent)))).join('; ')}`;
  const { unequalGroups: unequal = [], closesByDraw, draw } = allocation;
  const split = splitGroups(problem, allocation);
  return [
    closed.length > 0 &&
      `Closed, with too few to run: ${wordList(closed)}. The result is judged on the rest.`,
    closesByDraw &&
      'Each draw keeps the minimums by itself, so the mean of an object may be below its minimum.',
    split.length > 0 &&
      (draw?.offers
        ? `After this round, the members of ${counted(split.length, 'group')} are apart${named(split)}.`
        : `The draw split ${counted(split.length, 'group')}${named(split)}.`),
    unequal.length > 0 &&
      `In ${counted(unequal.length, 'group')} the members' odds differ, so they may be apart${named(unequal)}.`,
  ].filter((note) => typeof note === 'string');
}
