import type { Allocation } from '../../language/engine/model/allocation.js';
import { compute } from '../../language/engine/compute.js';
import { roundOdds } from '../../language/engine/lottery/round.js';
import type { MechanismOptions } from '../../language/engine/model/plan.js';
import type { Problem } from '../../language/engine/model/problem.js';
import { judge } from '../../language/engine/properties/judge.js';
import { trialOf } from './timing.js';
import type { Trial } from './timing.js';

export interface Task {
  readonly name: string;
  readonly run: () => unknown;
}

export function runMechanism(problem: Problem, name: string, options: MechanismOptions = {}): Allocation {
  return compute(problem, { kind: 'mechanism', name, options });
}

export function mechanismTrial(problem: Problem, name: string, options?: MechanismOptions): Trial {
  return trialOf(() => runMechanism({ ...problem }, name, options));
}

/** What an office does with a market. Each run gets fresh copies, so that nothing is remembered between runs. */
export function everydayTasks(problem: Problem): Task[] {
  const fresh = (): Problem => ({
    ...problem,
    agents: problem.agents.slice(),
    objects: problem.objects.slice(),
  });
  const mechanism = (name: string) => () => runMechanism({ ...problem }, name);
  const odds = runMechanism(problem, 'dc');
  return [
    { name: 'exact, certified `dc`', run: mechanism('dc') },
    { name: 'exact `ps`', run: mechanism('ps') },
    { name: 'the five fairness checks', run: () => judge({ ...problem }, { ...odds }) },
    { name: 'one draw from the odds', run: () => roundOdds(fresh(), { ...odds }, 'benchmark') },
    { name: '`da`', run: mechanism('da') },
    { name: '`ttc`', run: mechanism('ttc') },
  ];
}
