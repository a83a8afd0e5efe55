/** A row that has its agents where its objects belong, and its objects where its agents do. */
import { unquote } from '../../syntax/lexemes.js';
import type { Span } from '../../syntax/lexemes.js';
import { replacement } from '../../syntax/repairs.js';
import type { Repair } from '../../syntax/repairs.js';
import { TABLE_FORMS } from '../../syntax/table-forms.js';
import type { Side } from '../../syntax/table-forms.js';
import { namesOf } from '../../syntax/tree.js';
import type { Name, RankingRow, Table } from '../../syntax/tree.js';
import { evidentSide } from '../rankings/unused-classes.js';
import { isReserved } from './scope.js';
import type { Scope } from './scope.js';

type Row = Table['rows'][number];

/** A longer table was not typed by hand. */
const MOST_ROWS = 1000;

/**
 * The rows that are left to resolve. Where the names are declared, a reversed row is one error and is left out.
 * Where they are not, it brings new names, so it is kept and gets a warning.
 */
export function withoutReversed(scope: Scope, statement: Table): readonly Row[] {
  const { key, value, example } = TABLE_FORMS[statement.table];
  const rows: readonly Row[] = statement.rows;
  if (!value || rows.length > MOST_ROWS) return rows;
  const isReversed = (row: Row): boolean =>
    areOf(scope, value, row.keys, statement) && areOf(scope, key, valuesOf(row), statement);
  const reversed = rows.filter(isReversed);
  if (reversed.length === 0) return rows;

  const isError = scope[key].declared || scope[value].declared;
  const report = (at: Span, repairs: Repair[]): undefined => {
    const message = `A row of ${statement.table} starts with an ${key}, and then names ${value}s, as in ${example}. Here it is the other way round.`;
    return scope.reporter.add(isError ? 'error' : 'warning', at, 'reversed-row', message, repairs);
  };
  if (statement.$type === 'RankingTable' && reversed.length === rows.length) {
    const keyword = { start: statement.start, end: statement.start + statement.table.length };
    const meant = statement.table === 'preferences' ? 'priorities' : 'preferences';
    report(keyword, [replacement(`Change to ${meant}`, keyword, meant)]);
  } else for (const row of reversed) report(row, swapped(scope.reporter.text, row));
  if (isError) return rows.filter((row) => !isReversed(row));
  for (const row of reversed) {
    for (const { text } of row.keys) scope[key].doubted.add(unquote(text));
    for (const { text } of valuesOf(row)) scope[value].doubted.add(unquote(text));
  }
  return rows;
}

/** `a: 2`, where a ranking belongs. */
export function looksLikeSeats(scope: Scope, row: RankingRow): boolean {
  const [count, ...more] = valuesOf(row);
  return more.length === 0 && /^\d+$/.test(count?.text) && areOf(scope, 'object', row.keys, row);
}

function valuesOf(row: Row): readonly Name[] {
  if (row.$type === 'NamesRow') return row.names;
  if (row.$type === 'AmountRow') return row.amounts.map(({ name }) => name);
  if (row.$type !== 'RankingRow') return [];
  return row.ranking.items.flatMap(namesOf);
}

/** Whether the names are of this side alone, but for those that a stretch of the text brings itself. */
function areOf(scope: Scope, side: Side, names: readonly Name[], but: Span): boolean {
  const isKnownAs = (each: Side, name: Name): boolean => {
    const named = scope.classNamed(name);
    if (named) return (named.side ?? evidentSide(scope, named)) === each;
    const seen = scope[each].firstSeen[scope[each].index.exact(unquote(name.text)) ?? -1];
    return seen !== undefined && (seen.start < but.start || seen.end > but.end);
  };
  const other = side === 'agent' ? 'object' : 'agent';
  const plain = names.filter((name) => !isReserved(name));
  return plain.length > 0 && plain.every((name) => isKnownAs(side, name) && !isKnownAs(other, name));
}

function swapped(text: string, row: Row): Repair[] {
  const values = valuesOf(row);
  if (row.$type === 'RankingRow' || (row.$type === 'AmountRow' && values.length + row.keys.length > 2))
    return [];
  const textOf = (names: readonly Name[]): string => text.slice(names[0].start, names.at(-1)!.end);
  const turned = `${textOf(values)}: ${textOf(row.keys)}${text.slice(values.at(-1)!.end, row.end)}`;
  return [replacement(`Change to ${turned}`, row, turned)];
}
