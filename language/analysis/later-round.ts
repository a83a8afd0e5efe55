/** The lines `after` and `declined`, which make a file a later round. */
import { parseDrawResult } from '../data/results/draw-result.js';
import { isDataIssue, readDeclined } from '../data/index.js';
import { listed } from '../data/issues.js';
import { NameIndex } from '../data/match.js';
import type { NameSpace } from '../data/types.js';
import { MATCHERS } from '../engine/mechanisms/deterministic/matchers.js';
import { withReportedLists } from '../engine/model/build-problem.js';
import type { DrawRecord, DrawResult, LaterRound } from '../engine/model/draw-record.js';
import type { Ownership, Problem } from '../engine/model/problem.js';
import { Refusal } from '../engine/refusal.js';
import { unquote } from '../syntax/lexemes.js';
import type { Repair } from '../syntax/repairs.js';
import { pathOf } from '../syntax/tree.js';
import type { After, Declined } from '../syntax/tree.js';
import { planOf } from './expressions/standalone.js';
import type { Vocabulary } from './expressions/standalone.js';
import type { Scope } from './names/scope.js';
import type { DataCache } from './sources/data-cache.js';
import { withOtherEnding } from './sources/other-ending.js';
import type { DataSource, Sources } from './sources/sources.js';
import { idsOrMembers } from './tables/common/rows.js';
import type { Resolver } from './tables/common/rows.js';

const OLD_RESULT =
  'An earlier release wrote this result, without the order of its waiting lists, so Alloc has worked that out. ' +
  'To be sure of it, draw again with the same seed, which gives the same places, and use that file.';

/** The file that `after` names. `result` is a sentence where it cannot be read. */
export interface EarlierFile {
  readonly statement: After;
  readonly source?: DataSource;
  readonly result: DrawResult | string;
  readonly repairs?: readonly Repair[];
}

export async function loadEarlier(
  { reporter }: Scope,
  statement: After,
  cache: DataCache,
): Promise<EarlierFile> {
  let source: DataSource | undefined;
  try {
    const uri = cache.host.locate(pathOf(statement.path), reporter.uri);
    source = { uri, range: reporter.range(statement) };
    const result = await cache.loadWith(uri, parseDrawResult);
    if (isDataIssue(result)) return { statement, source, result: result.message };
    return { statement, source: { ...source, layout: `round ${result.record.round}` }, result };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const repairs = await withOtherEnding(cache.host, reporter.uri, statement.path, ['.json', '.xlsx']);
    return { statement, source, result: error.message, repairs };
  }
}

/** `undefined` for a first draw, and after an error. */
export function resolveRound(
  resolver: Resolver,
  sources: Sources,
  [file, ...others]: readonly EarlierFile[],
  declines: readonly Declined[],
  problem: Problem | undefined,
): LaterRound | undefined {
  const { scope } = resolver;
  const { reporter } = scope;
  for (const { statement } of others)
    reporter.error(
      statement,
      'duplicate',
      `This round already follows another, on line ${reporter.lineOf(file.statement)}. Name only the latest.`,
    );
  if (!file && scope.incomplete) return undefined;
  if (!file)
    return (
      declines[0] &&
      reporter.error(
        declines[0],
        'no-earlier-round',
        'Only a later round has declines. Name the result of the round before, as in after "round-1.json".',
      )
    );
  const { statement, result } = file;
  if (typeof result === 'string')
    return reporter.error(statement.path, 'unreadable-file', result, file.repairs);
  if (result.releasedFrom !== undefined) reporter.add('warning', statement.path, 'old-result', OLD_RESULT);
  const earlier = result.record;
  scope.spelledElsewhere.push(
    { kind: 'agent', by: 'the round before', has: (name) => earlier.agents.includes(name) },
    {
      kind: 'object',
      by: 'the round before',
      has: (name) => earlier.places.some(({ object }) => object === name),
    },
    {
      kind: 'class',
      by: 'the round before',
      has: (name) => earlier.places.some(({ reserve }) => reserve === name),
    },
  );
  const declined = new Set(declines.flatMap((each) => namesIn(resolver, sources, each, earlier)));
  if (!problem || reporter.failed) return undefined;
  const fixed = new Set(problem.fixed?.map(({ agent }) => problem.agents[agent]));
  const [leaving, back] = [
    [...declined].filter((name) => fixed.has(name)),
    earlier.declined.filter((name) => fixed.has(name) && !declined.has(name)),
  ];
  const warn = (names: string[], message: string): undefined =>
    names.length > 0
      ? reporter.add('warning', statement, 'changed-round', `${message}: ${listed(names)}.`)
      : undefined;
  warn(
    leaving,
    'A decline overrides a fixed place. Take these out of fixed, or the next round places them again',
  );
  warn(back, 'A fixed place overrides a decline in an earlier round, so these are placed again');
  const reserves = new Set(problem.reserves?.at.flat().map(({ name }) => name));
  const lapsed = earlier.places.flatMap(({ reserve }) =>
    reserve === undefined || reserves.has(reserve) ? [] : reserve,
  );
  warn(
    [...new Set(lapsed)],
    'The round before had reserves that this problem lacks, so their seats now count as open',
  );
  for (const name of earlier.declined) if (!fixed.has(name)) declined.add(name);
  reviewMissing(scope, statement, earlier, declined);
  return reporter.failed ? undefined : { earlier, declined: [...declined], stillFixed: leaving };
}

