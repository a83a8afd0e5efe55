import type { Allocation } from '../model/allocation.js';
import type { Context } from '../context.js';
import type { MechanismOptions } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import type { Trace } from '../model/steps.js';

/** Which features of a problem a mechanism handles. All respect capacities and ineligibility. */
export interface Domain {
  readonly priorities: 'uses' | 'ignores' | 'tenants';
  readonly tiedPreferences: boolean;
  readonly demands: boolean;
  readonly quotas: boolean;
}

/** An entry of the catalogue. Completion, hover, the command and the reference page all read it. */
export interface Mechanism {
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
  readonly domain: Domain;
  /** Whether `random` and `divide` apply to it. */
  readonly deterministic: boolean;
  /** Its own options. One that refuses tied preferences also takes `indifferences` and `seed`. */
  readonly options: readonly ('optimal' | 'order')[];
  /** The problem is within the domain, except that a mechanism for tenants checks the priorities itself. */
  run(problem: Problem, options: MechanismOptions, context: Context): Allocation;
  /** At most `limit` steps of the procedure. */
  trace?(problem: Problem, options: MechanismOptions, limit: number): Trace;
}
