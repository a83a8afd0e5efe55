import { readOwners } from '../../data/index.js';
import type { Entries, OwnerEntry } from '../../data/types.js';
import { groupBy } from '../../engine/algorithms/group-by.js';
import type { Ownership } from '../../engine/model/problem.js';
import { quote } from '../../engine/names.js';
import type { NamesRow } from '../../syntax/tree.js';
import { isReserved } from '../names/scope.js';
import { need } from './common/plain-names.js';
import { assignRows, idsOrMembers } from './common/rows.js';
import type { Draft, TableDescription, TableInput } from './table.js';
import { gradeText, seatIndex } from '../../engine/pools/layout.js';

export const owners: TableDescription<NamesRow, Entries<OwnerEntry>> = {
  keyword: 'owners',
  help: 'Tenants: with `1: a`, agent 1 comes first at `a`, and it is acceptable to her.',
  purpose: 'What agents have already. Nobody ends up with less.',
  read: readOwners,
  resolve: (input, earlier) => ({ owners: resolveOwners(input, earlier) }),

  fields: ['owners'],
  fromData(data, { agents, objects }, { capacity, grades, demand }) {
    const owned = agents.table(data.owners, 'owners', (names, where) => objects.several(names, where));
    const free = Array.from(grades?.seats ?? capacity!);
    const owners = [...owned].flatMap(([agent, hers]) => {
      need(
        hers.length <= demand![agent],
        'owners',
        `${quote(agents.names[agent])} owns more objects than her demand.`,
      );
      for (const object of hers)
        need(
          free[seatIndex({ grades }, object, agent)]-- > 0,
          'owners',
          `${quote(objects.names[object])} has more owners than seats.`,
        );
      return hers.map((object) => ({ agent, object }));
    });
    return { owners };
  },

  print: ({ owners }, { agents, objects }) =>
    Array.from(
      groupBy(owners, ({ agent }) => agent),
      ([agent, hers]) => `${agents[agent]}: ${hers.map(({ object }) => objects[object]).join(', ')}`,
    ),

  encode(out, { owners }, { agentNumber, objectNumber }) {
    const pairs = owners.map(({ agent, object }) => [agentNumber[agent], objectNumber[object]]);
    for (const value of pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1]).flat()) out.number(value);
  },
};

/** Who owns what. Nobody owns more than her demand, and no object has more owners than seats. */
function resolveOwners(
  { resolver, rows, file }: TableInput<NamesRow, Entries<OwnerEntry>>,
  { capacity, grades, demand }: Draft,
): Ownership[] {
  const { scope } = resolver;
  const owners: Ownership[] = [];
  const seats = grades?.seats ?? capacity!;
  const tenants = new Int32Array(seats.length);
  const owned = new Map<number, Set<number>>();
  /** Records it, or says why it cannot be. */
  const own = (agent: number, object: number): string | undefined => {
    const hers = owned.get(agent) ?? new Set();
    const [who, what] = [quote(scope.agent.names[agent]), quote(scope.object.names[object])];
    if (hers.has(object)) return `${who} is named twice as an owner of ${what}.`;
    if (hers.size >= demand![agent]) return `${who} owns more objects than her demand of ${demand![agent]}.`;
    const at = seatIndex({ grades }, object, agent);
    if (++tenants[at] > seats[at])
      return `${what} has more owners than its capacity of ${seats[at]}${grades ? ` in ${gradeText(grades, grades.of[agent])}` : ''}.`;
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
      const nothing = row.names.length === 1 && isReserved(row.names[0]) && row.names[0].text === 'none';
      return [row, nothing ? [] : row.names.flatMap((name) => idsOrMembers(resolver, 'object', name))];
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
