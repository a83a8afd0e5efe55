import type { Allocation } from '../model/allocation.js';
import type { Context } from '../context.js';
import type { Feature } from '../model/features.js';
import type { MechanismOptions } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import type { Trace } from '../model/steps.js';
import type { Support } from '../model/support.js';
import { whyNoTenants } from './tenants.js';

/** An entry of the catalogue. Completion, hover, the command and the reference page all read it. */
export interface Mechanism extends Omit<Support, 'obstacle'> {
  /** As it is written in a file, in lower case. */
  readonly name: string;
  readonly title: string;
  /** A paragraph of plain text: what it does. */
  readonly help: string;
  /** Where it is defined: a section of the paper, or another work. */
  readonly source: string;
  readonly guarantees: string;
  readonly cost: string;
  /** How the definition is extended to capacities, short lists and unequal numbers. */
  readonly extension: string;
  /** It supports only the priorities that describe existing tenants. */
  readonly tenantsOnly?: boolean;
  /** Whether `random` and `divide` apply to it. */
  readonly deterministic: boolean;
  /** Its own options. One that does not support tied preferences has `indifferences` without saying so. */
  readonly options: readonly ('optimal' | 'order' | 'indifferences')[];
  /** As in `Support`. It sees the problem after `indifferences:` has broken the ties. */
  obstacle?(problem: Problem, options: MechanismOptions): string | undefined;
  /** The problem is one that it supports. */
  run(problem: Problem, options: MechanismOptions, context: Context): Allocation;
  /** At most `limit` steps of the procedure, or `undefined` if it has none on this problem. */
  trace?(problem: Problem, options: MechanismOptions, limit: number): Trace | undefined;
}

/** Whether it takes the options `indifferences` and `seed`. */
export function breaksTies({ supports, options }: Mechanism): boolean {
  return options.includes('indifferences') || !supports.includes('tiedPreferences');
}

/** `handled` are the features that an operator around the mechanism takes care of. */
export function supportOf(
  mechanism: Mechanism,
  options: MechanismOptions,
  handled: readonly Feature[] = [],
): Support {
  const { name, supports, ignores } = mechanism;
  const obstacle = (problem: Problem): string | undefined =>
    mechanism.obstacle?.(problem, options) ?? (mechanism.tenantsOnly ? whyNoTenants(problem) : undefined);
  return { name, supports: [...supports, ...handled], ignores, obstacle };
}
