/** All that the letters about one result are written from, as plain data. */
import type { Terms } from '../../analysis/terms.js';
import { findMechanism } from '../../engine/mechanisms/catalogue.js';
import type { Allocation } from '../../engine/model/allocation.js';
import type { Plan } from '../../engine/model/plan.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Notation } from '../../engine/text/numbers.js';
import { methodOf } from '../sentences/method.js';

/** What a letter needs to know of a plan. */
export interface Method {
  readonly title?: string;
  /** Where one mechanism is behind it. */
  readonly mechanism?: string;
  /** Whether each draw is one run of that mechanism, in a drawn order. */
  readonly byOrder?: boolean;
  /** Whether an `order:` comes before chance. */
  readonly preordered?: boolean;
  /** In a later round, the agents of the round before. */
  readonly earlier?: readonly string[];
}

export interface Situation {
  readonly problem: Problem;
  readonly terms?: Terms;
  /** The name of the allocation. */
  readonly name: string;
  readonly method: Method;
  /** What the letters are about: odds, or an assignment. */
  readonly allocation: Allocation;
  /** The odds that the assignment was drawn with, where they are known. */
  readonly odds?: Allocation;
  readonly notation?: Notation;
}

export function methodBehind(plan: Plan): Method {
  const title = methodOf(plan);
  switch (plan.kind) {
    case 'mechanism':
      return { title, mechanism: plan.name, preordered: plan.options.order !== undefined };
    case 'random':
      return { ...methodBehind(plan.of), title, byOrder: true };
    case 'with':
    case 'draw':
      return methodBehind(plan.of);
    case 'offers':
      return { title, earlier: plan.after.earlier.agents };
    default:
      return {};
  }
}

export function ignoresPriorities({ mechanism }: Method): boolean {
  return (mechanism && findMechanism(mechanism)?.ignores?.includes('priorities')) === true;
}

/** What a reader must be told of the mechanisms under which a seat need not go to the highest priority. */
export const DEPARTURES: ReadonlyMap<string | undefined, string> = new Map([
  ['boston', 'All first choices are served before any second choice, and so on, whatever the priorities.'],
  [
    'prob-boston',
    'All first choices are served before any second choice, and so on, whatever the priorities.',
  ],
  ['ttc', 'Priorities can be traded, so that both sides of a trade get a better choice.'],
  [
    'eadam',
    'A priority is set aside where it gains its holder nothing, and keeps others from better choices.',
  ],
  ['sd', 'Each in turn takes the best choice that is left.'],
  ['round-robin', 'Each in turn takes one place, the best that is left, and then the turns begin again.'],
  [
    'min-rank',
    'As many as possible get a place, with the best choices over all. So you may miss a choice because that lets others be placed, or get better choices.',
  ],
]);

/** Whether priority is what decides, so that a letter may give it as the cause where the result bears that out. */
export function goesByPriority(method: Method): boolean {
  return !method.earlier && !ignoresPriorities(method) && !DEPARTURES.has(method.mechanism);
}
