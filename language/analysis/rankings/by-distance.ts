import { INELIGIBLE, FIRST_CLASS, classUnder } from '../../engine/model/problem.js';
import type { Priority } from '../../engine/model/problem.js';
import { positionIn } from '../../engine/algorithms/binary-search.js';
import { indices } from '../../engine/algorithms/counting-sort.js';
import { applicantsOf } from '../../engine/model/applicants.js';
import { EMPTY_TABLE } from '../../engine/model/build-problem.js';
import { LIMITS } from '../../engine/model/limits.js';
import type { Problem } from '../../engine/model/problem.js';

/** How far each agent is from each object. */
export interface Distances {
  /** As it follows a number: `m`. It is empty where that is not known. */
  readonly unit: string;
  /** `NaN` where it is not known. */
  between(agent: number, object: number): number;
}

/** How `by distance` divides a class. Those whose distance is not known come last. */
export interface Nearness {
  readonly descending: boolean;
  /** Each agent's place under the `by` clauses that follow it. */
  readonly then: Int32Array;
}

/** Divides classes by distance. That differs for every pair, so a large problem ranks only those who list an object. */
export class DistanceRanker {
  /** The agents who list an object, are ranked by distance there, and have none. */
  readonly unmeasured: { agent: number; object: number }[] = [];
  private readonly applicants: Int32Array[];
  private readonly everybody?: Int32Array;

  constructor(
    problem: Pick<Problem, 'agents' | 'objects' | 'preferences'>,
    private readonly distances: Distances,
  ) {
    const { agents, objects } = problem;
    this.applicants = applicantsOf(problem);
    this.everybody =
      agents.length * objects.length <= LIMITS.rankedInFull ? indices(agents.length) : undefined;
  }

  /** The object's priority, with the classes divided for which `nearnessOf` says how. */
  divide(
    priority: Priority,
    object: number,
    nearnessOf: (priorityClass: number) => Nearness | undefined,
  ): Priority {
    const agents = this.everybody ?? this.applicants[object];
    const given = agents.map((agent) => classUnder(priority, agent));
    const [distance, key] = [new Float64Array(agents.length).fill(NaN), new Float64Array(agents.length)];
    const then = new Int32Array(agents.length);
    agents.forEach((agent, at) => {
      const nearness = given[at] === INELIGIBLE ? undefined : nearnessOf(given[at]);
      if (!nearness) return;
      distance[at] = this.distances.between(agent, object);
      key[at] = Number.isNaN(distance[at])
        ? Number.MAX_VALUE
        : nearness.descending
          ? -distance[at]
          : distance[at];
      then[at] = nearness.then[agent];
      if (Number.isNaN(distance[at]) && positionIn(this.applicants[object], agent) >= 0)
        this.unmeasured.push({ agent, object });
    });

    const compare = (a: number, b: number): number =>
      given[a] - given[b] || key[a] - key[b] || then[a] - then[b];
    const classes = new Int32Array(agents.length);
    const ofClass = new Float64Array(FIRST_CLASS + agents.length).fill(NaN);
    let current = FIRST_CLASS - 1;
    indices(agents.length)
      .sort(compare)
      .forEach((at, place, order) => {
        if (place === 0 || compare(order[place - 1], at) !== 0) ofClass[++current] = distance[at];
        classes[at] = given[at] === INELIGIBLE ? INELIGIBLE : current;
      });
    return {
      own: { agents, classes },
      shared: EMPTY_TABLE,
      otherwise: current + 1,
      applicantsOnly: !this.everybody,
      distances: { ofClass, unit: this.distances.unit },
    };
  }
}
