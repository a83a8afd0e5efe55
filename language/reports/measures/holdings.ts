/** What each agent holds in an allocation, and where that stands in her list. */
import { amountAt } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import { NOTHING, pairOf } from '../../engine/model/problem.js';
import type { Problem } from '../../engine/model/problem.js';
import { UNLISTED, choiceNumbers } from './choices.js';

/** Where an object stands in an agent's list. Both count from 0, or are `UNLISTED`. */
export interface ListPosition {
  readonly object: number;
  /** Its tie class. */
  readonly rank: number;
  /** Which choice she would call it: see `choiceNumbers`. */
  readonly choice: number;
}

/** One of an agent's entries in an allocation. */
export interface Holding extends ListPosition {
  readonly entry: number;
}

/** An agent's entries in her order of preference. Objects that she did not list come last. */
export function holdingsOf(problem: Problem, allocation: Allocation, agent: number): Holding[] {
  const { preferences } = problem;
  const first = allocation.start[agent];
  if (allocation.start[agent + 1] === first + 1) {
    const { object, rank, choice } = listPositionOf(problem, agent, allocation.object[first]);
    return [{ entry: first, object, rank, choice }];
  }
  const choices = choiceNumbers(problem);
  const entries = new Map<number, number>();
  for (const entry of entriesOf(allocation, agent)) entries.set(allocation.object[entry], entry);
  const holdings: Holding[] = [];
  for (let pair = preferences.start[agent]; entries.size > 0 && pair < preferences.start[agent + 1]; pair++) {
    const object = preferences.object[pair];
    const entry = entries.get(object);
    if (entry === undefined) continue;
    holdings.push({ entry, object, rank: preferences.rank[pair], choice: choices[pair] });
    entries.delete(object);
  }
  for (const [object, entry] of entries) holdings.push({ entry, object, rank: UNLISTED, choice: UNLISTED });
  return holdings;
}

export function listPositionOf(problem: Problem, agent: number, object: number): ListPosition {
  const pair = pairOf(problem, agent, object);
  if (pair < 0) return { object, rank: UNLISTED, choice: UNLISTED };
  return { object, rank: problem.preferences.rank[pair], choice: choiceNumbers(problem)[pair] };
}

/** An agent's entries, in the objects' declared order. */
export function entriesOf({ start, object }: Allocation, agent: number): number[] {
  const entries: number[] = [];
  for (let entry = start[agent]; entry < start[agent + 1]; entry++) entries.push(entry);
  return entries.sort((a, b) => object[a] - object[b]);
}

/** Whether nothing is left to chance. */
export function isAssignment(allocation: Allocation): boolean {
  return allocation.object.every((_, entry) => amountAt(allocation, entry) === allocation.denominator);
}

/** Who gets what in an assignment, with `NOTHING` once for each agent who has no place. */
export function* placementsOf(
  problem: Problem,
  assignment: Allocation,
): Iterable<{ agent: number; object: number; choice: number }> {
  for (let agent = 0; agent < problem.agents.length; agent++) {
    const holdings = holdingsOf(problem, assignment, agent);
    if (holdings.length === 0) yield { agent, object: NOTHING, choice: UNLISTED };
    for (const { object, choice } of holdings) yield { agent, object, choice };
  }
}
