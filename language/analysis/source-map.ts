import type { Span } from '../syntax/lexemes.js';
import { unquote } from '../syntax/lexemes.js';
import { namesOf } from '../syntax/tree.js';
import type { RankingRow, Table } from '../syntax/tree.js';
import type { Location, Range } from './diagnostic.js';
import type { Draft } from './tables/table.js';
import { isReserved, spanOf } from './names/scope.js';
import type { Scope } from './names/scope.js';

/** Where the parts of the problem stand in the `.alloc` file. */
export interface SourceMap {
  /** The word `preferences`, where the lenses go. */
  readonly preferences?: Range;
  /** The row that gives an agent her list. Several agents may share one. */
  rowOf(agent: number): RowPlace | undefined;
  /** That object in the agent's row; failing that her row, her `from` clause or her declaration. */
  mention(agent: number | undefined, object: number | undefined): Range;
  /** The row that gives an object its priorities, in this file or in a data file. */
  priorityRowOf(object: number): Location | undefined;
}

export interface RowPlace {
  /** The row, or the `from` clause of a row in a data file. */
  readonly range: Range;
  readonly inDataFile?: Location;
}

export function sourceMapOf(
  scope: Scope,
  { preferenceRows: preferences, priorityRows: priorities }: Draft,
  table: Table | undefined,
): SourceMap {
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
    const written = namesOf(item).find(
      (each) => each.last === undefined && !isReserved(each) && unquote(each.text) === name,
    );
    if (written) return spanOf(written);
  }
  return undefined;
}
