import { readShares } from '../../data/index.js';
import { fromRatios } from '../../engine/model/allocation.js';
import type { Allocation } from '../../engine/model/allocation.js';
import { LIMITS } from '../../engine/model/limits.js';
import { quote } from '../../engine/names.js';
import type { Ratio } from '../../engine/ratio.js';
import { brokenRow } from '../../syntax/advice/lines.js';
import { unquote } from '../../syntax/lexemes.js';
import type { Span } from '../../syntax/lexemes.js';
import { insertion, replacement } from '../../syntax/repairs.js';
import type { Cell, ShareRow, Shares, Source } from '../../syntax/tree.js';
import { valueOf } from '../numerals.js';
import type { Reporter } from '../reporter.js';
import { assignRows, idsOrMembers } from '../tables/common/rows.js';
import type { Resolver } from '../tables/common/rows.js';
import { isReserved, spanOf, tooManyPairs } from '../names/scope.js';
import type { Sources } from '../sources/sources.js';

export interface WrittenAllocation {
  readonly allocation: Allocation;
  /** That cell, or else the agent's name at the start of her row. */
  cellOf(agent: number, object: number | undefined): Span | undefined;
}

/** A matrix may have millions of cells, so its shares keep no place, and its zeros are left out. */
type Row = Map<number, Ratio & { readonly at?: Span }>;

/** How many different numbers of a matrix are remembered by their text. */
const MOST_SHARED = 100_000;
const SURE: Ratio = { n: 1n, d: 1n };

/** A `{ … }` of shares: a matrix if its first row has no colon, else sparse. */
export function resolveShares(resolver: Resolver, { rows }: Shares): WrittenAllocation {
  const { reporter } = resolver.scope;
  const header = rows.length > 0 && isHeader(resolver, rows) ? columnsOf(resolver, rows[0]) : undefined;
  const body = wellFormed(reporter, rows.slice(header ? 1 : 0));
  const assigned = assignRows(resolver, 'agent', body);
  const values = new Map<string, Ratio>();
  const shares = new Map(
    body.map((row) => [row, header ? matrixRow(resolver, row, header, values) : sparseRow(resolver, row)]),
  );
  const byAgent = Array.from(assigned, (row) => row && shares.get(row));
  if (byAgent.reduce((pairs, row) => pairs + (row?.size ?? 0), 0) > LIMITS.pairs) throw tooManyPairs();
  return {
    allocation: fromRatios(byAgent),
    cellOf: (agent, object) =>
      (header && object !== undefined
        ? assigned[agent]?.cells[header.indexOf(object)]
        : byAgent[agent]?.get(object!)?.at) ?? assigned[agent]?.keys[0],
  };
}

export function readAllocation(
  { scope }: Resolver,
  sources: Sources,
  clause: Source,
): WrittenAllocation | undefined {
  if (scope.mayLack('agent') || scope.mayLack('object')) return scope.reporter.spoil();
  const read = sources.read(clause, readShares);
  if (!read) return undefined;
  const rows = Array.from<unknown, Map<number, Ratio> | undefined>(scope.agent.names, () => undefined);
  for (const { agent, object, share } of read.content.entries) {
    (rows[read.agent.plain(agent)] ??= new Map()).set(read.object.plain(object), share);
  }
  return { allocation: fromRatios(rows), cellOf: () => undefined };
}

/** The grammar lets any row go without its colon and commas, since the header of a matrix does. */
function wellFormed(reporter: Reporter, rows: readonly ShareRow[]): ShareRow[] {
  const { text } = reporter;
  let secondHalf: ShareRow | undefined;
  return rows.filter((row, index) => {
    const { keys, colon, keyCommas } = row;
    if (colon && keyCommas.length >= keys.length - 1) return true;
    if (row === secondHalf) return false;
    const broken = rows[index + 1] && brokenRow(text, row, rows[index + 1], 'allocation');
    if (broken) {
      secondHalf = rows[index + 1];
      return reporter.error(broken, broken.code, broken.message, broken.repairs);
    }
    const gap = keys.slice(0, -1).find(({ end }, at) => !text.slice(end, keys[at + 1].start).includes(','));
    const sign = colon ? ',' : ':';
    const repairs = gap && [insertion(`Put ${sign} after ${gap.text}`, gap.end, sign)];
    if (colon) return reporter.error(keys[1], 'syntax', 'Put commas between the agents of a row.', repairs);
    return reporter.error(
      row,
      'syntax',
      'This row has no colon. A row starts with its agent and a colon, as in 1: a.',
      repairs,
    );
  });
}

