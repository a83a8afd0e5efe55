import { readPreferences } from '../../data/index.js';
import type { Rankings } from '../../data/types.js';
import { IntList } from '../../engine/algorithms/int-list.js';
import { PreferencesBuilder, preferencesFrom } from '../../engine/model/build-problem.js';
import { LIMITS } from '../../engine/model/limits.js';
import { rankingOf } from '../../engine/model/problem.js';
import { quote } from '../../engine/names.js';
import { wholeText } from '../../engine/text/numbers.js';
import type { Span } from '../../syntax/lexemes.js';
import { namesOf } from '../../syntax/tree.js';
import type { RankingRow } from '../../syntax/tree.js';
import { isReserved, tooManyPairs } from '../names/scope.js';
import type { Scope } from '../names/scope.js';
import { tieClasses } from '../rankings/tiers.js';
import type { Tier } from '../rankings/tiers.js';
import { FileRankings } from '../sources/file-rankings.js';
import { warnOfMisspellings } from '../names/misspellings.js';
import { warnOfMissingRows } from './common/missing-rows.js';
import { need } from './common/plain-names.js';
import { rankingText } from './common/printing.js';
import { assignRows } from './common/rows.js';
import type { Draft, TableDescription, TableInput } from './table.js';

const REST: Tier = { terms: ['rest'] };

export const preferences: TableDescription<RankingRow, Rankings> = {
  keyword: 'preferences',
  help: "Each agent's objects, best first: `1: a > b ~ c`. What she leaves out is unacceptable to her.",
  purpose: 'What each agent wants. She never gets what she did not choose.',
  read: readPreferences,
  ranks: 'object',
  resolve: resolvePreferences,
  review({ resolver: { scope }, statements }, { preferenceRows, preferences }) {
    const { written, file } = preferenceRows!;
    const listed = new Set(scope.object.declared ? [] : preferences!.object);
    warnOfMisspellings(
      scope,
      'agent',
      (agent) => file?.has(agent) || written[agent]?.keys.some(isReserved) === false,
    );
    warnOfMisspellings(scope, 'object', (object) => listed.has(object));
    warnOfMissingRows(scope, preferenceRows!, statements.at(-1));
  },

  fields: ['preferences'],
  fromData({ preferences }, { agents, objects }) {
    need(preferences !== undefined, 'preferences', 'every problem has them.');
    const tooMany = `the lists hold more pairs than the limit of ${wholeText(LIMITS.pairs)}.`;
    let pairs = 0;
    const lists = agents.table(preferences, 'preferences', (ranking, where) => {
      const ties = objects.ranking(ranking, where);
      pairs += sizeOf(ties);
      need(pairs <= LIMITS.pairs, where, tooMany);
      return ties;
    });
    const silent = agents.names.find((_, agent) => !lists.has(agent));
    need(
      silent === undefined,
      'preferences',
      `${quote(silent ?? '')} has no row. If she wants nothing, give her [].`,
    );
    agents.close(' Every agent needs a row in preferences.');
    objects.close(' An object that nobody ranks must be listed in objects.');
    return { preferences: preferencesFrom(agents.names.map((_, agent) => lists.get(agent)!)) };
  },

  print: (problem, { agents, objects }) =>
    agents.map(
      (name, agent) =>
        `${name}: ${rankingText(rankingOf(problem, agent).map((tie) => tie.map((object) => objects[object])))}`,
    ),

  encode(out, { preferences: { start, object, rank }, unanswered }, { agents, objects, objectNumber }) {
    for (const agent of agents) {
      const choices = new Float64Array(start[agent + 1] - start[agent]);
      for (let at = 0, pair = start[agent]; at < choices.length; at++, pair++) {
        choices[at] = rank[pair] * objects.length + objectNumber[object[pair]];
      }
      out.number(choices.length);
      for (const choice of choices.sort()) {
        out.number(Math.floor(choice / objects.length));
        out.number(choice % objects.length);
      }
    }
    if (unanswered) for (const agent of agents) out.number(unanswered[agent]);
  },
};

