import type { Entries, OwnerEntry } from '../../data/types.js';
import { quote } from '../../engine/names.js';
import type { Ownership } from '../../engine/model/problem.js';
import type { OwnerRow } from '../../syntax/tree.js';
import { assignRows, idsOrMembers } from './rows.js';
import type { Resolver } from './rows.js';
import { isReserved } from '../names/scope.js';
import type { Read } from '../sources/sources.js';

interface Room {
  readonly capacity: Int32Array;
  readonly demand: Int32Array;
}

/** Who owns what. Nobody owns more than her demand, and no object has more owners than seats. */
export function resolveOwners(
  resolver: Resolver,
  { capacity, demand }: Room,
  rows: readonly OwnerRow[],
  file?: Read<Entries<OwnerEntry>>,
): Ownership[] {
  const { scope } = resolver;
  const owners: Ownership[] = [];
  const tenants = new Int32Array(capacity.length);
  const owned = new Map<number, Set<number>>();
  /** Records it, or says why it cannot be. */
  const own = (agent: number, object: number): string | undefined => {
    const hers = owned.get(agent) ?? new Set();
    const [who, what] = [quote(scope.agent.names[agent]), quote(scope.object.names[object])];
    if (hers.has(object)) return `${who} is named twice as an owner of ${what}.`;
    if (hers.size >= demand[agent]) return `${who} owns more objects than her demand of ${demand[agent]}.`;
    if (++tenants[object] > capacity[object])
      return `${what} has more owners than its capacity of ${capacity[object]}.`;
    owned.set(agent, hers.add(object));
    owners.push({ agent, object });
    return undefined;
  };

  const entries = file?.content.entries ?? [];
  const inFile = new Set(entries.map(({ agent }) => file!.agent.plain(agent)));
  const assigned = assignRows(resolver, 'agent', rows, (agent) => inFile.has(agent));
  for (const entry of entries) {
    const agent = file!.agent.plain(entry.agent);
    const message = assigned[agent] ? undefined : own(agent, file!.object.plain(entry.object));
    if (message)
      scope.reporter.inData(file!.origin, {
        severity: 'error',
        code: 'bad-owner',
        message,
        cell: entry.cell,
      });
  }
  const objectsOf = new Map(
    rows.map((row) => {
      const nothing =
        row.objects.length === 1 && isReserved(row.objects[0]) && row.objects[0].text === 'none';
      return [row, nothing ? [] : row.objects.flatMap((name) => idsOrMembers(resolver, 'object', name))];
    }),
  );
  assigned.forEach((row, agent) => {
    for (const object of (row && objectsOf.get(row)) ?? []) {
      const message = own(agent, object);
      if (!message) continue;
      scope.reporter.error(row!, 'bad-owner', message);
      objectsOf.delete(row!);
      break;
    }
  });
  return owners;
}
