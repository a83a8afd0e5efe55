import { readQuotas } from '../../data/index.js';
import type { Entries, QuotaEntry } from '../../data/types.js';
import type { Quota } from '../../engine/model/build-problem.js';
import { NOTHING } from '../../engine/model/problem.js';
import { quote } from '../../engine/names.js';
import type { CountRow } from '../../syntax/tree.js';
import { isReserved } from '../names/scope.js';
import { PLENTY, plainCount, writtenCount } from './common/counts.js';
import type { CountKind } from './common/counts.js';
import { listAt } from './common/plain-names.js';
import { idsOrMembers } from './common/rows.js';
import type { TableDescription, TableInput } from './table.js';

const QUOTA: CountKind = { table: 'quotas', noun: 'quota', least: 0 };

export const quotas: TableDescription<CountRow, Entries<QuotaEntry>> = {
  keyword: 'quotas',
  help: 'Seats that several objects have between them: `a, b, c: 3`.',
  purpose: 'Seats that several objects have between them.',
  read: readQuotas,
  resolve: (input) => ({ quotas: resolveQuotas(input) }),

  fields: ['quotas'],
  fromData({ quotas = [] }, { objects }) {
    const inQuotas = new Set<number>();
    return {
      quotas: listAt(quotas, 'quotas').map((quota, index) => ({
        objects: objects.distinct(quota?.objects, `quotas[${index}].objects`, inQuotas),
        seats: plainCount(QUOTA)(quota.seats, `quotas[${index}].seats`),
      })),
    };
  },

  print: ({ quotaOf, quotaSeats }, { objects }) =>
    Array.from(
      quotaSeats,
      (seats, quota) => `${objects.filter((_, object) => quotaOf[object] === quota).join(', ')}: ${seats}`,
    ),

  encode(out, { quotaOf, quotaSeats }, { objects }) {
    const firstObject = new Map<number, number>();
    objects.forEach((object, number) => {
      const quota = quotaOf[object];
      if (quota === NOTHING) return;
      if (!firstObject.has(quota)) firstObject.set(quota, number);
      for (const value of [number, firstObject.get(quota)!, quotaSeats[quota]]) out.number(value);
    });
  },
};

/** A row's objects share its seats. A written quota replaces those of the file that it overlaps. */
function resolveQuotas({ resolver, rows, file }: TableInput<CountRow, Entries<QuotaEntry>>): Quota[] {
  const {
    reporter,
    object: { names },
  } = resolver.scope;
  const taken = new Set<number>();
  const overlap = (objects: readonly number[]): string | undefined => {
    const shared = objects.filter((object) => taken.size === taken.add(object).size);
    return shared.length === 0
      ? undefined
      : `${quote(names[shared[0]])} is in two quotas. An object may be in only one.`;
  };
  const isRest = (key: CountRow['keys'][number]): boolean => isReserved(key) && key.text === 'rest';
  const quotas = rows.map((row) => {
    const objects = [
      ...new Set(row.keys.flatMap((key) => (isRest(key) ? [] : idsOrMembers(resolver, 'object', key)))),
    ];
    const message = overlap(objects);
    if (message) reporter.error(row, 'duplicate', message);
    const name = row.keys.length === 1 ? resolver.scope.classNamed(row.keys[0])?.name : undefined;
    return { objects, seats: writtenCount(QUOTA, row, reporter), name };
  });
  const replaced = new Set(taken);
  for (const entry of file?.content.entries ?? []) {
    const objects = entry.objects.map((id) => file!.object.plain(id));
    if (objects.some((object) => replaced.has(object))) continue;
    const message = overlap(objects);
    if (message)
      reporter.inData(file!.origin, { severity: 'error', code: 'duplicate', message, cell: entry.cell });
    quotas.push({ objects, seats: Math.min(entry.seats, PLENTY), name: entry.name });
  }
  rows.forEach((row, index) => {
    const { objects } = quotas[index];
    if (row.keys.some(isRest))
      for (const object of names.keys()) if (taken.size < taken.add(object).size) objects.push(object);
    if (objects.length === 0 && !reporter.failed)
      reporter.add('warning', row, 'unused-row', 'This quota has no objects.');
  });
  return quotas.filter(({ objects }) => objects.length > 0);
}
