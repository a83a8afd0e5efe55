// Every mechanism on random mixes of every table. It must refuse, or give a draw that keeps all the rules.
import { expect, test } from 'vitest';
import { MECHANISMS } from '../engine/mechanisms/catalogue.js';
import { seededUniform } from '../engine/seeded-uniform.js';
import { AllocError, createProblem } from '../index.js';
import { runs } from '../testing/seeded.js';

const AGENTS = ['p', 'q', 'r', 's', 't'];
const OBJECTS = ['a', 'b', 'c', 'd'];
const EXPRESSIONS = MECHANISMS.map(({ name, deterministic }) => (deterministic ? `random(${name})` : name));
const table = (names, value) => Object.fromEntries(names.map((name) => [name, value(name)]));

/** `below(n)` is a random whole number. About three of the optional tables are present. */
function randomData(below) {
  const shuffled = (names) =>
    names
      .map((name) => [below(1000), name])
      .sort(([one], [other]) => one - other)
      .map(([, name]) => name);
  const withTies = (names) =>
    names.reduce(
      (ties, name) => (ties.length && below(2) ? ties.at(-1).push(name) : ties.push([name]), ties),
      [],
    );
  const tied = below(4) === 0;
  const shared = withTies(shuffled(AGENTS));
  const optional = {
    priorities: () => table(OBJECTS, (object) => (object < 'c' ? shared : withTies(shuffled(AGENTS)))),
    ineligible: () => ({ c: ['r'] }),
    demands: () => table(AGENTS, () => 1 + below(2)),
    weights: () => table(AGENTS, () => 1 + below(3)),
    quotas: () => [{ objects: ['a', 'b'], seats: 2 + below(2) }],
    owners: () => ({ s: 'd' }),
    fixed: () => ({ t: 'a' }),
    minimums: () => ({ b: 2, c: 2 }),
    clashes: () => [['a', 'c']],
    together: () => [['p', 'q']],
    grades: () => table(AGENTS, () => 'KL'[below(2)]),
    reserves: () => table(['a', 'c'], () => [{ name: 'low', agents: ['p', 'r'], seats: 1 }]),
    distances: () => table(AGENTS, () => table(OBJECTS, () => below(3))),
  };
  return {
    agents: AGENTS,
    objects: OBJECTS,
    preferences: table(AGENTS, () => (tied ? withTies : Array.from)(shuffled(OBJECTS).slice(below(3)))),
    capacities: table(OBJECTS, (object) => (object === 'b' || object === 'c' ? 2 : 1)),
    ...table(
      Object.keys(optional).filter((name) => below(name === 'priorities' ? 2 : 5) === 0),
      (name) => optional[name](),
    ),
  };
}

/** The rules that an assignment breaks, by their definitions. */
function brokenRules(data, places) {
  const holders = (object) => AGENTS.filter((agent) => places.get(agent).includes(object));
  const settled = (agent, object) => data.fixed?.[agent] === object || data.owners?.[agent] === object;
  const rules = {
    listed: AGENTS.every((agent) =>
      places
        .get(agent)
        .every((object) => settled(agent, object) || data.preferences[agent].flat().includes(object)),
    ),
    capacities: OBJECTS.every((object) =>
      ['K', 'L'].every(
        (grade) =>
          holders(object).filter((agent) => (data.grades?.[agent] ?? 'K') === grade).length <=
          data.capacities[object],
      ),
    ),
    demands: AGENTS.every((agent) => places.get(agent).length <= (data.demands?.[agent] ?? 1)),
    ineligible: !data.ineligible || !holders('c').includes('r'),
    quotas: (data.quotas ?? []).every(({ objects, seats }) => objects.flatMap(holders).length <= seats),
    fixed: !data.fixed || holders('a').includes('t'),
    minimums: Object.keys(data.minimums ?? {}).every((object) => holders(object).length !== 1),
    clashes: !data.clashes || holders('a').every((agent) => !holders('c').includes(agent)),
  };
  return Object.keys(rules).filter((rule) => !rules[rule]);
}

function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof AllocError)) throw error;
  }
}

test('a draw keeps every rule, verifies, and is the same for rows in another order', () => {
  const uniform = seededUniform('combinations');
  const below = (count) => Math.floor(uniform() * count);
  let drawn = 0;
  for (let market = 0; market < runs(100); market++) {
    const data = randomData(below);
    const problem = unlessRefused(() => createProblem(data));
    if (!problem) continue;
    const reordered = createProblem({ ...data, agents: AGENTS.toReversed(), objects: OBJECTS.toReversed() });
    for (const expression of EXPRESSIONS) {
      const context = `${expression} on ${JSON.stringify(data)}`;
      const draw = unlessRefused(() => problem.draw(`seed ${market}`, expression));
      if (!draw) continue;
      drawn++;
      expect.soft(brokenRules(data, draw.places), context).toEqual([]);
      expect.soft(reordered.verify(draw.receipt()).differences, context).toEqual([]);
    }
  }
  expect(drawn).toBeGreaterThan(runs(300));
});
