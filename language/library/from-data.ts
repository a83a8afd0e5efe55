import { buildProblem, classTable, preferencesFrom, priorityFrom } from '../engine/model/build-problem.js';
import type { Quota } from '../engine/model/build-problem.js';
import { LIMITS } from '../engine/model/limits.js';
import { quote } from '../engine/names.js';
import { INELIGIBLE } from '../engine/model/problem.js';
import type { Ownership, Preferences, Priority, Problem } from '../engine/model/problem.js';
import { wholeText } from '../engine/text/numbers.js';
import { AllocError } from './error.js';
import { Names, isPlainObject, listAt, need } from './names.js';
import type { ProblemData } from './types.js';

const FIELDS: readonly string[] = [
  'agents',
  'objects',
  'preferences',
  'priorities',
  'ineligible',
  'capacities',
  'demands',
  'quotas',
  'owners',
] satisfies (keyof ProblemData)[];
const MOST_UNITS = 1_000_000_000;

interface Sides {
  readonly agents: Names;
  readonly objects: Names;
}

/** Checks plain objects, and makes a problem of them. A program reads no warnings, so each slip is an error. */
export function problemFromData(data: ProblemData): Problem {
  if (!isPlainObject(data))
    throw new AllocError(
      'createProblem takes a plain object. For the text of an .alloc file, use parseProblem.',
    );
  for (const field of Object.keys(data))
    need(FIELDS.includes(field), field, `there is no such field. A problem has ${FIELDS.join(', ')}.`);
  const agents = new Names('agent', data.agents);
  const objects = new Names('object', data.objects);
  const sides = { agents, objects };
  const preferences = preferencesOf(data, sides);
  agents.close(' Every agent needs a row in preferences.');
  objects.close(' An object that nobody ranks must be listed in objects.');

  const capacities = objects.table(data.capacities, 'capacities', count(0));
  const demands = agents.table(data.demands, 'demands', count(1));
  const capacity = objects.names.map((_, object) => capacities.get(object) ?? 1);
  const demand = agents.names.map((_, agent) => demands.get(agent) ?? 1);
  return buildProblem({
    agents: agents.names,
    objects: objects.names,
    preferences,
    priorities: prioritiesOf(data, sides),
    capacity,
    demand,
    quotas: quotasOf(data, sides),
    owners: ownersOf(data, sides, capacity, demand),
  });
}

function preferencesOf({ preferences }: ProblemData, { agents, objects }: Sides): Preferences {
  need(preferences !== undefined, 'preferences', 'every problem has them.');
  const tooMany = `the lists hold more pairs than the limit of ${wholeText(LIMITS.pairs)}.`;
  let pairs = 0;
  const lists = agents.table(preferences, 'preferences', (ranking, where) => {
    const ties = objects.ranking(ranking, where);
    for (const tie of ties) pairs += tie.length;
    need(pairs <= LIMITS.pairs, where, tooMany);
    return ties;
  });
  const silent = agents.names.find((_, agent) => !lists.has(agent));
  if (silent !== undefined)
    throw new AllocError(`preferences: ${quote(silent)} has no row. If she wants nothing, give her [].`);
  return preferencesFrom(agents.names.map((_, agent) => lists.get(agent)!));
}

function prioritiesOf({ priorities, ineligible }: ProblemData, { agents, objects }: Sides): Priority[] {
  const rankings = objects.table(priorities, 'priorities', (ranking, where) =>
    agents.ranking(ranking, where),
  );
  const barred = objects.table(ineligible, 'ineligible', (names, where) => agents.distinct(names, where));
  return objects.names.map((_, object) => {
    const { own: ranked, otherwise } = priorityFrom(rankings.get(object) ?? []);
    const own = classTable(new Map(barred.get(object)?.map((agent) => [agent, INELIGIBLE])));
    return { own, shared: ranked, otherwise };
  });
}

function quotasOf({ quotas = [] }: ProblemData, { objects }: Sides): Quota[] {
  const inQuotas = new Set<number>();
  return listAt(quotas, 'quotas').map((quota, index) => ({
    objects: objects.distinct(quota?.objects, `quotas[${index}].objects`, inQuotas),
    seats: count(0)(quota.seats, `quotas[${index}].seats`),
  }));
}

function ownersOf(
  { owners }: ProblemData,
  { agents, objects }: Sides,
  capacity: readonly number[],
  demand: readonly number[],
): Ownership[] {
  const owned = agents.table(owners, 'owners', (names, where) => objects.several(names, where));
  const free = [...capacity];
  return [...owned].flatMap(([agent, hers]) => {
    need(
      hers.length <= demand[agent],
      'owners',
      `${quote(agents.names[agent])} owns more objects than her demand.`,
    );
    for (const object of hers)
      need(free[object]-- > 0, 'owners', `${quote(objects.names[object])} has more owners than seats.`);
    return hers.map((object) => ({ agent, object }));
  });
}

function count(least: number): (value: number, where: string) => number {
  const message = `this must be a whole number from ${least} to ${wholeText(MOST_UNITS)}.`;
  return (value, where) => {
    need(Number.isInteger(value) && value >= least && value <= MOST_UNITS, where, message);
    return value;
  };
}
