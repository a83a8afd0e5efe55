/** A roster's columns, found by their headings: for the rules of a problem, and for a report that carries them. */
import { NameIndex } from '../../data/match.js';
import type { Attribute } from '../../data/types.js';
import { quote } from '../../engine/names.js';
import { Refusal } from '../../engine/refusal.js';
import { wordList } from '../../engine/text/word-list.js';
import type { NameTable } from './name-table.js';

export interface RosterColumn {
  /** As the file spells it. */
  readonly heading: string;
  /** For each agent. It is empty where she has no row. */
  readonly cells: readonly string[];
}

interface NoColumn {
  readonly message: string;
  /** The heading that is nearest to what was written. */
  readonly meant?: string;
}

const MOST_LISTED = 20;

export function findColumn({ roster, side }: NameTable, name: string): Attribute | NoColumn {
  if (!roster) {
    return {
      message: `The ${side}s have no columns, so there is no ${quote(name)}. Read them from a file: ${side}s from "${side}s.csv".`,
    };
  }
  const index = new NameIndex();
  for (const attribute of roster.attributes) index.add(attribute.name);
  const matches = index.match(name).map((id) => index.names[id]);
  const found = roster.attributes.filter((attribute) => matches.includes(attribute.name));
  if (found.length === 1) return found[0];
  if (found.length > 1)
    return { message: `The ${side}s' file has several columns called ${quote(name)}. Rename one.` };
  const meant = index.suggest(name);
  const advice = meant
    ? `Did you mean ${quote(meant)}?`
    : `It has ${wordList(index.names.slice(0, MOST_LISTED).map(quote), 'and') || 'only names'}.`;
  return { message: `The ${side}s' file has no column ${quote(name)}. ${advice}`, meant };
}

/** Throws a `Refusal` where there is no such column. */
export function rosterColumn(table: NameTable, heading: string): RosterColumn {
  const column = findColumn(table, heading.trim());
  if ('message' in column) throw new Refusal('invalid', column.message);
  return cellsOf(table, column);
}

export function allColumns(table: NameTable): RosterColumn[] {
  return (table.roster?.attributes ?? []).map((attribute) => cellsOf(table, attribute));
}

function cellsOf({ names, roster }: NameTable, column: Attribute): RosterColumn {
  return {
    heading: column.name,
    cells: names.map((_, id) => (id < roster!.names.length ? column.text(id) : '')),
  };
}

/** Each of `lists` is one heading, or several with commas between. A heading may have commas of its own. */
export function rosterColumns(table: NameTable, lists: readonly string[] = []): RosterColumn[] {
  const columns = lists.flatMap((list) => headingsIn(table, list)).map((each) => rosterColumn(table, each));
  return [...new Map(columns.map((column) => [column.heading, column])).values()];
}

function headingsIn(table: NameTable, list: string): string[] {
  const parts = list.split(',');
  const headings: string[] = [];
  const first = (count: number): string => parts.slice(0, count).join(',').trim();
  while (parts.length > 0) {
    let count = parts.length;
    while (count > 1 && 'message' in findColumn(table, first(count))) count--;
    if (first(count) !== '') headings.push(first(count));
    parts.splice(0, count);
  }
  if (headings.length === 0) throw new Refusal('invalid', 'The list of columns is empty. Name a heading.');
  return headings;
}
