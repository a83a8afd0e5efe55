import { readOwners } from '../../data/index.js';
import type { Entries, OwnerEntry } from '../../data/types.js';
import type { Ownership } from '../../engine/model/problem.js';
import { quote } from '../../engine/names.js';
import type { NamesRow } from '../../syntax/tree.js';
import { encodePlaces, placeRows, resolvePlaces } from './common/places.js';
import { need } from './common/plain-names.js';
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

  print: ({ owners }, names) => placeRows(owners, names),
  encode: (out, { owners }, numbering) => encodePlaces(out, owners, numbering),
};

/** Who owns what. Nobody owns more than her demand, and no object has more owners than seats. */
function resolveOwners(
  input: TableInput<NamesRow, Entries<OwnerEntry>>,
  { capacity, grades, demand }: Draft,
): Ownership[] {
  const { scope } = input.resolver;
  const seats = grades?.seats ?? capacity!;
  const tenants = new Int32Array(seats.length);
  return resolvePlaces(input, 'bad-owner', ({ agent, object }, hers) => {
    const [who, what] = [quote(scope.agent.names[agent]), quote(scope.object.names[object])];
    if (hers.has(object)) return `${who} is named twice as an owner of ${what}.`;
    if (hers.size >= demand![agent]) return `${who} owns more objects than her demand of ${demand![agent]}.`;
    const at = seatIndex({ grades }, object, agent);
    if (++tenants[at] > seats[at])
      return `${what} has more owners than its capacity of ${seats[at]}${grades ? ` in ${gradeText(grades, grades.of[agent])}` : ''}.`;
    return undefined;
  });
}
