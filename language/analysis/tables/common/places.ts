/** What the tables of agents and their objects share. */
import type { Entries, OwnerEntry } from '../../../data/types.js';
import { groupBy } from '../../../engine/algorithms/group-by.js';
import type { Ownership } from '../../../engine/model/problem.js';
import type { NamesRow } from '../../../syntax/tree.js';
import { isReserved } from '../../names/scope.js';
import type { Sides, TableInput } from '../table.js';
import type { Encoder, Numbering } from './encoding.js';
import { assignRows, idsOrMembers } from './rows.js';

/** `whyNot` says why an agent cannot have a place beside those that she has so far. */
export function resolvePlaces(
  { resolver, rows, file }: TableInput<NamesRow, Entries<OwnerEntry>>,
  code: string,
  whyNot: (place: Ownership, hers: ReadonlySet<number>) => string | undefined,
): Ownership[] {
  const { scope } = resolver;
  const places: Ownership[] = [];
  const held = new Map<number, Set<number>>();
  /** Records it, or says why it cannot be. */
  const place = (agent: number, object: number): string | undefined => {
    const hers = held.get(agent) ?? new Set();
    const message = whyNot({ agent, object }, hers);
    if (message) return message;
    held.set(agent, hers.add(object));
    places.push({ agent, object });
    return undefined;
  };

  const entries = file?.content.entries ?? [];
  const inFile = new Set(entries.map(({ agent }) => file!.agent.plain(agent)));
  const assigned = assignRows(resolver, 'agent', rows, (agent) => inFile.has(agent));
  for (const entry of entries) {
    const agent = file!.agent.plain(entry.agent);
    const message = assigned[agent] ? undefined : place(agent, file!.object.plain(entry.object));
    if (message)
      scope.reporter.inData(file!.origin, {
        severity: 'error',
        code,
        message,
        cell: entry.cell,
      });
  }
  const objectsOf = new Map(
    rows.map((row) => {
      const nothing = row.names.length === 1 && isReserved(row.names[0]) && row.names[0].text === 'none';
      return [row, nothing ? [] : row.names.flatMap((name) => idsOrMembers(resolver, 'object', name))];
    }),
  );
  assigned.forEach((row, agent) => {
    for (const object of (row && objectsOf.get(row)) ?? []) {
      const message = place(agent, object);
      if (!message) continue;
      scope.reporter.error(row!, code, message);
      objectsOf.delete(row!);
      break;
    }
  });
  return places;
}

export function placeRows(
  places: readonly Ownership[],
  { agents, objects }: Sides<readonly string[]>,
): string[] {
  return Array.from(
    groupBy(places, ({ agent }) => agent),
    ([agent, hers]) => `${agents[agent]}: ${hers.map(({ object }) => objects[object]).join(', ')}`,
  );
}

export function encodePlaces(
  out: Encoder,
  places: readonly Ownership[],
  { agentNumber, objectNumber }: Numbering,
): void {
  const pairs = places.map(({ agent, object }) => [agentNumber[agent], objectNumber[object]]);
  for (const value of pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1]).flat()) out.number(value);
}
