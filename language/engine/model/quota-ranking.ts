/** The one ranking by which a quota's objects give out its seats, as a supervisor's projects do. */
import { groupBy } from '../algorithms/group-by.js';
import { idsByName, spell } from '../names.js';
import { EMPTY_TABLE, EVERYBODY_TIED } from './build-problem.js';
import { INELIGIBLE, NOTHING, classUnder, hasQuotas } from './problem.js';
import type { Priority, Problem } from './problem.js';

/** For each object, its quota, or `NOTHING` if it has none or its objects have no more seats than it allows. */
export function bindingQuotas({ quotaOf, quotaSeats, capacity }: Problem): Int32Array {
  const seats = new Float64Array(quotaSeats.length);
  quotaOf.forEach((quota, object) => {
    if (quota !== NOTHING) seats[quota] += capacity[object];
  });
  return quotaOf.map((quota) => (quota !== NOTHING && seats[quota] > quotaSeats[quota] ? quota : NOTHING));
}

/** As `pairClass`, but comparable between the objects of a binding quota, which must share a ranking. */
export function quotaClasses(problem: Problem): Int32Array {
  const classes = classesOrReason(problem);
  if (typeof classes === 'string') throw new Error(classes);
  return classes;
}

/** Why some quota's objects have no ranking in common, or `undefined` if all have. */
export function whyNoSharedRanking(problem: Problem): string | undefined {
  const classes = classesOrReason(problem);
  return typeof classes === 'string' ? classes : undefined;
}

const known = new WeakMap<Problem, Int32Array | string>();

function classesOrReason(problem: Problem): Int32Array | string {
  if (!hasQuotas(problem)) return problem.pairClass;
  if (!known.has(problem)) known.set(problem, rankQuotas(problem));
  return known.get(problem)!;
}

function rankQuotas(problem: Problem): Int32Array | string {
  const { objects, preferences, capacity } = problem;
  const quotaOf = bindingQuotas(problem).map((quota, object) => (capacity[object] > 0 ? quota : NOTHING));
  const classes = problem.pairClass.slice();
  const agentOf = new Int32Array(classes.length);
  problem.agents.forEach((_, agent) =>
    agentOf.fill(agent, preferences.start[agent], preferences.start[agent + 1]),
  );
  const members = groupBy(idsByName(objects), (object) => quotaOf[object]);
  const quotaOfPair = (pair: number): number =>
    classes[pair] === INELIGIBLE ? NOTHING : quotaOf[preferences.object[pair]];
  for (const [quota, pairs] of groupBy(classes.keys(), quotaOfPair)) {
    if (quota === NOTHING) continue;
    const applicants = [...new Set(pairs.map((pair) => agentOf[pair]))];
    const own = members.get(quota)!;
    const ranking = sharedRanking(prioritiesOf(problem, own, applicants), applicants);
    if (!ranking) return mismatch(problem, own, applicants);
    for (const pair of pairs) classes[pair] = classUnder(ranking, agentOf[pair]);
  }
  return classes;
}

/** A pool ranks one grade, so those that differ only in grade are put together again as their object's ranking. */
function prioritiesOf({ priorities, pools }: Problem, members: number[], applicants: number[]): Priority[] {
  if (!pools) return members.map((object) => priorities[object]);
  const agents = Int32Array.from(applicants);
  const acrossGrades = groupBy(members, (pool) => `${pools[pool].object} ${pools[pool].reserve?.name}`);
  return Array.from(acrossGrades.values(), (alike) => {
    const classes = agents.map((agent) =>
      Math.min(...alike.map((pool) => classUnder(priorities[pool], agent))),
    );
    return { own: { agents, classes }, shared: EMPTY_TABLE, otherwise: INELIGIBLE };
  });
}

/**
 * A ranking of all the applicants with which each object agrees on those whom it accepts. It is that of one of
 * the objects, or of the table that they have in common, or a tie of everybody: none is made up by merging.
 */
function sharedRanking(priorities: readonly Priority[], applicants: readonly number[]): Priority | undefined {
  const ranksAll = (priority: Priority): boolean =>
    applicants.every((agent) => classUnder(priority, agent) !== INELIGIBLE);
  const complete = priorities.find(ranksAll);
  const candidates = complete ? [complete] : [{ ...priorities[0], own: EMPTY_TABLE }, EVERYBODY_TIED];
  return candidates.find(
    (ranking) => ranksAll(ranking) && priorities.every((priority) => !dispute(ranking, priority, applicants)),
  );
}

/** Two agents whom both rankings accept, and do not put in the same order. */
function dispute(one: Priority, other: Priority, agents: readonly number[]): [number, number] | undefined {
  if (one.own === other.own && one.shared === other.shared && one.otherwise === other.otherwise)
    return undefined;
  const rows = agents
    .map((agent) => ({ agent, first: classUnder(one, agent), second: classUnder(other, agent) }))
    .filter(({ first, second }) => first !== INELIGIBLE && second !== INELIGIBLE)
    .sort((a, b) => a.first - b.first);
  const at = rows.findIndex(
    (row, index) =>
      index > 0 &&
      Math.sign(row.first - rows[index - 1].first) !== Math.sign(row.second - rows[index - 1].second),
  );
  return at < 0 ? undefined : [rows[at - 1].agent, rows[at].agent];
}

function mismatch(
  { agents, objects, priorities, pools }: Problem,
  members: number[],
  applicants: number[],
): string {
  const rule = 'The objects of a quota must share one priority ranking, to say who gets its last seat';
  const reserved = members.find((pool) => pools?.[pool].reserve);
  if (reserved !== undefined) return `${rule}, but ${spell(objects[reserved])} reserves seats.`;
  const [first, ...others] = members;
  for (const other of others) {
    const disputed = dispute(priorities[first], priorities[other], applicants)?.map((agent) =>
      spell(agents[agent]),
    );
    if (disputed)
      return `${rule}, but ${spell(objects[first])} and ${spell(objects[other])} rank ${disputed.join(' and ')} differently.`;
  }
  return `${rule}, but no one ranking covers all who apply under the quota of ${spell(objects[first])}.`;
}
