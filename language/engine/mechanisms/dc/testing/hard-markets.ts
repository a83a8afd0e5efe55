import { buildProblem, preferencesFrom, priorityFrom } from '../../../model/build-problem.js';

/** A problem from named rows. `priorities` gives an object's classes from the top; the rest come last. */
export function named(
  preferences: Record<string, string[]>,
  priorities: Record<string, string[][]>,
  capacity: Record<string, number> = {},
) {
  const agents = Object.keys(preferences);
  const objects = [...new Set(Object.values(preferences).flat())].sort();
  const agentId = new Map(agents.map((name, id) => [name, id]));
  const objectId = new Map(objects.map((name, id) => [name, id]));
  return buildProblem({
    agents,
    objects,
    preferences: preferencesFrom(
      agents.map((agent) => preferences[agent].map((name) => [objectId.get(name)])),
    ),
    priorities: objects.map((object) =>
      priorityFrom((priorities[object] ?? []).map((tie) => tie.map((name) => agentId.get(name)))),
    ),
    capacity: objects.map((object) => capacity[object] ?? 1),
  });
}

/**
 * A chain of objects halves an excess `size + 2` times, and feeds it to a ring of `size` objects that returns
 * all but 2^-size of what it rejects, or all of it if `closed`. The procedure needs about 2^size steps.
 */
export function slowLeakRows(size: number, closed = false, prefix = '') {
  const preferences = {};
  const priorities = {};
  const capacity = { spare: 1_000_000 };
  const list = (agent, ...objects) =>
    (preferences[prefix + agent] = [...objects.map((o) => prefix + o), 'spare']);
  const first = (object, ...agents) =>
    (priorities[prefix + object] = [agents.map((agent) => prefix + agent)]);
  for (let k = 1; k <= size + 2; k++) {
    list(`u${k}`, `f${k}`, k < size + 2 ? `f${k + 1}` : 'o1');
    list(`v${k}`, `f${k}`);
    if (k > 1) first(`f${k}`, `u${k - 1}`);
    capacity[`${prefix}f${k}`] = k > 1 ? 2 : 1;
  }
  const returning = [`u${size + 2}`, 'z', ...(closed ? [`x${size}`] : [])];
  for (let k = 1; k <= size; k++) {
    list(`x${k}`, `o${k}`, ...(k < size ? [`o${k + 1}`] : closed ? ['o1'] : []));
    list(`y${k}`, `o${k}`, k > 1 ? 'o1' : 'back');
    if (k > 1) first(`o${k}`, `x${k - 1}`);
    if (k > 1) returning.push(`y${k}`);
    capacity[`${prefix}o${k}`] = 2;
  }
  list('z', 'back', 'o1');
  first('back', 'y1');
  first('o1', ...returning);
  return { preferences, priorities, capacity };
}

export function slowLeak(size: number, closed = false) {
  const { preferences, priorities, capacity } = slowLeakRows(size, closed);
  return named(preferences, priorities, capacity);
}
