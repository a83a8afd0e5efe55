// Between the cells of the panel and the places of the text.
import type { Analysis, NamedAllocation } from '../../analysis/analysis.js';
import type { Location, Position, Range } from '../../analysis/diagnostic.js';
import type { Caller, Revision } from '../revision.js';
import type { Subject } from '../subject.js';
import { stampOf } from './overview.js';
import type { Cell } from './shapes.js';

function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && a.character < b.character);
}

function holds(range: Range | undefined, position: Position): boolean {
  return range !== undefined && !isBefore(position, range.start) && !isBefore(range.end, position);
}

/** The name under the cursor, and the agent or the object whose row it is in. */
function cellAt(analysis: Analysis, position: Position, allocation?: NamedAllocation): Cell {
  const { scope, sourceMap, uri } = analysis;
  const [lineStart, offset, lineEnd] = [0, position.character, Number.MAX_SAFE_INTEGER].map((character) =>
    scope.reporter.offset({ line: position.line, character }),
  );
  const onLine = scope.occurrences.filter(({ start, end }) => start >= lineStart && end <= lineEnd);
  const find = (side: 'agent' | 'object', isInRow: (id: number) => boolean): number | undefined => {
    const names = onLine.filter(({ kind }) => kind === side);
    const under = names.find(({ start, end }) => start <= offset && offset <= end);
    const ids = (under ? [under] : names).flatMap(({ name }) => scope[side].index.exact(name) ?? []);
    return under ? ids[0] : ids.findLast(isInRow);
  };
  const agent = find('agent', (id) =>
    allocation
      ? isBefore(allocation.cellOf(id, undefined).end, position)
      : holds(sourceMap.rowOf(id)?.range, position),
  );
  const object = find('object', (id) => {
    const row = sourceMap.priorityRowOf(id);
    return row?.uri === uri && holds(row.range, position);
  });
  if (agent === undefined || object !== undefined || allocation?.plan.kind !== 'written')
    return { agent, object };
  // A matrix does not name the object beside the number.
  const row = allocation.cellOf(agent, undefined);
  const column = scope.object.names.findIndex((_, id) => {
    const cell = allocation.cellOf(agent, id);
    return isBefore(row.start, cell.start) && holds(cell, position);
  });
  return { agent, object: column < 0 ? undefined : column };
}

/** What the cursor is on, and in which of the file's allocations. */
export function cursor(
  revision: Revision,
  { position }: { position: Position },
  caller: Caller,
): { stamp: string; cell: Cell; allocation?: string } {
  const [{ analysis }, stamp] = [revision, stampOf(revision, caller)];
  if (!analysis.problem) return { stamp, cell: {} };
  const allocation = analysis.allocations.find(({ nameRange, range }) =>
    holds({ start: { line: nameRange.start.line, character: 0 }, end: range.end }, position),
  );
  return { stamp, cell: cellAt(analysis, position, allocation), allocation: allocation?.name };
}

/** Where a cell stands in the text and, if its row comes from a data file, there. */
export function source(
  revision: Revision,
  { subject, agent, object }: Cell & { subject?: Subject },
): { text: Location; data?: Location } {
  const { uri, sourceMap, allocations } = revision.analysis;
  const at = (range: Range): Location => ({ uri, range });
  const plan = subject && revision.planOf(subject);
  if (agent === undefined) {
    const row = sourceMap.priorityRowOf(object!);
    return row?.uri === uri ? { text: row } : { text: at(sourceMap.mention(agent, object)), data: row };
  }
  const written = allocations.find((each) => each.plan === plan && plan.kind === 'written');
  if (written) return { text: at(written.cellOf(agent, object)) };
  return { text: at(sourceMap.mention(agent, object)), data: sourceMap.rowOf(agent)?.inDataFile };
}