/** A first row with no colon, unless it starts with an agent, and so has only lost its colon. */
function isHeader({ scope }: Resolver, [{ colon, keys }]: readonly ShareRow[]): boolean {
  const name = unquote(keys[0].text);
  return (
    !colon && (scope.object.index.exact(name) !== undefined || scope.agent.index.exact(name) === undefined)
  );
}

/** The object of each column; `undefined` where its name is unknown. */
function columnsOf({ scope }: Resolver, { keys }: ShareRow): (number | undefined)[] {
  const seen = new Set<number>();
  return keys.flatMap((key): readonly (number | undefined)[] => {
    const objects = scope.idsOf('object', key);
    const repeated = objects.find((object) => seen.size === seen.add(object).size);
    if (repeated !== undefined)
      scope.reporter.error(key, 'duplicate', `${quote(scope.object.names[repeated])} has two columns.`);
    return objects.length > 0 ? objects : [undefined];
  });
}

function matrixRow(
  { scope: { reporter } }: Resolver,
  row: ShareRow,
  columns: readonly (number | undefined)[],
  values: Map<string, Ratio>,
): Row {
  const shares: Row = new Map();
  const named = row.cells.find((cell) => cell.share || cell.last !== undefined);
  if (named) {
    reporter.error(
      named,
      'not-a-number',
      'The first row has no colon, so this is a matrix, and its rows hold only numbers.',
    );
  } else if (row.commas.length > 0 && row.commas.length < row.cells.length - 1) {
    reporter.error(
      row,
      'not-a-number',
      'Separate the numbers of a row by spaces, and write decimals with a point: 0.5.',
    );
  } else if (row.cells.length !== columns.length) {
    if (columns.includes(undefined)) return shares;
    reporter.error(
      row,
      'bad-row',
      `This row needs one number for each of the ${columns.length} columns, and has ${row.cells.length}.`,
    );
  } else {
    row.cells.forEach((cell, column) => {
      const key = reporter.text.slice(cell.start, cell.end);
      const share = values.get(key) ?? valueOf(cell, reporter);
      if (share && values.size < MOST_SHARED) values.set(key, share);
      if (share?.n && columns[column] !== undefined) shares.set(columns[column], share);
    });
  }
  return shares;
}

function sparseRow(resolver: Resolver, { cells, commas }: ShareRow): Row {
  const { reporter, object: nameTable } = resolver.scope;
  const shares: Row = new Map();
  const number = cells.find(isNumber);
  if (number) {
    const message =
      'A share needs its object, as in a = 1/2. For a matrix, start with a row of objects that has no colon.';
    const edits = cells.flatMap((cell, at) => {
      const object = cells[at - 1];
      const follows = object && isNumber(cell) && !isNumber(object) && !object.share;
      return follows ? { start: object.end, end: cell.start, text: ' = ' } : [];
    });
    const repairs = edits.length > 0 ? [{ title: 'Put = between them', edits }] : [];
    return reporter.error(number, 'bad-row', message, repairs) ?? shares;
  }
  if (commas.length < cells.length - 1) {
    const gap = cells.findIndex(
      (cell, index) => !reporter.text.slice(cell.end, cells[index + 1].start).includes(','),
    );
    const repairs = [
      replacement('Put a comma between them', { start: cells[gap].end, end: cells[gap].end }, ','),
    ];
    return (
      reporter.error(
        cells[gap + 1],
        'bad-row',
        'Put a comma before this. For a matrix, start with a row of objects that has no colon.',
        repairs,
      ) ?? shares
    );
  }
  if (cells.length === 1 && isReserved(cells[0]) && cells[0].text === 'none' && !cells[0].share)
    return shares;
  for (const cell of cells) {
    const share = cell.share ? valueOf(cell.share, reporter) : SURE;
    const at = { start: cell.start, end: cell.end };
    const objects = idsOrMembers(resolver, 'object', cell);
    const repeated = objects.find((object) => shares.has(object));
    if (repeated !== undefined)
      reporter.error(
        spanOf(cell),
        'duplicate',
        `${quote(nameTable.names[repeated])} is written twice in this row.`,
      );
    if (share) for (const object of objects) shares.set(object, { n: share.n, d: share.d, at });
  }
  return shares;
}

function isNumber({ negative, percent, denominator, text }: Cell): boolean {
  return negative || percent || denominator !== undefined || /^\d*\./.test(text);
}
