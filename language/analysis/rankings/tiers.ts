import type { Division } from './attributes.js';
import { ANY_OBJECT } from './groups.js';
import type { Group } from './groups.js';

/** One id, a group, or all who are named nowhere else. */
export type Term = number | Group | 'rest';

/** Those who are in all the classes of any of these lists: `a & b ~ c` is `[[a, b], [c]]`. */
export type ClassNames = readonly (readonly string[])[];

/** What stands between two `>`: terms that tie, unless `by` divides them. */
export interface Tier {
  readonly terms: readonly Term[];
  readonly by?: Division;
  /** Where classes alone say who is in it. */
  readonly names?: ClassNames;
}

/** The `none` line. */
export const NONE: Tier = { terms: [] };

export function groupsIn(tiers: readonly Tier[]): Group[] {
  return tiers.flatMap(({ terms }) => terms.filter((term) => typeof term === 'object'));
}

export function idsIn(term: number | Group, object: number): Iterable<number> {
  return typeof term === 'number' ? [term] : term.members(object);
}

const REST = -1;

/** For each id, the last ranking that named it. A `Set` for each ranking would take ten times as long. */
let namedIn = new Float64Array(0);
let rankings = 0;

/** The tie classes above the `none` line, among `size` ids. Whoever is named twice takes her first place. */
export function tieClasses(tiers: readonly Tier[], size: number): number[][] {
  if (namedIn.length < size) namedIn = new Float64Array(size);
  const ranking = ++rankings;
  const isNew = (id: number): boolean => namedIn[id] !== ranking && Boolean((namedIn[id] = ranking));
  // Everyone who is named is placed first, as `rest` is whoever is left. It stands in its tie as `REST`.
  const named = tiers.map(({ terms }) => {
    const ids: number[] = [];
    for (const term of terms) {
      if (term === 'rest') ids.push(REST);
      else for (const id of idsIn(term, ANY_OBJECT)) if (isNew(id)) ids.push(id);
    }
    return ids;
  });
  const rest = (): number[] => {
    const others: number[] = [];
    for (let id = 0; id < size; id++) if (isNew(id)) others.push(id);
    return others;
  };
  const ties: number[][] = [];
  for (let index = 0; index < tiers.length && tiers[index] !== NONE; index++) {
    const { by } = tiers[index];
    const ids = named[index].includes(REST)
      ? named[index].flatMap((id) => (id === REST ? rest() : id))
      : named[index];
    if (by) for (const tie of divided(ids, by)) ties.push(tie);
    else if (ids.length > 0) ties.push(ids);
  }
  return ties;
}

function divided(ids: number[], { place }: Division): number[][] {
  const ties: number[][] = [];
  for (const id of ids.sort((a, b) => place[a] - place[b])) {
    const tie = ties.at(-1);
    if (tie && place[tie[0]] === place[id]) tie.push(id);
    else ties.push([id]);
  }
  return ties;
}
