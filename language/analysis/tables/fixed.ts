import { readOwners } from '../../data/index.js';
import type { Entries, OwnerEntry } from '../../data/types.js';
import { groupBy } from '../../engine/algorithms/group-by.js';
import type { Ownership } from '../../engine/model/problem.js';
import { quote } from '../../engine/names.js';
import { gradeOf, gradeText, seatsIn } from '../../engine/pools/layout.js';
import { counted } from '../../engine/text/numbers.js';
import type { NamesRow } from '../../syntax/tree.js';
import { encodePlaces, placeRows, resolvePlaces } from './common/places.js';
import { need } from './common/plain-names.js';
import type { Draft, TableDescription } from './table.js';

export const fixed: TableDescription<NamesRow, Entries<OwnerEntry>> = {
  keyword: 'fixed',
  help: 'Places that are settled: with `1: a`, agent 1 gets `a` under every mechanism, whatever the lists say. It takes a seat.',
  purpose: 'Places that are settled, whatever the lists say.',
  read: readOwners,

  resolve(input, { demand, clashes }) {
    const { agent: agents, object: objects } = input.resolver.scope;
    const whyNot = ({ agent, object }: Ownership, hers: ReadonlySet<number>): string | undefined => {
      const [who, what] = [quote(agents.names[agent]), quote(objects.names[object])];
      if (hers.has(object)) return `${who}'s fixed place at ${what} is given twice.`;
      if (hers.size >= demand![agent])
        return `${who} has more fixed places than her demand of ${demand![agent]}.`;
      const other = clashingWith(object, hers, clashes);
      return other === undefined
        ? undefined
        : `${who}'s fixed places at ${what} and ${quote(objects.names[other])} clash.`;
    };
    return { fixed: resolvePlaces(input, 'bad-fixed-place', whyNot) };
  },

  review({ resolver: { scope }, statements: [statement] }, draft) {
    if (!statement) return;
    const at = { start: statement.start, end: statement.start + statement.table.length };
    for (const message of stretches(draft, scope.object.names))
      scope.reporter.add('warning', at, 'stretched', message);
  },

  fields: ['fixed'],
  fromData(data, { agents, objects }, { demand, clashes }) {
    const given = agents.table(data.fixed, 'fixed', (names, where) => objects.several(names, where));
    const fixed = [...given].flatMap(([agent, hers]) => {
      const who = quote(agents.names[agent]);
      need(hers.length <= demand![agent], 'fixed', `${who} has more fixed places than her demand.`);
      const clash = hers.some((object) => clashingWith(object, hers, clashes) !== undefined);
      need(!clash, 'fixed', `${who} has fixed places that clash.`);
      return hers.map((object) => ({ agent, object }));
    });
    return { fixed };
  },

  print: ({ fixed = [] }, names) => placeRows(fixed, names),
  encode: (out, { fixed = [] }, numbering) => encodePlaces(out, fixed, numbering),
};

function clashingWith(
  object: number,
  others: Iterable<number>,
  clashes: Draft['clashes'] = [],
): number | undefined {
  return [...others].find(
    (other) => other !== object && clashes.some((clash) => clash.includes(object) && clash.includes(other)),
  );
}

/** A sentence for each object, grade and quota that has too few seats for its fixed places and the owners who remain. */
function* stretches(draft: Draft, names: readonly string[]): Iterable<string> {
  const { fixed = [], owners = [], quotas = [], capacity, grades } = draft;
  const settled = new Set(fixed.map(({ agent }) => agent));
  const places = [...fixed, ...owners.filter(({ agent }) => !settled.has(agent))];
  const excess = (what: string, seats: number, held: readonly Ownership[]): string[] =>
    held.length > seats && held.some(({ agent }) => settled.has(agent))
      ? [`${what} has ${counted(seats, 'seat')}, and stretches to ${held.length} to hold its fixed places.`]
      : [];
  const at = groupBy(places, ({ object }) => object);
  for (const [object, held] of at) {
    for (const [grade, inGrade] of groupBy(held, ({ agent }) => gradeOf(draft, agent))) {
      const what = quote(names[object]) + (grades ? ` in ${gradeText(grades, grade)}` : '');
      yield* excess(what, seatsIn({ ...draft, objects: names, capacity: capacity! }, object, grade), inGrade);
    }
  }
  for (const { objects, seats } of quotas) {
    const held = objects.flatMap((object) => at.get(object) ?? []);
    yield* excess(`The quota that covers ${quote(names[objects[0]])}`, seats, held);
  }
}
