import { INELIGIBLE, pairOf } from '../../../model/problem.js';
import type { Problem } from '../../../model/problem.js';
import { tenantsOf } from '../../tenants.js';

/** A tenant is sure of her home, or of an object that she likes better. */
export interface Guarantee {
  readonly tenant: number;
  readonly home: number;
  /** Best first, and so her home last. */
  readonly objects: readonly number[];
}

/** A tenant who does not list her home has none. */
export function guaranteesOf(problem: Problem): Guarantee[] {
  const { preferences, pairClass } = problem;
  const guarantees = tenantsOf(problem).map(({ agent: tenant, object: home }) => {
    const [objects, last] = [[] as number[], pairOf(problem, tenant, home)];
    for (let pair = preferences.start[tenant]; pair <= last; pair++) {
      if (pairClass[pair] !== INELIGIBLE) objects.push(preferences.object[pair]);
    }
    return { tenant, home, objects };
  });
  return guarantees.filter(({ objects }) => objects.length > 0);
}