/** Release 0.1.0 did not record that the lists of `rsd` ignore priorities, so today's file says what its name means. */
export function withReleasedRule(after: LaterRound, { result }: EarlierFile, names: Vocabulary): LaterRound {
  if (typeof result === 'string' || result.releasedFrom === undefined) return after;
  try {
    let plan = planOf(names, result.releasedFrom);
    while (plan.kind === 'draw' || plan.kind === 'with') plan = plan.of;
    const byPriority = plan.kind !== 'random' || MATCHERS.get(plan.of.name)?.reads !== 'no priorities';
    return { ...after, earlier: { ...after.earlier, byPriority } };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return after;
  }
}

/** Whoever declined has left: she wants nothing, and has no claim on any place. */
export function withoutDeclined(problem: Problem, { declined }: LaterRound): Problem {
  const names = new Set(declined);
  const hasLeft = (agent: number): boolean => names.has(problem.agents[agent]);
  const reports = [...problem.agents.keys()].filter(hasLeft).map((agent) => ({ agent, ranking: [] }));
  const stays = ({ agent }: Ownership): boolean => !hasLeft(agent);
  const fixed = problem.fixed?.filter(stays);
  return withReportedLists(
    { ...problem, owners: problem.owners.filter(stays), fixed: fixed?.length ? fixed : undefined },
    reports,
  );
}

/** She may have been taken out of today's files already, so the names of the round before count too. */
function namesIn(
  resolver: Resolver,
  sources: Sources,
  { source, names }: Declined,
  earlier: DrawRecord,
): string[] {
  const { scope } = resolver;
  const known = new NameIndex();
  for (const name of [...scope.agent.names, ...earlier.agents, ...earlier.declined]) known.add(name);
  if (!source) {
    return names.flatMap((written) => {
      const name = unquote(written.text);
      const isGone = written.last === undefined && (known.exact(name) ?? -1) >= scope.agent.names.length;
      return isGone
        ? name
        : idsOrMembers(resolver, 'agent', written).map((agent) => scope.agent.names[agent]);
    });
  }
  const agents: NameSpace = {
    declared: true,
    knows: (text) => known.match(text).length > 0,
    idOf(text) {
      const matches = known.match(text);
      if (matches.length === 1) return matches[0];
      if (matches.length === 0) return scope.describeUnknown('agent', text).message;
      return `This could be ${listed(
        matches.map((id) => known.names[id]),
        'or',
      )}. Spell it exactly as one of them.`;
    },
  };
  const read = sources.read(source, (file, reading) => readDeclined(file, { ...reading, agents }));
  return read?.content.agents.map((id) => known.names[id]) ?? [];
}

/** Nobody may lose her place, or her turn on a list, to a deleted row or a new spelling. */
function reviewMissing(scope: Scope, at: After, earlier: DrawRecord, declined: ReadonlySet<string>): void {
  const missing = (side: 'agent' | 'object', names: readonly string[]): string[] =>
    [...new Set(names)].filter((name) => scope[side].index.exact(name) === undefined);
  const places = earlier.places.filter(({ agent }) => !declined.has(agent));
  const [placed, objects] = (['agent', 'object'] as const).map((side) =>
    missing(
      side,
      places.map((place) => place[side]),
    ),
  );
  const waiting = missing('agent', earlier.agents).filter((name) => !declined.has(name));
  const lacks = (names: string[]): string => `This problem lacks ${listed(names)}`;
  const cure = 'Put the name back as it was spelled, or add it to declined.';
  const { reporter } = scope;
  if (objects.length > 0)
    reporter.error(
      at,
      'missing-name',
      `${lacks(objects)}, where the round before gave places. Put the name back as it was spelled.`,
    );
  if (placed.length > 0)
    reporter.error(at, 'missing-name', `${lacks(placed)}, whom the round before placed. ${cure}`);
  else if (waiting.length > 0)
    reporter.add(
      'warning',
      at,
      'missing-name',
      `${lacks(waiting)}, who took part in the round before. ${cure}`,
    );
}
