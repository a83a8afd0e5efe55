import { quote } from '../../../engine/names.js';
import { removingCopy } from '../../../syntax/advice/repeats.js';
import type { Span } from '../../../syntax/lexemes.js';
import type { Name } from '../../../syntax/tree.js';
import { ANY_OBJECT } from '../../rankings/groups.js';
import type { Rankings } from '../../rankings/rankings.js';
import type { Side } from '../../names/name-table.js';
import { isReserved } from '../../names/scope.js';
import type { Scope } from '../../names/scope.js';

/** What resolving any part of a file needs. */
export interface Resolver {
  readonly scope: Scope;
  readonly rankings: Rankings;
}

export interface Row extends Span {
  readonly keys: readonly Name[];
}

/**
 * The written row that applies to each agent or object: her own, else none if a file has one for her,
 * else the first whose class she is in, else that of `rest`.
 */
export function assignRows<Kind extends Row>(
  { scope, rankings }: Resolver,
  side: Side,
  rows: readonly Kind[],
  inFile: (id: number) => boolean = () => false,
): (Kind | undefined)[] {
  const { reporter } = scope;
  const { names } = scope[side];
  const assigned = new Array<Kind | undefined>(names.length);
  const classKeys: [Kind, Name][] = [];
  const restKeys: [Kind, Name][] = [];
  for (const row of rows) {
    for (const key of row.keys) {
      if (isReserved(key) && key.text === 'rest') restKeys.push([row, key]);
      else if (scope.classNamed(key)) classKeys.push([row, key]);
      else {
        const ids = scope.idsOf(side, key);
        const repeated = ids.find((id) => assigned[id]);
        if (repeated !== undefined) {
          reporter.error(
            key,
            'duplicate',
            `${quote(names[repeated])} already has a row here, on line ${reporter.lineOf(assigned[repeated]!)}. Keep one.`,
            removingCopy(reporter.text, row, assigned[repeated]!),
          );
        }
        for (const id of ids) assigned[id] ??= row;
      }
    }
  }
  const fillGaps = (row: Kind, key: Name, ids: Iterable<number>): void => {
    let reached = false;
    for (const id of ids) {
      if (assigned[id] || inFile(id)) continue;
      assigned[id] = row;
      reached = true;
    }
    if (reached || reporter.failed) return;
    reporter.add(
      'warning',
      key,
      'unused-row',
      `This row reaches no ${side}: it only fills gaps, and ${key.text} has none.`,
    );
  };
  for (const [row, key] of classKeys) {
    fillGaps(row, key, rankings.membersOf(side, scope.classNamed(key)!, key)?.members(ANY_OBJECT) ?? []);
  }
  restKeys.forEach(([row, key], index) => {
    if (index === 0) fillGaps(row, key, names.keys());
    else
      reporter.error(
        key,
        'duplicate',
        `rest already has a row here, on line ${reporter.lineOf(restKeys[0][1])}. Keep one.`,
      );
  });
  return assigned;
}

/** The ids that a name, a range or a class stands for. */
export function idsOrMembers({ scope, rankings }: Resolver, side: Side, name: Name): number[] {
  const named = scope.classNamed(name);
  return Array.from(
    named ? (rankings.membersOf(side, named, name)?.members(ANY_OBJECT) ?? []) : scope.idsOf(side, name),
  );
}
