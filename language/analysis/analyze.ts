import { parseFile } from '../syntax/parse.js';
import type { Damage } from '../syntax/parse.js';
import type { Statement } from '../syntax/tree.js';
import type { Analysis, DataSource, NamedAllocation } from './analysis.js';
import { resolveCheck } from './expressions/checks.js';
import { reportOpenQuestions } from './open-questions.js';
import type { DataCache } from './sources/data-cache.js';
import { defineClass } from './names/declarations.js';
import { sourceMapOf } from './source-map.js';
import { Planner } from './expressions/planner.js';
import { Rankings } from './rankings/rankings.js';
import { Reporter } from './reporter.js';
import { isTable, resolveProblem } from './resolve-problem.js';
import { Scope } from './names/scope.js';
import { Sources } from './sources/sources.js';
import { termsOf } from './terms.js';
import { reviewUnusedClasses } from './rankings/unused-classes.js';
import { loadEarlier, resolveRound, withReleasedRule, withoutDeclined } from './later-round.js';

/** Reads a text and its data files. It runs no mechanism, and whatever is wrong becomes a diagnostic. */
export async function analyze(uri: string, text: string, data: DataCache): Promise<Analysis> {
  const syntax = parseFile(text);
  const { statements } = syntax;
  const reporter = new Reporter(uri, text);
  const scope = new Scope(reporter);
  const resolver = { scope, rankings: new Rankings(scope) };
  const sources = new Sources(scope);
  await sources.load(
    statements.flatMap((statement) => ('source' in statement && statement.source) || []),
    data,
  );
  const earlier = await Promise.all(
    ofType(statements, 'After').map((each) => loadEarlier(scope, each, data)),
  );
  const allSources = (): DataSource[] => [...sources.all(), ...earlier.flatMap(({ source }) => source ?? [])];
  data.keepOnly(allSources().map((source) => source.uri));

  for (const damage of syntax.damage) allowFor(scope, damage);
  for (const statement of ofType(statements, 'ClassDefinition')) defineClass(scope, statement);
  reportOpenQuestions(reporter);
  const resolved = resolveProblem(resolver, sources, statements);
  const after = resolveRound(resolver, sources, earlier, ofType(statements, 'Declined'), resolved.problem);
  const problem = reporter.failed
    ? undefined
    : after
      ? withoutDeclined(resolved.problem!, after)
      : resolved.problem;
  for (const error of syntax.errors) reporter.error(error, error.code, error.message, error.repairs);

  const planner = new Planner(resolver, sources, resolved.draft.grades);
  for (const statement of ofType(statements, 'AllocationDefinition')) planner.declare(statement);
  for (const name of scope.lost)
    if (scope.allocations.has(name)) planner.distrust(scope.allocations.get(name)!);
  const allocations = [...scope.allocations.keys()].flatMap((name) => namedAllocation(planner, name) ?? []);
  const checks = ofType(statements, 'CheckStatement').map((statement) => resolveCheck(planner, statement));
  reviewUnusedClasses(resolver);
  sources.reviewLeftOvers();

  return {
    uri,
    syntax,
    diagnostics: reporter.diagnostics(),
    problem,
    after: after && withReleasedRule(after, earlier[0], { planner }),
    sourceMap: sourceMapOf(
      scope,
      resolved.draft,
      statements.filter(isTable).find(({ table }) => table === 'preferences'),
    ),
    terms: termsOf(scope, sources.all(), resolved.draft),
    allocations: problem ? allocations : [],
    checks: problem ? checks : checks.map((check) => ({ ...check, claims: [] })),
    sources: allSources(),
    scope,
    planner,
  };
}

function ofType<Type extends Statement['$type']>(
  statements: readonly Statement[],
  type: Type,
): Extract<Statement, { $type: Type }>[] {
  return statements.filter(
    (statement): statement is Extract<Statement, { $type: Type }> => statement.$type === type,
  );
}

/** Keeps what a syntax error took away from causing more errors. */
function allowFor(scope: Scope, { word, name }: Damage): void {
  if (word === 'check') return;
  if ((word === 'class' || word === 'allocation' || !word) && name !== undefined) scope.lost.add(name);
  if (word === 'allocation') return;
  scope.reporter.spoil();
  scope.incomplete = true;
  if (word === 'agents' || !word) scope.agent.damaged = true;
  if (word === 'objects' || !word) scope.object.damaged = true;
}

function namedAllocation(planner: Planner, name: string): NamedAllocation | undefined {
  const { reporter, allocations } = planner.resolver.scope;
  const definition = allocations.get(name)!;
  const defined = planner.define(definition);
  if (!defined) return undefined;
  const body = definition.value ?? definition.source!;
  const fallback = body.$type === 'Shares' ? definition.name : body;
  return {
    name,
    plan: defined.plan,
    nameRange: reporter.range(definition.name),
    range: reporter.range(body),
    cellOf: (agent, object) =>
      reporter.range((agent === undefined ? undefined : defined.written?.cellOf(agent, object)) ?? fallback),
  };
}
