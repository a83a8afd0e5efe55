/** Stable sorting by small whole keys (Knuth, volume 3, section 5.2). Linear in the items and the keys' range. */

/** Group `g` has the members from `start[g]` up to `start[g + 1]`. */
export interface Groups {
  readonly start: Int32Array;
  readonly members: Int32Array;
}

export function membersOf({ start, members }: Groups, group: number): Int32Array {
  return members.subarray(start[group], start[group + 1]);
}

export function groupsOf(lists: readonly ArrayLike<number>[]): Groups {
  const start = new Int32Array(lists.length + 1);
  lists.forEach((list, group) => (start[group + 1] = start[group] + list.length));
  const members = new Int32Array(start[lists.length]);
  lists.forEach((list, group) => members.set(list, start[group]));
  return { start, members };
}

/**
 * The indices of `keys`, grouped by key and ascending within a group. Keys are below `groups`, and an index
 * with a negative key is left out. With `items`, the members are those that stand at these indices.
 */
export function groupByKey(keys: Int32Array, groups: number, items?: Int32Array): Groups {
  const start = new Int32Array(groups + 1);
  for (let index = 0; index < keys.length; index++) if (keys[index] >= 0) start[keys[index] + 1]++;
  for (let group = 0; group < groups; group++) start[group + 1] += start[group];
  const next = start.slice();
  const members = new Int32Array(start[groups]);
  for (let index = 0; index < keys.length; index++) {
    if (keys[index] >= 0) members[next[keys[index]]++] = items ? items[index] : index;
  }
  return { start, members };
}

/** A copy of `items` in ascending order of `key[item]`. Items with equal keys keep their order. */
export function sortedBy(items: Int32Array, key: ArrayLike<number> | undefined): Int32Array {
  if (!key) return items.slice();
  let least = Infinity;
  let most = -Infinity;
  for (let at = 0; at < items.length; at++) {
    const value = key[items[at]];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  if (!(least < most)) return items.slice();
  if (most - least > 4 * items.length) return items.slice().sort((a, b) => key[a] - key[b]);
  const keys = new Int32Array(items.length);
  for (let at = 0; at < items.length; at++) keys[at] = key[items[at]] - least;
  return groupByKey(keys, most - least + 1, items).members;
}

/** 0, 1, 2, … */
export function indices(length: number): Int32Array {
  const all = new Int32Array(length);
  for (let index = 0; index < length; index++) all[index] = index;
  return all;
}
