import { groupBy } from '../../engine/algorithms/group-by.js';
import { looseKey } from '../match.js';
import { distinctCells } from '../sheet/column-values.js';
import { distinctIn, isNumeric } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { GROUPS } from '../sheet/vocabulary.js';
import type { Attribute, Roster } from '../types.js';

/** A table with a row for each group, and the column of the objects' own file that says which group each is in. */
export interface GroupJoin {
  readonly column: Column;
  readonly attribute: Attribute;
  /** The objects' names, by the `looseKey` of their group. */
  readonly members: ReadonlyMap<string, readonly string[]>;
}

/** Numbers agree by chance, so there the headings must agree too. */
export function findGroupJoin(sheet: Sheet, { names, attributes }: Roster): GroupJoin | undefined {
  const objects = new Set(names.map(looseKey));
  const keyed = sheet.columns
    .slice(0, 20)
    .filter((column) => distinctIn(sheet, column) === sheet.rows.length);
  for (const attribute of attributes.slice(0, 50)) {
    const members = groupBy(names.keys(), (member) => looseKey(attribute.text(member)));
    members.delete('');
    if (members.size === names.length && [...members.keys()].every((key) => objects.has(key))) continue;
    const column = keyed.find((each) => {
      const alike = each.words.some((word) => GROUPS.has(word)) && GROUPS.occurIn(attribute.column.words);
      if (isNumeric(each) && !alike && !(each === sheet.columns[0] && GROUPS.occurIn(attribute.column.words)))
        return false;
      const keys = distinctCells(sheet, sheet.rows, [each]).texts.map(looseKey);
      return keys.filter((key) => members.has(key)).length * 2 > Math.min(keys.length, members.size);
    });
    if (!column) continue;
    const named = Array.from(members, ([key, group]) => [key, group.map((member) => names[member])] as const);
    return { column, attribute, members: new Map(named) };
  }
  return undefined;
}
