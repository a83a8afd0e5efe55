import { withPreferences } from '../model/build-problem.js';
import { INELIGIBLE } from '../model/problem.js';
import type { Problem } from '../model/problem.js';
import { compareNames } from '../names.js';
import { keyFor, seedKey } from '../random-stream.js';

/** Whether any list has a tie, even with an object for which the agent is ineligible. One step an agent. */
export function hasTies({ preferences: { start, rank } }: Problem): boolean {
  for (let agent = 0; agent + 1 < start.length; agent++) {
    const length = start[agent + 1] - start[agent];
    if (length > 0 && rank[start[agent + 1] - 1] < length - 1) return true;
  }
  return false;
}

/**
 * The problem with every tie in preferences broken: in written order or, with a seed, by a hash of the seed
 * and the two names (docs/reference/sampling.md). Objects for which she is ineligible go last in their tie.
 */
export function withoutTies(problem: Problem, seed?: string): Problem {
  const { start, object, rank } = problem.preferences;
  const key = seed === undefined ? undefined : seedKey('indifferences', seed);
  const pairs = object.map((_, pair) => pair);
  const strictRank = new Int32Array(pairs.length);
  ticketNames(problem).forEach((name, agent) => {
    let agentKey: Uint8Array | undefined;
    for (let first = start[agent], end = first; first < start[agent + 1]; first = end) {
      for (; end < start[agent + 1] && rank[end] === rank[first]; end++) strictRank[end] = end - start[agent];
      if (end - first > 1)
        breakTie(problem, pairs.subarray(first, end), key && (agentKey ??= keyFor(key, name)));
    }
  });
  return withPreferences(
    problem,
    { start, object: pairs.map((pair) => object[pair]), rank: strictRank },
    pairs.map((pair) => problem.pairClass[pair]),
  );
}

/** A group's ties are all broken under its first name, so that lists that were the same stay the same. */
function ticketNames({ agents, together = [] }: Problem): string[] {
  const names = [...agents];
  for (const members of together) {
    const [first] = members.map((agent) => agents[agent]).sort(compareNames);
    for (const agent of members) names[agent] = first;
  }
  return names;
}

/** Sorts consecutive pairs in place. */
function breakTie(
  { objects, preferences, pairClass }: Problem,
  tie: Int32Array,
  agentKey?: Uint8Array,
): void {
  const first = tie[0];
  const tickets = agentKey && Array.from(tie, (pair) => keyFor(agentKey, objects[preferences.object[pair]]));
  const barred = (pair: number): number => Number(pairClass[pair] === INELIGIBLE);
  tie.sort(
    (a, b) =>
      barred(a) - barred(b) || (tickets ? compareBytes(tickets[a - first], tickets[b - first]) : a - b),
  );
}

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const at = a.findIndex((byte, index) => byte !== b[index]);
  return at < 0 ? 0 : a[at] - b[at];
}
