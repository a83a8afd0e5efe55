/** Whether a mechanism or an operator takes a problem. */
import { findMechanism } from '../mechanisms/catalogue.js';
import type { Matcher } from '../mechanisms/deterministic/matcher.js';
import { MATCHERS } from '../mechanisms/deterministic/matchers.js';
import { breaksTies, supportOf } from '../mechanisms/mechanism.js';
import type { Mechanism } from '../mechanisms/mechanism.js';
import type { Provenance } from '../model/allocation.js';
import { hasFeature } from '../model/features.js';
import type { Feature } from '../model/features.js';
import type { MechanismOptions, MechanismPlan, Plan } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import { requireSupport } from '../model/support.js';
import { spell } from '../names.js';
import { Refusal } from '../refusal.js';
import { wordList } from '../text/word-list.js';
import { advice } from './advice.js';
import { OPERATORS } from './catalogue.js';
import { hasTies, withoutTies } from './indifferences.js';

/** Throws a `Refusal` if the plan's outermost operator does not support the problem. */
export function requireOperator({ kind }: Plan, problem: Problem): void {
  const operator = OPERATORS.find(({ name }) => name === kind);
  if (operator) requireSupport(operator, problem, () => operator.instead);
}

/** A mechanism with a problem that it accepts. */
export interface Admitted {
  readonly mechanism: Mechanism;
  /** The problem, with the ties in preferences broken if the plan asks for that. */
  readonly input: Problem;
  /** How they were broken. */
  readonly provenance: Provenance;
}

/** Throws a `Refusal` if the mechanism does not support the problem. */
export function mechanismFor(
  problem: Problem,
  { name, options }: MechanismPlan,
  handled: readonly Feature[] = [],
): Admitted {
  const mechanism = findMechanism(name);
  if (!mechanism) throw new Refusal('invalid', `There is no mechanism called ${spell(name)}.`);
  const admitted = { mechanism, ...breakTies(problem, mechanism, options) };
  requireSupport(supportOf(mechanism, options, handled), admitted.input, () =>
    advice(problem, mechanism, options),
  );
  return admitted;
}

/** As `mechanismFor`, for an operator that takes only deterministic mechanisms. */
export function matcherFor(
  problem: Problem,
  plan: MechanismPlan,
  operator: string,
  handled?: readonly Feature[],
): Admitted & { readonly matcher: Matcher } {
  const matcher = MATCHERS.get(plan.name.toLowerCase());
  if (matcher) return { ...mechanismFor(problem, plan, handled), matcher };
  const choices = wordList([...MATCHERS.keys()], 'or');
  throw new Refusal(
    'invalid',
    `${operator} takes a deterministic mechanism, and ${plan.name} is not one. Use ${choices}.`,
  );
}

function breakTies(
  problem: Problem,
  mechanism: Mechanism,
  { indifferences, seed }: MechanismOptions,
): Omit<Admitted, 'mechanism'> {
  if (!breaksTies(mechanism) || !hasTies(problem)) return { input: problem, provenance: {} };
  if (!hasFeature(problem, 'tiedPreferences')) return { input: withoutTies(problem), provenance: {} };
  if (!indifferences) return { input: problem, provenance: {} };
  if (indifferences === 'listed')
    return { input: withoutTies(problem), provenance: { usedListedOrder: true } };
  if (seed === undefined) {
    const example = `${mechanism.name}(indifferences: random, seed: 1)`;
    throw new Refusal('invalid', `Outside a draw, breaking ties at random needs a seed. Write ${example}.`);
  }
  return { input: withoutTies(problem, seed), provenance: { indifferenceSeed: seed } };
}
