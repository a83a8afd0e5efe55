/** What the text says of its classes, as plain data for a report that states the policy. */
import { unquote } from '../syntax/lexemes.js';
import type { Condition, CountRow } from '../syntax/tree.js';
import type { Scope } from './names/scope.js';

/** A class of agents that a column defines. Without a `value`, it is compared with the object or its `ownColumn`. */
export interface ClassRule {
  readonly name: string;
  readonly column: string;
  readonly comparison: Condition['comparison'];
  readonly value?: string;
  readonly ownColumn?: string;
}

export interface WeightedClass {
  readonly name: string;
  readonly weight: number;
}

/** Those that are used. */
export function classRules({ classes }: Scope): ClassRule[] {
  return [...classes.values()].flatMap(({ name, side, definition: { condition } }) => {
    if (!condition || side !== 'agent') return [];
    const { column, comparison, self, negative, value, ownColumn } = condition;
    return {
      name,
      column: unquote(column.text),
      comparison,
      value: self ? undefined : (negative ? '-' : '') + unquote(value!),
      ownColumn: ownColumn && unquote(ownColumn.text),
    };
  });
}

export function weightedClasses(scope: Scope, rows: readonly CountRow[]): WeightedClass[] {
  return rows.flatMap(({ keys, count }) =>
    keys.flatMap((key) => {
      const named = scope.classNamed(key);
      return named ? { name: named.name, weight: Number(count?.text) } : [];
    }),
  );
}
