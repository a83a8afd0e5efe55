import type { CountEntry, Entries, QuotaEntry } from '../../data/types.js';
import type { Quota } from '../../engine/model/build-problem.js';
import { quote } from '../../engine/names.js';
import { wholeText } from '../../engine/text/numbers.js';
import type { CountRow } from '../../syntax/tree.js';
import { valueOf } from '../numerals.js';
import { fileNameOf } from '../sources/data-cache.js';
import type { Reporter } from '../reporter.js';
import { assignRows, idsOrMembers } from './rows.js';
import type { Resolver } from './rows.js';
import { isReserved } from '../names/scope.js';
import type { Read } from '../sources/sources.js';

/** More than can ever be used, and still a 32-bit integer. */
const PLENTY = 1_000_000_000;

const KINDS = {
  capacity: { side: 'object', least: 0 },
  quota: { side: 'object', least: 0 },
  demand: { side: 'agent', least: 1 },
} as const;

type Kind = keyof typeof KINDS;

/** What is wrong with a count, if anything. */
function complaint(
  kind: Kind,
  count: number,
): { severity: 'error' | 'warning'; code: string; message: string } | undefined {
  if (!(count >= KINDS[kind].least)) {
    return {
      severity: 'error',
      code: 'bad-count',
      message: `A ${kind} is a whole number, ${KINDS[kind].least} or more.`,
    };
  }
  if (count <= PLENTY) return undefined;
  return {
    severity: 'warning',
    code: 'huge-count',
    message: `This ${kind} counts as ${wholeText(PLENTY)}, which is more than can be used.`,
  };
}

function writtenCount(kind: Kind, { count }: CountRow, reporter: Reporter): number {
  const value = valueOf(count, reporter);
  if (!value) return PLENTY;
  const number = value.d === 1n && !count.percent ? Number(value.n) : NaN;
  const fault = complaint(kind, number);
  if (fault) reporter.add(fault.severity, count, fault.code, fault.message);
  // What is refused counts as plenty, so that it causes no more errors.
  return fault ? PLENTY : number;
}

/** Every capacity, or every demand. */
export function resolveCounts(
  resolver: Resolver,
  kind: 'capacity' | 'demand',
  rows: readonly CountRow[],
  file?: Read<Entries<CountEntry>>,
): Int32Array {
  const { reporter } = resolver.scope;
  const { side } = KINDS[kind];
  const { names } = resolver.scope[side];
  const fromFile = new Map<number, number>();
  for (const { id, count, cell } of file?.content.entries ?? []) {
    const fault = complaint(kind, count);
    if (fault) reporter.inData(file!.origin, { ...fault, cell });
    fromFile.set(file![side].plain(id), Math.min(count, PLENTY));
  }
  const assigned = assignRows(resolver, side, rows, (id) => fromFile.has(id));
  const written = new Map(rows.map((row) => [row, writtenCount(kind, row, reporter)]));
  return Int32Array.from(names, (name, id) => {
    const count = assigned[id] ? written.get(assigned[id]) : fromFile.get(id);
    if (count === undefined && file && kind === 'capacity' && !reporter.failed) {
      const message = `${fileNameOf(file.origin.uri)} gives no capacity for ${quote(name)}, so it has 1 seat. Check its spelling.`;
      reporter.add('warning', file.origin.clause, 'no-capacity', message);
    }
    return count ?? 1;
  });
}

/** A row's objects share its seats. A written quota replaces those of the file that it overlaps. */
export function resolveQuotas(
  resolver: Resolver,
  rows: readonly CountRow[],
  file?: Read<Entries<QuotaEntry>>,
): Quota[] {
  const { reporter, object: roll } = resolver.scope;
  const taken = new Set<number>();
  const overlap = (objects: readonly number[]): string | undefined => {
    const shared = objects.filter((object) => taken.size === taken.add(object).size);
    return shared.length === 0
      ? undefined
      : `${quote(roll.names[shared[0]])} is in two quotas. An object may be in only one.`;
  };
  const isRest = (key: CountRow['keys'][number]): boolean => isReserved(key) && key.text === 'rest';
  const quotas = rows.map((row) => {
    const objects = [
      ...new Set(row.keys.flatMap((key) => (isRest(key) ? [] : idsOrMembers(resolver, 'object', key)))),
    ];
    const message = overlap(objects);
    if (message) reporter.error(row, 'duplicate', message);
    return { objects, seats: writtenCount('quota', row, reporter) };
  });
  const replaced = new Set(taken);
  for (const entry of file?.content.entries ?? []) {
    const objects = entry.objects.map((id) => file!.object.plain(id));
    if (objects.some((object) => replaced.has(object))) continue;
    const message = overlap(objects);
    if (message)
      reporter.inData(file!.origin, { severity: 'error', code: 'duplicate', message, cell: entry.cell });
    quotas.push({ objects, seats: Math.min(entry.seats, PLENTY) });
  }
  rows.forEach((row, index) => {
    const { objects } = quotas[index];
    if (row.keys.some(isRest))
      for (const object of roll.names.keys()) if (taken.size < taken.add(object).size) objects.push(object);
    if (objects.length === 0 && !reporter.failed)
      reporter.add('warning', row, 'unused-row', 'This quota has no objects.');
  });
  return quotas.filter(({ objects }) => objects.length > 0);
}
