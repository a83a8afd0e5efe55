import { groupBy } from '../algorithms/group-by.js';
import { spell } from '../names.js';
import { INELIGIBLE, OWNER, classIn } from '../model/problem.js';
import type { ClassTable, Ownership, Priority, Problem } from '../model/problem.js';
import { Refusal } from '../refusal.js';

/**
 * The existing tenants (Han, section 7.2). Priorities describe tenants where each object either ties all its
 * eligible agents, or puts first no more of them than it has seats and ties the rest. Those who come first
 * are its tenants, and nobody is the tenant of two objects. Any other priorities are refused.
 *
 * An owner always lists what she owns. A tenant by priority alone may not, and then has no claim to keep it.
 */
export function tenantsOf(problem: Problem): Ownership[] {
  const sharedMembers = new Map<ClassTable, Map<number, number[]>>();
  const homes = new Map<number, number>();
  problem.priorities.forEach((priority, object) => {
    if (problem.capacity[object] === 0) return;
    if (!sharedMembers.has(priority.shared)) sharedMembers.set(priority.shared, byClass(priority.shared));
    for (const agent of tenantsAt(problem, object, sharedMembers.get(priority.shared)!)) {
      const home = homes.get(agent);
      if (home !== undefined) throw twoHomes(problem, agent, home, object);
      homes.set(agent, object);
    }
  });
  return Array.from(homes, ([agent, object]) => ({ agent, object }));
}

/** Why the priorities do not describe tenants, or `undefined` if they do. */
export function whyNoTenants(problem: Problem): string | undefined {
  try {
    tenantsOf(problem);
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

function tenantsAt(problem: Problem, object: number, shared: ReadonlyMap<number, number[]>): number[] {
  const priority = problem.priorities[object];
  const sizes = classSizes(priority, shared, problem.agents.length);
  const classes = [...sizes.keys()].sort((a, b) => a - b);
  if (classes.length < 2 && classes[0] !== OWNER) return [];
  const [name, first, seats] = [spell(problem.objects[object]), classes[0], problem.capacity[object]];
  if (classes.length > 2) throw notTenants(`${name} ranks its agents in ${classes.length} classes`);
  if (sizes.get(first)! > seats) {
    throw notTenants(`${name} puts ${sizes.get(first)} agents first, and its capacity is ${seats}`);
  }
  const { own } = priority;
  const others =
    priority.otherwise === first
      ? [...problem.agents.keys()].filter((agent) => classIn(priority.shared, agent) < 0)
      : [];
  return others
    .concat(shared.get(first) ?? [])
    .filter((agent) => classIn(own, agent) < 0)
    .concat(byClass(own).get(first) ?? []);
}

/** How many agents are in each class that is eligible and not empty. */
function classSizes(
  { own, shared, otherwise }: Priority,
  sharedMembers: ReadonlyMap<number, number[]>,
  agents: number,
): Map<number, number> {
  const sizes = new Map<number, number>();
  const add = (level: number, count: number): unknown => sizes.set(level, (sizes.get(level) ?? 0) + count);
  add(otherwise, agents - shared.agents.length);
  for (const [level, members] of sharedMembers) add(level, members.length);
  own.agents.forEach((agent, index) => {
    const replaced = classIn(shared, agent);
    add(replaced < 0 ? otherwise : replaced, -1);
    add(own.classes[index], 1);
  });
  return new Map([...sizes].filter(([level, size]) => size > 0 && level !== INELIGIBLE));
}

function byClass(table: ClassTable): Map<number, number[]> {
  return groupBy(table.agents, (agent) => classIn(table, agent));
}

function notTenants(reason: string): Refusal {
  return new Refusal(
    'domain',
    `This mechanism is for existing tenants: an object's priorities may put its tenants first, and must tie everyone else. Here ${reason}.`,
  );
}

function twoHomes({ agents, objects }: Problem, agent: number, one: number, other: number): Refusal {
  return new Refusal(
    'domain',
    `This mechanism is for existing tenants, who have one home each. Here ${spell(agents[agent])} comes first at both ${spell(objects[one])} and ${spell(objects[other])}.`,
  );
}
