import type { Span } from '../syntax/lexemes.js';
import { unquote } from '../syntax/lexemes.js';
import type { Name, RankingRow, Table } from '../syntax/tree.js';
import type { Places } from './analysis.js';
import type { ResolvedProblem } from './resolve-problem.js';
import { isReserved, spanOf } from './names/scope.js';
import type { Scope } from './names/scope.js';

export function placesOf(
  scope: Scope,
  { preferences, priorities }: ResolvedProblem,
  table: Table | undefined,
): Places {
  const { reporter } = scope;
  const heading: Span | undefined = table && { start: table.start, end: table.start + table.table.length };
  const clauseOf = (agent: number): Span | undefined =>
    preferences?.file?.has(agent) ? preferences.file.read.origin.clause : undefined;
  return {
    preferences: heading && reporter.range(heading),
    rowOf(agent) {
      const row = preferences?.written[agent];
      if (row) return { range: reporter.range(row) };
      const clause = clauseOf(agent);
      return clause && { range: reporter.range(clause), inDataFile: preferences!.file!.locationOf(agent) };
    },
    mention(agent, object) {
      if (agent === undefined)
        return reporter.range(scope.object.firstSeen[object!] ?? heading ?? { start: 0, end: 0 });
      const row = preferences?.written[agent];
      return reporter.range(
        row
          ? (nameIn(row, scope.object.names[object!]) ?? row)
          : (clauseOf(agent) ?? scope.agent.firstSeen[agent]),
      );
    },
    priorityRowOf(object) {
      const row = priorities?.written[object];
      if (row) return { uri: reporter.uri, range: reporter.range(row) };
      return priorities?.file?.has(object) ? priorities.file.locationOf(object) : undefined;
    },
  };
}

function nameIn({ ranking }: RankingRow, name: string | undefined): Span | undefined {
  for (const item of ranking.items) {
    const written = (item.text === undefined ? item.members : [item as Name]).find(
      (each) => each.last === undefined && !isReserved(each) && unquote(each.text) === name,
    );
    if (written) return spanOf(written);
  }
  return undefined;
}
