import { NameIndex } from '../../data/match.js';
import type { Attribute, Roster } from '../../data/types.js';
import { quote } from '../../engine/names.js';
import { wordList } from '../../engine/text/word-list.js';
import type { Side } from './name-table.js';

interface NoColumn {
  readonly message: string;
  /** The heading that is nearest to what was written. */
  readonly meant?: string;
}

const MOST_LISTED = 20;

/** A roster's column by its heading, or why there is none. */
export function findColumn(side: Side, roster: Roster | undefined, name: string): Attribute | NoColumn {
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
