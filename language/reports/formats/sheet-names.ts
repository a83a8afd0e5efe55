import { looseKey } from '../../data/match.js';
import { visible } from '../escape.js';

const LONGEST = 31;
/** Excel keeps this name for itself. */
const RESERVED = 'History';

/**
 * For each of users' `titles`, a name that a spreadsheet takes and that no other sheet has. Nor can it be taken for
 * the continuation of one that is `taken`, as `Assignment (2)` would.
 */
export function sheetNames(titles: readonly string[], taken: readonly string[]): string[] {
  const own = new Set(taken.map(looseKey));
  const used = new Set([...own, looseKey(RESERVED)]);
  const isFree = (name: string): boolean =>
    !used.has(looseKey(name)) && !own.has(looseKey(name).replace(/ \(\d+\)$/, ''));
  return titles.map((title) => {
    const legal = visible(title)
      .replace(/[\\/?*:[\]]/g, '-')
      .replace(/_(?=x[\da-f]{4}_)/gi, '-');
    const fitted = (suffix: string): string =>
      (legal
        .slice(0, LONGEST - suffix.length)
        .replace(/\p{Cs}$/u, '')
        .replace(/^['\s]+|['\s]+$/g, '') || 'List') + suffix;
    let name = fitted('');
    for (let count = 2; !isFree(name); count++) name = fitted(` ~${count}`);
    used.add(looseKey(name));
    return name;
  });
}
