/** What the tables of sets share. */
import type { GroupEntry } from '../../../data/readers/groups.js';
import type { Entries } from '../../../data/types.js';
import type { Span } from '../../../syntax/lexemes.js';
import type { Side } from '../../../syntax/table-forms.js';
import type { GroupRow, Table } from '../../../syntax/tree.js';
import { isReserved } from '../../names/scope.js';
import type { Reporter } from '../../reporter.js';
import type { TableInput } from '../table.js';
import type { Encoder } from './encoding.js';
import { listAt } from './plain-names.js';
import type { PlainNames } from './plain-names.js';
import { idsOrMembers } from './rows.js';

type Sets = readonly (readonly number[])[];

/** Those of the rows, of each `by` and of the file, each with the text that gives it. `rest` is all that no row names. */
export function resolveSets(
  side: Side,
  { resolver, rows, statements, file }: TableInput<GroupRow, Entries<GroupEntry>>,
): { members: number[]; at: Span }[] {
  const { scope, rankings } = resolver;
  const isRest = (key: GroupRow['keys'][number]): boolean => isReserved(key) && key.text === 'rest';
  const named = rows.map(({ keys }) =>
    keys.flatMap((key) => (isRest(key) ? [] : idsOrMembers(resolver, side, key))),
  );
  const inRows = new Set(named.flat());
  const rest = (): number[] => [...scope[side].names.keys()].filter((id) => !inRows.has(id));
  const written = rows.map((row, at) => ({
    members: [...new Set([...named[at], ...(row.keys.some(isRest) ? rest() : [])])],
    at: row,
  }));
  const lone = written.flatMap(({ members, at }) => (members.length > 1 ? [] : at));
  if (!scope.reporter.failed) warnOfLoneRows(scope.reporter, side, lone, statements);
  const byColumn = statements.flatMap(({ by }) => {
    const sets = (by && rankings.setsBy(side, by)) ?? [];
    if (by && !scope.reporter.failed && sets.every((members) => members.length < 2))
      scope.reporter.add(
        'warning',
        by,
        'unused-row',
        `This does nothing, as no two ${side}s have the same ${by.text}.`,
      );
    return sets.map((members) => ({ members, at: by! }));
  });
  const read = (file?.content.entries ?? []).map(({ members }) => ({
    members: [...new Set(members.map((id) => file![side].plain(id)))],
    at: file!.origin.clause,
  }));
  return [...written, ...byColumn, ...read].filter(({ members }) => members.length > 1);
}

/** A block that has one name in each row was meant to be one row. */
function warnOfLoneRows(
  reporter: Reporter,
  side: Side,
  lone: readonly GroupRow[],
  statements: readonly Table[],
): void {
  const message = `This row does nothing, as it needs two or more ${side}s, with commas between them.`;
  const isLone = new Set<Span>(lone);
  for (const statement of statements) {
    const rows: readonly Span[] = statement.rows;
    const own = rows.filter((row) => isLone.has(row));
    if (own.length > 1 && own.length === rows.length) {
      const edits = own.slice(1).map(({ start }, at) => {
        const { end } = own[at];
        const isPlain = /^[\s;]*$/.test(reporter.text.slice(end, start));
        return isPlain ? { start: end, end: start, text: ', ' } : { start: end, end, text: ',' };
      });
      reporter.add('warning', own[0], 'unused-row', message, [{ title: 'Make them one row', edits }]);
    } else for (const row of own) reporter.add('warning', row, 'unused-row', message);
  }
}

export function plainSets(
  sets: readonly (readonly string[])[] = [],
  field: string,
  names: PlainNames,
): number[][] {
  return listAt(sets, field)
    .map((members, at) => names.distinct(members, `${field}[${at}]`))
    .filter((members) => members.length > 1);
}

export function setRows(sets: Sets = [], names: readonly string[]): string[] {
  return sets.map((members) => members.map((id) => names[id]).join(', '));
}

/** Each set as a list in ascending order, and the lists in the order of a dictionary. */
export function encodeSets(out: Encoder, sets: Sets = [], numberOf: Int32Array): void {
  const lists = sets.map((members) => Int32Array.from(members, (id) => numberOf[id]).sort());
  const compare = (a: Int32Array, b: Int32Array): number => {
    const at = a.findIndex((number, index) => number !== b[index]);
    return at < 0 || at >= b.length ? a.length - b.length : a[at] - b[at];
  };
  for (const list of lists.sort(compare)) out.list(list);
}