function resolvePreferences({ resolver, rows, file: read }: TableInput<RankingRow, Rankings>): Draft {
  const file = read && new FileRankings(resolver, read, 'object');
  const { scope, rankings } = resolver;
  const agents = scope.agent.names.length;
  const written = assignRows(resolver, 'agent', rows, (agent) => file?.has(agent) ?? false);
  let tiesFollowRows = file?.read.content.tiesFollowRows ?? false;
  const thenRest = read?.thenRest ?? false;
  const unanswered = new Uint8Array(agents);
  let pairs = 0;
  const count = (more: number): void => {
    pairs += more;
    if (pairs > LIMITS.pairs) throw tooManyPairs();
  };
  const listOf = (listed: readonly Tier[]): number[][] => {
    const tiers = thenRest ? [...listed, REST] : listed;
    tiesFollowRows ||=
      scope.object.orderedByFile &&
      tiers.some(({ terms }) =>
        terms.some((term) => term === 'rest' || (typeof term === 'object' && term.unordered)),
      );
    return tieClasses(tiers, scope.object.names.length);
  };

  const users = new Map<RankingRow | undefined, number>();
  for (const row of written) users.set(row, (users.get(row) ?? 0) + 1);
  // Before any list is spelled out, so that far too many pairs are refused at once.
  for (const row of rows) count((users.get(row) ?? 0) * leastSize(scope, row));
  pairs = 0;
  /** The written lists, end to end, each object as `~object` if it ties with the one before. */
  const packed = new IntList();
  const lists = new Map<RankingRow, Span>();
  for (const row of rows) {
    const tiers = rankings.fixedTiersOf('object', row.ranking);
    if (!users.has(row)) continue;
    const start = packed.length;
    for (const tie of listOf(tiers))
      tie.forEach((object, index) => packed.push(index > 0 ? ~object : object));
    lists.set(row, { start, end: packed.length });
    count(users.get(row)! * (packed.length - start));
  }

  const builder = new PreferencesBuilder(read?.content.item.length);
  let previous = -1;
  const add = (object: number, rank: number): void => {
    builder.add(object, rank === previous);
    previous = rank;
  };
  for (let agent = 0; agent < agents; agent++) {
    const row = written[agent];
    if (row) {
      const { start, end } = lists.get(row)!;
      for (let at = start; at < end; at++)
        builder.add(Math.max(packed.get(at), ~packed.get(at)), packed.get(at) < 0);
    } else if (file?.has(agent) && file.plain && !thenRest) {
      count(file.lengthOf(agent));
      file.forEach(agent, add);
    } else if (file?.has(agent) || thenRest) {
      const listed = file?.has(agent) ? file.tiersOf(agent) : [];
      const list = listOf(listed);
      if (thenRest && listed.length === 0) unanswered[agent] = 1;
      count(sizeOf(list));
      builder.addRanking(list);
    }
    builder.endList();
  }
  return {
    preferences: builder.finish(),
    unanswered,
    preferenceRows: { written, file },
    choiceOf: scope.reporter.failed ? undefined : file?.choices(),
    rowOrder: { agents: scope.agent.orderedByFile, ties: tiesFollowRows },
  };
}

/** How many objects a row's list has at least, going by its `rest` and its ranges. */
function leastSize(scope: Scope, row: RankingRow): number {
  if (!/rest|\.\./.test(scope.reporter.text.slice(row.start, row.end))) return 0;
  const { items, links } = row.ranking;
  if (links.includes('&')) return 0;
  const names = items.flatMap(namesOf);
  const line = names.findIndex((name) => name.text === 'none' || scope.classNamed(name));
  if (line < 0 && names.some(isReserved)) return scope.object.names.length;
  return names.slice(0, line < 0 ? undefined : line).reduce((size, name) => {
    const range = name.last === undefined ? '' : scope.rangeOf('object', name);
    return size + (typeof range === 'string' ? 0 : range.size);
  }, 0);
}

function sizeOf(list: readonly number[][]): number {
  return list.reduce((size, tie) => size + tie.length, 0);
}
