import type { GroupEntry } from '../../data/readers/groups.js';
import { readClashes } from '../../data/index.js';
import type { Entries } from '../../data/types.js';
import type { GroupRow } from '../../syntax/tree.js';
import { encodeSets, plainSets, resolveSets, setRows } from './common/groups.js';
import type { TableDescription } from './table.js';

export const clashes: TableDescription<GroupRow, Entries<GroupEntry>> = {
  keyword: 'clashes',
  help: 'Nobody gets two objects of one row: `a, b, c`. With `clashes by "Slot"`, nobody gets two with the same value in that column.',
  purpose: 'Objects of which nobody gets two.',
  clauses: ['by'],
  read: readClashes,
  resolve: (input) => ({ clashes: largest(resolveSets('object', input).map(({ members }) => members)) }),

  fields: ['clashes'],
  fromData: (data, { objects }) => ({ clashes: largest(plainSets(data.clashes, 'clashes', objects)) }),

  print: ({ clashes }, { objects }) => setRows(clashes, objects),
  encode: (out, { clashes }, { objectNumber }) => encodeSets(out, clashes, objectNumber),
};

/** A clash within another says nothing more, and would count as an overlap. */
function largest(sets: readonly number[][]): number[][] {
  const keptWith = new Map<number, Set<number>[]>();
  return [...sets]
    .sort((a, b) => b.length - a.length)
    .filter((members) => {
      if (keptWith.get(members[0])?.some((kept) => members.every((object) => kept.has(object)))) return false;
      const kept = new Set(members);
      for (const object of members) keptWith.set(object, [...(keptWith.get(object) ?? []), kept]);
      return true;
    });
}
