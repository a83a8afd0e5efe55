import type { Context } from '../context.js';
import type { Feature } from '../model/features.js';
import type { Plan } from '../model/plan.js';
import type { Support } from '../model/support.js';
import { FINDERS } from './judge.js';
import type { Standings } from './standings/standings.js';
import type { Verdict, Witness } from './verdict.js';
import { firstOf } from './violation.js';
import type { ViolationCode } from './violation.js';

/** What a check is about: a result, and the plan that gave it. */
export interface Examined {
  readonly standings: Standings;
  readonly plan: Plan;
  readonly context: Context;
}

/** An entry of the catalogue. Completion, hover, the command and the reference page all read it. */
export interface Property extends Support {
  /** As it is written in a file, in lower case. */
  readonly name: string;
  readonly title: string;
  /** What is so when it holds, as a clause for people. */
  readonly meaning: string;
  /** A paragraph of plain text: the definition. */
  readonly help: string;
  /** Where it is defined: a section of the paper, or another work. */
  readonly source: string;
  /** How the definition is extended to capacities, short lists, demands and quotas. */
  readonly extension: string;
  readonly cost: string;
  readonly of: 'allocation' | 'mechanism';
  /** The violations that make it false. */
  readonly codes: readonly ViolationCode[];
  /** The problem is one that it supports. The caller decides what a verdict on a sample proves. */
  decide(subject: Examined): Verdict;
}

/** What most properties support. A new feature joins only once all that use this list have been read for it. */
export const COMMON_FEATURES: readonly Feature[] = [
  'priorities',
  'owners',
  'demands',
  'quotas',
  'tiedPreferences',
  'weights',
];

/** For a property that needs only the shares and who waits for what, which take clashes into account. */
export const WITH_CLASHES: readonly Feature[] = [...COMMON_FEATURES, 'clashes'];

export function allBut(left: Feature): readonly Feature[] {
  return COMMON_FEATURES.filter((feature) => feature !== left);
}

/** The violations that Definition 1 rules out. */
export const UNSTABLE: readonly ViolationCode[] = [
  'infeasible',
  'not-individually-rational',
  'waste',
  'justified-envy',
];

/** The first violation with one of these codes, whether or not it would be shown. */
export function firstViolation(standings: Standings, codes: readonly ViolationCode[]): Witness | undefined {
  for (const code of codes) {
    const violation = firstOf(FINDERS[code](standings));
    if (violation) return { kind: 'violation', violation };
  }
  return undefined;
}
