import type { Provenance } from '../model/allocation.js';
import { MECHANISMS, findMechanism } from '../mechanisms/catalogue.js';
import type { Matcher } from '../mechanisms/deterministic/matcher.js';
import { MATCHERS } from '../mechanisms/deterministic/matchers.js';
import type { Mechanism } from '../mechanisms/mechanism.js';
import { spell } from '../names.js';
import type { MechanismPlan } from '../model/plan.js';
import { INELIGIBLE, firstIndifferentAgent, firstMultipleDemand, hasQuotas } from '../model/problem.js';
import type { Problem } from '../model/problem.js';
import { Refusal } from '../refusal.js';
import { hasTies, withoutTies } from './indifferences.js';

export type Feature = 'demands' | 'quotas' | 'tiedPreferences';

export const FEATURE_NAMES: Readonly<Record<Feature, string>> = {
  demands: 'demands above 1',
  quotas: 'quotas',
  tiedPreferences: 'tied preferences',
};

/** The features that the problem has, each with one place where it shows. */
export function featuresOf(problem: Problem, tied = hasTies(problem)): Map<Feature, string> {
  const features = new Map<Feature, string>();
  const hungry = firstMultipleDemand(problem);
  if (hungry >= 0) {
    features.set('demands', `${spell(problem.agents[hungry])} may get ${problem.demand[hungry]} objects`);
  }
  if (hasQuotas(problem)) features.set('quotas', describeQuota(problem));
  const indifferent = tied ? firstIndifferentAgent(problem) : -1;
  if (indifferent >= 0) features.set('tiedPreferences', describeTie(problem, indifferent));
  return features;
}

/** A mechanism with a problem that it accepts. */
export interface Admitted {
  readonly mechanism: Mechanism;
  /** The problem, with the ties in preferences broken if the mechanism needs that. */
  readonly input: Problem;
  /** How they were broken. */
  readonly provenance: Provenance;
}

/** Throws a `Refusal` if the problem is outside the mechanism's domain. */
export function mechanismFor(problem: Problem, { name, options }: MechanismPlan): Admitted {
  const mechanism = findMechanism(name);
  if (!mechanism) throw new Refusal('invalid', `There is no mechanism called ${spell(name)}.`);
  const tied = hasTies(problem);
  const features = featuresOf(problem, tied);
  for (const [feature, place] of features) {
    if (mechanism.domain[feature] || (feature === 'tiedPreferences' && options.indifferences)) continue;
    const cause = `${mechanism.name} does not handle ${FEATURE_NAMES[feature]}, and ${place}.`;
    throw new Refusal('domain', `${cause} ${advice(mechanism, feature, [...features.keys()])}`);
  }
  if (mechanism.domain.tiedPreferences || !tied) return { mechanism, input: problem, provenance: {} };
  if (!features.has('tiedPreferences')) return { mechanism, input: withoutTies(problem), provenance: {} };
  if (options.indifferences === 'listed') {
    return { mechanism, input: withoutTies(problem), provenance: { usedListedOrder: true } };
  }
  if (options.seed === undefined) {
    const example = `${mechanism.name}(indifferences: random, seed: 1)`;
    throw new Refusal('invalid', `Outside a draw, breaking ties at random needs a seed. Write ${example}.`);
  }
  return {
    mechanism,
    input: withoutTies(problem, options.seed),
    provenance: { indifferenceSeed: options.seed },
  };
}

/** As `mechanismFor`, for an operator that takes only deterministic mechanisms. */
export function procedureFor(
  problem: Problem,
  plan: MechanismPlan,
  operator: string,
): Admitted & { readonly procedure: Matcher } {
  const procedure = MATCHERS.get(plan.name.toLowerCase());
  if (procedure) return { ...mechanismFor(problem, plan), procedure };
  const choices = listOf([...MATCHERS.keys()], 'or');
  throw new Refusal(
    'invalid',
    `${operator} takes a deterministic mechanism, and ${plan.name} is not one. Use ${choices}.`,
  );
}

function advice({ name }: Mechanism, feature: Feature, features: readonly Feature[]): string {
  const breakable = (other: Feature): boolean => other === 'tiedPreferences' && feature !== other;
  const able = MECHANISMS.filter(({ domain }) =>
    features.every((other) => domain[other] || breakable(other)),
  );
  const names = listOf(
    able.map((mechanism) => mechanism.name),
    'or',
  );
  if (feature !== 'tiedPreferences') return `Use ${names}.`;
  return (
    `Write ${name}(indifferences: listed) to take ties in their written order, or ` +
    `${name}(indifferences: random, seed: 1) to break them at random. Or use ${names}.`
  );
}

function describeTie({ agents, objects, preferences, pairClass }: Problem, agent: number): string {
  const { start, object, rank } = preferences;
  let previous = -1;
  for (let pair = start[agent]; ; pair++) {
    if (pairClass[pair] === INELIGIBLE) continue;
    if (previous >= 0 && rank[previous] === rank[pair]) {
      return `agent ${spell(agents[agent])} is indifferent between ${spell(objects[object[previous]])} and ${spell(objects[object[pair]])}`;
    }
    previous = pair;
  }
}

function describeQuota({ objects, quotaOf }: Problem): string {
  const members = objects.filter((_, object) => quotaOf[object] === 0).map(spell);
  const shown =
    members.length > 4 ? [...members.slice(0, 3), `${members.length - 3} other objects`] : members;
  return members.length > 0 ? `there is one on ${listOf(shown, 'and')}` : 'this problem has one';
}

function listOf(words: readonly string[], conjunction: string): string {
  return words.length < 2
    ? words.join('')
    : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}
