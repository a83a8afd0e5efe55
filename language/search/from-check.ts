/** The search that a file's `check` asks for: the same claim, on small problems of the file's kind. */
import { plansWithin } from '../engine/model/subplans.js';
import { quote } from '../engine/names.js';
import { FEATURES, featuresOf, hasFeature } from '../engine/model/features.js';
import type { Feature } from '../engine/model/features.js';
import { clashesOf } from '../engine/placing/clashes.js';
import { INELIGIBLE, OWNER } from '../engine/model/problem.js';
import type { Problem } from '../engine/model/problem.js';
import { Refusal } from '../engine/refusal.js';
import type { Analysis, Check } from '../analysis/analysis.js';
import type { Occurrence } from '../analysis/names/scope.js';
import type { Span } from '../syntax/lexemes.js';
import { claimsAbout } from './conjecture.js';
import { DEFAULT_SEARCH } from './search.js';
import type { Search } from './search.js';
import { plainNames } from './sketch.js';
import type { Domain, Cast } from './sketch.js';

/** Named allocations that use each other twice double the text at each step. */
const LONGEST_CLAIM = 20_000;
/** The most agents, or objects, that a check may name. */
const LARGEST_CAST = 8;

/** Whether the problems of a search may have it. */
const IS_MADE: Record<Feature, boolean> = {
  priorities: true,
  owners: true,
  demands: true,
  quotas: true,
  tiedPreferences: true,
  weights: true,
  fixed: true,
  minimums: true,
  clashes: true,
  together: true,
  grades: false,
  reserves: false,
};

/** For the check at that place in `analysis.checks`. Throws a `Refusal` that says why there can be none. */
export function searchOfCheck(analysis: Analysis, index: number): Search {
  const { problem, checks, syntax } = analysis;
  if (!problem) throw new Refusal('invalid', 'The problem has an error. Correct that first.');
  if (checks[index].claims.length === 0)
    throw new Refusal('invalid', 'This check has an error. Correct that first.');
  if (isAboutWritten(checks[index]))
    throw ofThisFile('an allocation that is written out or read from a file');
  const statement = syntax.statements.filter(({ $type }) => $type === 'CheckStatement')[index];
  const mentions: Occurrence[] = [];
  const claim = spelledOut(analysis, statement, mentions);
  const request = { ...DEFAULT_SEARCH, ...domainOf(problem), claim, leftOut: leftOutOf(problem) };
  if (claimsAbout(plainNames(request), claim)) return request;
  const few = {
    agents: castOf(problem.agents, 'agent', mentions),
    objects: castOf(problem.objects, 'object', mentions),
  };
  // A range names more than the text spells.
  const names = [few, { ...few, agents: problem.agents }, { ...few, objects: problem.objects }, problem].find(
    (cast: Cast) =>
      Math.max(cast.agents.length, cast.objects.length) <= LARGEST_CAST && claimsAbout(cast, claim),
  );
  if (!names) {
    throw new Refusal(
      'limit',
      `A search makes small problems of its own, so the check may name at most ${LARGEST_CAST} agents and ${LARGEST_CAST} objects, and no column of a data file.`,
    );
  }
  const { agents, objects } = names;
  return { ...request, names: { agents, objects }, agents: agents.length, objects: objects.length };
}

/** Whether a check is about an allocation that is written out, or read from a file. */
export function isAboutWritten({ claims }: Check): boolean {
  return claims
    .flatMap(({ claim }) => (claim.kind === 'is' ? [claim.subject] : [claim.left, claim.right]))
    .some((plan) => plansWithin(plan).some(({ kind }) => kind === 'written'));
}

/** Part of the file, with each named allocation replaced by its definition. It notes the names that it meets. */
function spelledOut(analysis: Analysis, { start, end }: Span, mentions: Occurrence[]): string {
  const { occurrences, allocations, reporter } = analysis.scope;
  const within = occurrences.filter((each) => each.start >= start && each.end <= end);
  let text = '';
  let position = start;
  for (const mention of within.sort((a, b) => a.start - b.start)) {
    mentions.push(mention);
    if (mention.kind === 'class') throw ofThisFile(`the class ${quote(mention.name)}`);
    if (mention.kind !== 'allocation' || mention.start < position) continue;
    const value = allocations.get(mention.name)!.value!;
    text += reporter.text.slice(position, mention.start) + spelledOut(analysis, value, mentions);
    position = mention.end;
    if (text.length > LONGEST_CLAIM)
      throw new Refusal('limit', 'With its allocations written out, this check is too long to search.');
  }
  return text + reporter.text.slice(position, end);
}

function ofThisFile(what: string): Refusal {
  return new Refusal('invalid', `This check uses ${what}, which means nothing in another problem.`);
}

/** Those whom the check names, and enough others for a search of the usual size, in their declared order. */
function castOf(all: readonly string[], side: 'agent' | 'object', mentions: readonly Occurrence[]): string[] {
  const named = new Set(mentions.flatMap(({ kind, name }) => (kind === side ? name : [])));
  const candidates = new Set([...all, ...plainNames(DEFAULT_SEARCH)[`${side}s`]]);
  let others = DEFAULT_SEARCH[`${side}s`] - named.size;
  return [...candidates].filter((name) => named.has(name) || others-- > 0);
}

/** The narrowest domain that has the problem's features, but for those left out. */
function domainOf(problem: Problem): Domain {
  const { agents, objects, capacity, preferences } = problem;
  return {
    priorities: prioritiesOf(problem),
    tiedPreferences: hasFeature(problem, 'tiedPreferences'),
    shortLists: preferences.object.length < agents.length * objects.length,
    capacities: capacity.some((seats) => seats > 1) ? 2 : 1,
    demands: hasFeature(problem, 'demands') ? 2 : 1,
    weights: hasFeature(problem, 'weights') ? 2 : 1,
    quotas: hasFeature(problem, 'quotas') ? 2 : 0,
    minimums: hasFeature(problem, 'minimums') ? 2 : 0,
    clashes: clashesOf(problem)?.reduce((most, { length }) => Math.max(most, Math.min(length, 2)), 0) ?? 0,
    fixed: hasFeature(problem, 'fixed'),
    together: hasFeature(problem, 'together'),
  };
}

function leftOutOf(problem: Problem): string[] {
  const ownersBesideRanks = problem.owners.length > 0 && prioritiesOf(problem) !== 'tenants';
  return [
    ...featuresOf(problem).flatMap((feature) => (IS_MADE[feature] ? [] : FEATURES[feature].title)),
    ...(ownersBesideRanks ? ['owners beside priorities'] : []),
    ...(problem.unanswered ? ['agents who did not answer'] : []),
    ...(problem.pairClass.includes(INELIGIBLE) ? ['ineligible agents'] : []),
  ];
}

/** Judged among each object's eligible applicants. Where they fit several kinds, the simplest is taken. */
function prioritiesOf({ objects, owners, preferences, pairClass }: Problem): Domain['priorities'] {
  const classes = objects.map(() => new Set<number>());
  let tied = false;
  pairClass.forEach((priorityClass, pair) => {
    if (priorityClass === INELIGIBLE || priorityClass === OWNER) return;
    const met = classes[preferences.object[pair]];
    tied ||= met.has(priorityClass);
    met.add(priorityClass);
  });
  if (classes.every(({ size }) => size <= 1)) return owners.length > 0 ? 'tenants' : 'none';
  return tied ? 'tied' : 'strict';
}
