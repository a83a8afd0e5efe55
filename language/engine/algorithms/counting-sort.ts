/** Group `g` has the members from `start[g]` up to `start[g + 1]`. */
export interface Groups {
  readonly start: Int32Array;
  readonly members: Int32Array;
}

/** The indices of `keys`, grouped by key and ascending within a group. A counting sort, in linear time. */
export function groupByKey(keys: Int32Array, groups: number): Groups {
  const start = new Int32Array(groups + 1);
  for (let index = 0; index < keys.length; index++) start[keys[index] + 1]++;
  for (let group = 0; group < groups; group++) start[group + 1] += start[group];
  const next = start.slice();
  const members = new Int32Array(keys.length);
  for (let index = 0; index < keys.length; index++) members[next[keys[index]]++] = index;
  return { start, members };
}

/** 0, 1, 2, … */
export function indices(length: number): Int32Array {
  const all = new Int32Array(length);
  for (let index = 0; index < length; index++) all[index] = index;
  return all;
}
