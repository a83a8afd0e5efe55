import { PreferencesBuilder } from '../../engine/model/build-problem.js';
import { IntList } from '../../engine/algorithms/int-list.js';
import { LIMITS } from '../../engine/model/limits.js';
import { quote, spell } from '../../engine/names.js';
import type { Preferences } from '../../engine/model/problem.js';
import type { Span } from '../../syntax/lexemes.js';
import { replacement } from '../../syntax/repairs.js';
import type { Repair } from '../../syntax/repairs.js';
import type { Name, RankingRow, Table } from '../../syntax/tree.js';
import type { FileRankings } from '../sources/file-rankings.js';
import { assignRows } from './rows.js';
import type { Resolver } from './rows.js';
import { isReserved, tooManyPairs } from '../names/scope.js';
import type { Scope } from '../names/scope.js';
import { tieClasses } from '../rankings/tiers.js';
import type { Tier } from '../rankings/tiers.js';

/** Where each agent's, or object's, ranking comes from: a written row, else the file. */
export interface RankingRows {
  readonly written: readonly (RankingRow | undefined)[];
  readonly file?: FileRankings;
}

export interface ResolvedPreferences {
  readonly preferences: Preferences;
  readonly rows: RankingRows;
  /** Whether the order of a file's rows set the order within some tie. */
  readonly tiesFollowRows: boolean;
}

export function resolvePreferences(
  resolver: Resolver,
  rows: readonly RankingRow[],
  file?: FileRankings,
): ResolvedPreferences {
  const { scope, rankings } = resolver;
  const agents = scope.agent.names.length;
  const written = assignRows(resolver, 'agent', rows, (agent) => file?.has(agent) ?? false);
  let tiesFollowRows = file?.read.content.tiesFollowRows ?? false;
  let pairs = 0;
  const count = (more: number): void => {
    pairs += more;
    if (pairs > LIMITS.pairs) throw tooManyPairs();
  };
  const listOf = (tiers: readonly Tier[]): number[][] => {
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

  const builder = new PreferencesBuilder();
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
    } else if (file?.has(agent) && file.plain) {
      count(file.lengthOf(agent));
      file.forEach(agent, add);
    } else if (file?.has(agent)) {
      const list = listOf(file.tiersOf(agent));
      count(sizeOf(list));
      builder.addRanking(list);
    }
    builder.endList();
  }
  return { preferences: builder.finish(), rows: { written, file }, tiesFollowRows };
}

/** How many objects a row's list has at least, going by its `rest` and its ranges. */
function leastSize(scope: Scope, row: RankingRow): number {
  if (!/rest|\.\./.test(scope.reporter.text.slice(row.start, row.end))) return 0;
  const { items, links } = row.ranking;
  if (links.includes('&')) return 0;
  const names = items.flatMap((item) => (item.text === undefined ? item.members : (item as Name)));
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

export function warnOfMissingRows(
  scope: Scope,
  { written, file }: RankingRows,
  table: Table | undefined,
): void {
  const { reporter, agent: roll } = scope;
  roll.names.forEach((name, agent) => {
    if (written[agent] || file?.has(agent)) return;
    const isFile = /\.(csv|tsv|xlsx)$/i.test(name)
      ? ` To read that file, write agents from ${quote(name)}.`
      : '';
    const message = `${quote(name)} has no row of preferences, and so wants nothing.${isFile}`;
    const repairs = [addingRow(reporter.text, table, name)];
    if (roll.roster && agent < roll.roster.names.length) {
      const cell = { row: roll.roster.rows[agent], column: 1 };
      reporter.inData(
        roll.roster.origin,
        { severity: 'warning', code: 'no-preferences', message, cell },
        repairs,
      );
    } else {
      reporter.add('warning', roll.firstSeen[agent], 'no-preferences', message, repairs);
    }
  });
}

function addingRow(text: string, table: Table | undefined, name: string): Repair {
  const row = `${spell(name)}: none`;
  const insert = (at: number, added: string): Repair =>
    replacement(`Add a row for ${spell(name)}`, { start: at, end: at }, added);
  if (!table) return insert(text.length, `\npreferences {\n  ${row}\n}\n`);
  if (text[table.end - 1] !== '}') return insert(table.end, ` {\n  ${row}\n}`);
  let lineStart = table.end - 1;
  while (text[lineStart - 1] === ' ' || text[lineStart - 1] === '\t') lineStart--;
  if (text[lineStart - 1] === '\n') return insert(lineStart, `  ${row}\n`);
  return insert(lineStart, table.rows.length > 0 ? `; ${row}` : ` ${row}`);
}
