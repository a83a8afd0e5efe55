import { readDistances } from '../../data/index.js';
import type { PairDistances } from '../../data/readers/distances.js';
import { positionIn } from '../../engine/algorithms/binary-search.js';
import { groupByKey, indices, sortedBy } from '../../engine/algorithms/counting-sort.js';
import { quote } from '../../engine/names.js';
import { counted } from '../../engine/text/numbers.js';
import type { Span } from '../../syntax/lexemes.js';
import type { AmountRow } from '../../syntax/tree.js';
import type { Scope } from '../names/scope.js';
import { valueOf } from '../numerals.js';
import { DistanceRanker } from '../rankings/by-distance.js';
import type { Distances } from '../rankings/by-distance.js';
import { distancesFromCoordinates } from '../rankings/coordinates.js';
import type { Read } from '../sources/sources.js';
import { need } from './common/plain-names.js';
import { assignRows, idsOrMembers } from './common/rows.js';
import type { Resolver } from './common/rows.js';
import type { Draft, TableDescription } from './table.js';

export const distances: TableDescription<AmountRow, PairDistances> = {
  keyword: 'distances',
  help: 'How far each agent is from each object, for `by distance` in priorities: `1: a = 1200, b = 350`.',
  purpose: 'How far each agent is from each object.',
  read: readDistances,

  resolve({ resolver, statements, rows, file }) {
    if (statements.length === 0) return {};
    const inFile = file && fileDistances(resolver.scope, file);
    const assigned = assignRows(resolver, 'agent', rows, inFile?.has);
    const written = new Map(rows.map((row) => [row, rowDistances(resolver, row)]));
    const between = (agent: number, object: number): number =>
      written.get(assigned[agent]!)?.get(object) ?? inFile?.between(agent, object) ?? NaN;
    return { distances: { unit: file?.content.unit ?? '', between } };
  },

  review({ resolver, statements: [first] }, { ranksByDistance }) {
    if (!first || ranksByDistance) return;
    const message =
      'These distances are not used. To rank by them, write: priorities { rest: rest by distance }. A column of the agents that is headed Distance hides them.';
    resolver.scope.reporter.add(
      'warning',
      { start: first.start, end: first.start + first.table.length },
      'unused-row',
      message,
    );
  },

  fields: ['distances'],
  fromData(data, { agents, objects }) {
    if (data.distances === undefined) return {};
    const given = agents.table(data.distances, 'distances', (row, field) =>
      objects.table(row, field, (distance, where) => {
        need(Number.isFinite(distance) && distance >= 0, where, 'this must be a number, 0 or more.');
        return distance;
      }),
    );
    return { distances: { unit: '', between: (agent, object) => given.get(agent)?.get(object) ?? NaN } };
  },

  // The priorities hold the order that distances give.
  print: () => [],
  encode() {},
};

/** Ranks by the table's distances, or else by those between the two sides' coordinates. */
export function distanceRanker(scope: Scope, earlier: Draft, at: Span): DistanceRanker | undefined {
  const given = earlier.distances ?? distancesFromCoordinates(scope, at);
  const problem = {
    agents: scope.agent.names,
    objects: scope.object.names,
    preferences: earlier.preferences!,
  };
  return given && new DistanceRanker(problem, given);
}

export function warnOfUnmeasured(scope: Scope, { unmeasured }: DistanceRanker, at: Span): void {
  if (unmeasured.length === 0 || scope.reporter.failed) return;
  const [{ agent, object }] = unmeasured;
  const more =
    unmeasured.length > 1 ? ` The same holds for ${counted(unmeasured.length - 1, 'other choice')}.` : '';
  const message = `The distance from ${quote(scope.agent.names[agent])} to ${quote(scope.object.names[object])} is not known, so she comes last in her class there.${more}`;
  scope.reporter.add('warning', at, 'no-distance', message);
}

function rowDistances(resolver: Resolver, { amounts }: AmountRow): Map<number, number> {
  const { reporter, object: objects } = resolver.scope;
  const row = new Map<number, number>();
  for (const { name, amount } of amounts) {
    const value = valueOf(amount, reporter);
    if (value && (value.n < 0n || amount.percent))
      reporter.error(amount, 'not-a-number', 'A distance is a number, 0 or more.');
    for (const object of idsOrMembers(resolver, 'object', name)) {
      if (row.has(object))
        reporter.error(name, 'duplicate', `${quote(objects.names[object])} is written twice in this row.`);
      row.set(object, value ? Number(value.n) / Number(value.d) : NaN);
    }
  }
  return row;
}

/** A city's file has millions of pairs, so they are sorted and searched, and not put in a map. */
function fileDistances(
  scope: Scope,
  file: Read<PairDistances>,
): Pick<Distances, 'between'> & { has(agent: number): boolean } {
  const { content } = file;
  const agentOf = content.agent.map((id) => file.agent.plain(id));
  const objectOf = content.object.map((id) => file.object.plain(id));
  const byObject = sortedBy(indices(objectOf.length), objectOf);
  const { start, members } = groupByKey(
    byObject.map((pair) => agentOf[pair]),
    scope.agent.names.length,
    byObject,
  );
  const objects = members.map((pair) => objectOf[pair]);
  members.forEach((pair, at) => {
    const twin = members[at - 1];
    if (agentOf[twin] !== agentOf[pair] || objectOf[twin] !== objectOf[pair]) return;
    if (content.distance[twin] === content.distance[pair]) return;
    const cell = content.cell(pair);
    const message = `${quote(scope.agent.names[agentOf[pair]])} has two distances to ${quote(scope.object.names[objectOf[pair]])} (rows ${content.cell(twin).row} and ${cell.row}). Keep one.`;
    scope.reporter.inData(file.origin, { severity: 'error', code: 'duplicate-row', message, cell });
  });
  return {
    has: (agent) => start[agent] < start[agent + 1],
    between(agent, object) {
      const at = positionIn(objects.subarray(start[agent], start[agent + 1]), object);
      return at < 0 ? NaN : content.distance[members[start[agent] + at]];
    },
  };
}
