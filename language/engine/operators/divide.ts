import type { Allocation } from '../model/allocation.js';
import { LIMITS } from '../model/limits.js';
import { runOnce } from '../mechanisms/deterministic/run-once.js';
import type { DividePlan } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import { closeUntilNoneIsShort } from '../placing/closing.js';
import { Refusal } from '../refusal.js';
import { wholeText } from '../text/numbers.js';
import { matcherFor } from './domain.js';

/**
 * Division (Han, section 6): every agent and every seat is cut into q parts, and a deterministic mechanism
 * gives out the parts. Among agents of equal priority, everyone's part 1 comes before any part 2. A share is
 * the number of parts over q. It costs about q runs of the mechanism, and the memory of one.
 */
export function divide(problem: Problem, { of, parts }: DividePlan): Allocation {
  if (parts * Math.max(problem.agents.length, 1) > LIMITS.pairs) {
    const most = Math.floor(LIMITS.pairs / Math.max(problem.agents.length, 1));
    throw new Refusal(
      'limit',
      `A division may have at most ${wholeText(LIMITS.pairs)} parts of agents, which here is ` +
        `${wholeText(most)} for each agent. Divide into fewer parts.`,
    );
  }
  if (!Number.isInteger(parts) || parts < 1) {
    throw new Refusal('invalid', `divide needs a whole number of parts, at least 1, and was given ${parts}.`);
  }
  const { matcher, input, provenance } = matcherFor(problem, of, 'divide');
  if (matcher.wholeAgentsOnly) {
    throw new Refusal(
      'invalid',
      `${of.name} is not defined for parts of agents. For its odds, write random(${of.name}).`,
    );
  }
  return {
    ...closeUntilNoneIsShort(input, (open) => runOnce(matcher, open, of.options, parts)),
    ...provenance,
  };
}
