import { Person, stableMarriage } from 'stable-marriage';
import { buildProblem, preferencesFrom, priorityFrom } from '../../language/engine/model/build-problem.js';
import { seededUniform } from '../../language/engine/seeded-uniform.js';
import { shuffled } from './baseline.js';
import { mechanismTrial, runMechanism } from './tasks.js';
import { compare, cpuClock } from './timing.js';
import type { Comparison } from './timing.js';

const SIZE = 1000;

/** `da` against npm's stable-marriage, on full random lists. Neither is timed while its input is built. */
export function againstStableMarriage(seed: string): Comparison {
  const random = seededUniform(seed);
  const names = Array.from({ length: SIZE }, (_, id) => String(id));
  const [preferences, priorities] = [0, 1].map(() => names.map(() => Array.from(shuffled(SIZE, random))));
  const strict = (list: number[]): number[][] => list.map((id) => [id]);
  const problem = buildProblem({
    agents: names,
    objects: names,
    preferences: preferencesFrom(preferences.map(strict)),
    priorities: priorities.map((list) => priorityFrom(strict(list))),
  });
  const expected = runMechanism(problem, 'da').object;
  const peer = (): number => {
    const [agents, objects] = [0, 1].map(() => names.map((name) => new Person(name)));
    agents.forEach((agent, id) =>
      agent.generatePreferences(preferences[id].map((object) => objects[object])),
    );
    objects.forEach((object, id) => object.generatePreferences(priorities[id].map((agent) => agents[agent])));
    const start = cpuClock();
    stableMarriage(agents);
    const elapsed = cpuClock() - start;
    if (agents.some((agent, id) => agent.fiance !== objects[expected[id]]))
      throw new Error('The matchings differ.');
    return elapsed;
  };
  return compare(mechanismTrial(problem, 'da'), peer, 3);
}
