import { NOTHING } from '../engine/model/problem.js';
import { UNLISTED, compact, isSound, upTo } from './sketch.js';
import type { AgentRow, Domain, Levels, ObjectRow, Sketch } from './sketch.js';

/**
 * Takes one simplifying step after another for as long as the problem stays a counterexample, and within its
 * domain. No single step simplifies the result, though a smaller counterexample may exist elsewhere.
 */
export function shrink(start: Sketch, domain: Domain, fails: (sketch: Sketch) => boolean): Sketch {
  for (let sketch = start; ;) {
    const before = sketch;
    for (const candidate of simpler(before, domain)) {
      if (!isSound(candidate) || !fails(candidate)) continue;
      sketch = candidate;
      break;
    }
    if (sketch === before) return sketch;
  }
}

/** The boldest steps first. */
function* simpler(sketch: Sketch, domain: Domain): Iterable<Sketch> {
  const { agents, objects } = sketch;
  const [spareAgents, spareObjects] = [agents, objects].map(({ length }) =>
    length > 1 ? upTo(length).reverse() : [],
  );
  for (const agent of spareAgents) yield withoutAgent(sketch, agent);
  for (const object of spareObjects) yield withoutObject(sketch, object);
  for (const agent of spareAgents) {
    for (const object of spareObjects) yield withoutObject(withoutAgent(sketch, agent), object);
  }
  for (const [object, row] of objects.entries()) {
    for (const plainer of plainerObjects(row, domain))
      yield { agents, objects: objects.with(object, plainer) };
  }
  for (const [agent, row] of agents.entries()) {
    for (const plainer of plainerAgents(row, domain)) yield { agents: agents.with(agent, plainer), objects };
  }
}

function withoutAgent({ agents, objects }: Sketch, agent: number): Sketch {
  return {
    agents: agents.toSpliced(agent, 1),
    objects: objects.map((row) => ({ ...row, levels: compact(row.levels.toSpliced(agent, 1)) })),
  };
}

function withoutObject({ agents, objects }: Sketch, object: number): Sketch {
  const renumbered = (other: number): number => (other === object ? NOTHING : other - Number(other > object));
  return {
    agents: agents.map(({ levels, home, fixed, ...traits }) => ({
      ...traits,
      levels: compact(levels.toSpliced(object, 1)),
      home: renumbered(home),
      fixed: renumbered(fixed),
    })),
    objects: objects.toSpliced(object, 1),
  };
}

/** No quota or minimum, a clash less, fewer seats, or fewer priority classes. */
function* plainerObjects(row: ObjectRow, domain: Domain): Iterable<ObjectRow> {
  if (row.quota > 0) yield { ...row, quota: 0 };
  if (row.minimum > 0) yield { ...row, minimum: 0 };
  if (row.minimum > 2) yield { ...row, minimum: row.minimum - 1 };
  for (const bit of upTo(domain.clashes))
    if ((row.clashes >> bit) & 1) yield { ...row, clashes: row.clashes ^ (1 << bit) };
  if (row.capacity > 1) yield { ...row, capacity: row.capacity - 1 };
  const last = domain.priorities === 'tied' ? Math.max(...row.levels) : 0;
  if (last > 1) yield { ...row, levels: row.levels.map(() => 0) };
  for (let merged = last; merged > 0; merged--) {
    yield { ...row, levels: row.levels.map((level) => level - Number(level >= merged)) };
  }
}

/** No home, fixed place or group, a smaller demand or weight, a shorter list, or fewer ties. */
function* plainerAgents(row: AgentRow, domain: Domain): Iterable<AgentRow> {
  const { levels } = row;
  if (row.home !== NOTHING) yield { ...row, home: NOTHING };
  if (row.fixed !== NOTHING) yield { ...row, fixed: NOTHING };
  if (row.grouped) yield { ...row, grouped: false };
  if (row.demand > 1) yield { ...row, demand: row.demand - 1 };
  if (row.weight > 1) yield { ...row, weight: row.weight - 1 };
  for (const [object, level] of levels.entries()) {
    if (level === UNLISTED) continue;
    if (domain.shortLists) yield { ...row, levels: compact(levels.with(object, UNLISTED)) };
    if (isTied(levels, object)) yield { ...row, levels: compact(levels.with(object, level + 0.5)) };
  }
}

function isTied(levels: Levels, id: number): boolean {
  return levels.some((level, other) => other !== id && level === levels[id]);
}
