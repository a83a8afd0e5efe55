import { traitsOf } from '../../model/features.js';
import { rankingOf } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';

/** Splits a group by a key. The parts, and the members of each, keep their order. */
export function splitBy<Key>(group: Iterable<number>, keyOf: (member: number) => Key): number[][] {
  const parts = new Map<Key, number[]>();
  for (const member of group) {
    const key = keyOf(member);
    const part = parts.get(key);
    if (part) part.push(member);
    else parts.set(key, [member]);
  }
  return [...parts.values()];
}

/** The agents, in groups that have the same preferences and the same traits, such as demand. */
export function likeMinded(problem: Problem): number[][] {
  const traitOf = traitsOf(problem);
  return splitBy(problem.agents.keys(), (agent) => {
    const ties = rankingOf(problem, agent).map((tie) => tie.sort((a, b) => a - b));
    return `${traitOf(agent)}:${ties.join('>')}`;
  });
}

/** Gives equal amounts the same small number, so that keys need not spell out a thousand digits. */
export function amountNumbering(): (amount: bigint) => number {
  const numbers = new Map<bigint, number>();
  return (amount) => {
    if (!numbers.has(amount)) numbers.set(amount, numbers.size);
    return numbers.get(amount)!;
  };
}
