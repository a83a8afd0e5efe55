/** Whether a mechanism or an operator takes a problem, and what to use if it does not. */
import { MECHANISMS, findMechanism } from '../mechanisms/catalogue.js';
import type { Matcher } from '../mechanisms/deterministic/matcher.js';
import { MATCHERS } from '../mechanisms/deterministic/matchers.js';
import { breaksTies, supportOf } from '../mechanisms/mechanism.js';
import type { Mechanism } from '../mechanisms/mechanism.js';
import type { Provenance } from '../model/allocation.js';
import { FEATURES, featuresOf, hasFeature } from '../model/features.js';
import type { Feature } from '../model/features.js';
import type { MechanismOptions, MechanismPlan, Plan } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import { accepts, requireSupport } from '../model/support.js';
import { spell } from '../names.js';
import { Refusal } from '../refusal.js';
import { wordList } from '../text/word-list.js';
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
export function mechanismFor(problem: Problem, { name, options }: MechanismPlan): Admitted {
  const mechanism = findMechanism(name);
  if (!mechanism) throw new Refusal('invalid', `There is no mechanism called ${spell(name)}.`);
  const admitted = { mechanism, ...breakTies(problem, mechanism, options) };
  requireSupport(supportOf(mechanism, options), admitted.input, () => advice(problem, mechanism, options));
  return admitted;
}

/** As `mechanismFor`, for an operator that takes only deterministic mechanisms. */
export function matcherFor(
  problem: Problem,
  plan: MechanismPlan,
  operator: string,
): Admitted & { readonly matcher: Matcher } {
  const matcher = MATCHERS.get(plan.name.toLowerCase());
  if (matcher) return { ...mechanismFor(problem, plan), matcher };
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

/** Whether the ties in preferences are all that keeps the mechanism from running. */
export function needsTiesBroken(
  problem: Problem,
  mechanism: Mechanism,
  options: MechanismOptions = {},
): boolean {
  const support = supportOf(mechanism, options);
  return breaksTies(mechanism) && !accepts(support, problem) && accepts(support, withoutTies(problem));
}

function advice(problem: Problem, refused: Mechanism, options: MechanismOptions): string {
  const features = featuresOf(problem);
  const ignored = ({ ignores = [] }: Mechanism): Feature[] =>
    ignores.filter((each) => features.includes(each));
  const able = MECHANISMS.filter((mechanism) => accepts(supportOf(mechanism, {}), problem));
  const faithful = able.filter((mechanism) => ignored(mechanism).length === 0).map(({ name }) => name);
  if (needsTiesBroken(problem, refused, options)) {
    const { name } = refused;
    return (
      `Write ${name}(indifferences: listed) to take ties in their written order, or ` +
      `${name}(indifferences: random, seed: 1) to break them at random.` +
      (faithful.length > 0 ? ` Or use ${wordList(faithful, 'or')}.` : '')
    );
  }
  if (faithful.length > 0) return `Use ${wordList(faithful, 'or')}.`;
  const strict = MECHANISMS.filter((mechanism) => needsTiesBroken(problem, mechanism));
  const onceBroken = strict.filter((mechanism) => ignored(mechanism).length === 0);
  if (onceBroken.length > 0) return `Use ${wordList(onceBroken.map(withTiesBroken), 'or')}.`;
  const none = `No mechanism keeps to ${titlesOf(features)} together.`;
  const nearest: Mechanism | undefined = [...able, ...strict][0];
  if (!nearest) return none;
  const name = able.includes(nearest) ? nearest.name : withTiesBroken(nearest);
  return `${none} ${name} runs, but it ignores the ${titlesOf(ignored(nearest))}.`;
}

function withTiesBroken({ name }: Mechanism): string {
  return `${name}(indifferences: random, seed: 1)`;
}

function titlesOf(features: readonly Feature[]): string {
  return wordList(
    features.map((feature) => FEATURES[feature].title),
    'and',
  );
}
