import { reservesReader } from '../../data/index.js';
import type { Portion } from '../../data/readers/reserves.js';
import type { Entries, LabelledEntry } from '../../data/types.js';
import type { Reserve, Reserves } from '../../engine/model/seats.js';
import { quote, spell } from '../../engine/names.js';
import { excessOf } from '../../engine/pools/layout.js';
import { ratio } from '../../engine/ratio.js';
import type { AmountRow } from '../../syntax/tree.js';
import { listAt, need } from './common/plain-names.js';
import { ONE_PLACE, resolveReserves, sizeOf } from './common/reserve-rows.js';
import type { TableDescription } from './table.js';

export const reserves: TableDescription<AmountRow, Entries<LabelledEntry<Portion>>> = {
  keyword: 'reserves',
  help: 'Seats at which a class comes first: `a: staff = 2, low-income = 30%`, rounded down, in each grade. What it leaves goes to others. They are tried first, so they are a guaranteed least. `reserves (first: open)` makes them extra.',
  purpose: 'Seats at which a class comes first.',
  clauses: ['options'],
  readerFor: (_, { scope }) => reservesReader((text) => scope.classNames.match(text).length > 0),
  resolve: (input, earlier) => ({ reserves: resolveReserves(input, earlier) }),

  fields: ['reserves', 'openSeatsFirst'],
  fromData(data, { agents, objects }, { capacity, grades, demand }) {
    const { openSeatsFirst = false } = data;
    need(typeof openSeatsFirst === 'boolean', 'openSeatsFirst', 'this must be true or false.');
    const given = objects.table(data.reserves, 'reserves', (list, field) =>
      listAt(list, field).map((reserve, index): Reserve => {
        const where = `${field}[${index}]`;
        need(typeof reserve?.name === 'string' && reserve.name !== '', where, 'a reserve needs a name.');
        const { name, seats, percent } = reserve;
        const amount = seats ?? percent!;
        need(
          (seats === undefined) !== (percent === undefined) && Number.isFinite(amount),
          where,
          'give either seats or percent, as a number.',
        );
        const size = sizeOf({
          value: ratio(BigInt(Math.round(amount * 1e6)), 1_000_000n),
          percent: seats === undefined,
        });
        need(typeof size !== 'string', where, size as string);
        return {
          name,
          size,
          members: Int32Array.from(agents.distinct(reserve.agents, `${where}.agents`)).sort(),
        };
      }),
    );
    if ([...given.values()].every((its) => its.length === 0)) return {};
    need(
      Array.from(demand!).every((each) => each === 1),
      'reserves',
      ONE_PLACE,
    );
    for (const [object, its] of given) {
      const excess = excessOf({ objects: objects.names, capacity: capacity!, grades }, object, its);
      need(excess === undefined, 'reserves', excess!);
    }
    return {
      reserves: { at: objects.names.map((_, object) => given.get(object) ?? []), openFirst: openSeatsFirst },
    };
  },

  printHead({ reserves, objects }, { agents }) {
    const classes = new Map(
      Array.from(classNames(reserves, objects), ([{ members }, name]) => [name, members]),
    );
    return {
      before: Array.from(
        classes,
        ([name, members]) =>
          `class ${name} = ${Array.from(members, (agent) => agents[agent]).join(', ') || '{}'}`,
      ),
      clauses: reserves?.openFirst ? '(first: open)' : undefined,
    };
  },

  print({ reserves, objects: plain }, { objects }) {
    const names = classNames(reserves, plain);
    return (reserves?.at ?? []).flatMap((its, object) =>
      its.length === 0
        ? []
        : `${objects[object]}: ${its.map((each) => `${names.get(each)} = ${sizeText(each)}`).join(', ')}`,
    );
  },

  encode(out, { reserves }, { objects, agentNumber }) {
    if (!reserves) return;
    out.number(Number(reserves.openFirst));
    // A city's schools share a few classes, so each is written out only where it first occurs.
    const numberOf = new Map<Int32Array, number>();
    const numbers = new Map<string, number>();
    for (const object of objects) {
      out.number(reserves.at[object].length);
      for (const { size, members } of reserves.at[object]) {
        out.text(typeof size === 'number' ? `${size}` : `${size.n}/${size.d}`);
        const list = numberOf.has(members) ? undefined : members.map((agent) => agentNumber[agent]).sort();
        const isNew = list && !numbers.has(list.join());
        if (isNew) numbers.set(list.join(), numbers.size);
        if (list) numberOf.set(members, numbers.get(list.join())!);
        out.number(numberOf.get(members)!);
        if (isNew) out.list(list);
      }
    }
  },
};

/** A share as a percentage where that is exact. */
function sizeText({ size }: Reserve): string {
  if (typeof size === 'number') return `${size}`;
  return (size.n * 1_000_000n) % size.d === 0n
    ? `${Number((size.n * 1_000_000n) / size.d) / 10_000}%`
    : `${size.n}/${size.d}`;
}

/** What each reserve's class is called in print. One that differs between objects gets a longer name. */
function classNames(reserves: Reserves | undefined, objects: readonly string[]): Map<Reserve, string> {
  const first = new Map<string, Int32Array>();
  const names = new Map<Reserve, string>();
  reserves?.at.forEach((its, object) => {
    for (const reserve of its) {
      const { name, members } = reserve;
      if (!first.has(name)) first.set(name, members);
      names.set(reserve, first.get(name) === members ? spell(name) : quote(`${name} at ${objects[object]}`));
    }
  });
  return names;
}
