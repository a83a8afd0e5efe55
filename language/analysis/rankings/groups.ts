/** Some agents, or some objects. */
export interface Group {
  /**
   * For a group that depends on `this`: text that is equal for two objects only if they have the same group.
   * The others take no notice of `object`.
   */
  readonly keyFor?: (object: number) => string;
  /** Whether the members stand in declared order, not in one that was written. */
  readonly unordered?: boolean;
  members(object: number): ArrayLike<number> & Iterable<number>;
}

/** In place of an object, for a group that does not depend on one. */
export const ANY_OBJECT = -1;

export function groupOf(ids: readonly number[]): Group {
  return { members: () => ids };
}

/** A group made from others. It is worked out once, or once for each object in turn. */
function derived(parts: readonly Group[], combine: (object: number) => number[]): Group {
  const varying = parts.filter(({ keyFor }) => keyFor);
  const keys = [...new Set(varying.map(({ keyFor }) => keyFor!))];
  let latest: { object: number; members: number[] } | undefined;
  return {
    keyFor: keys.length > 1 ? joinKeys(keys) : keys[0],
    unordered: parts.some(({ unordered }) => unordered),
    members(object) {
      if (!latest || (varying.length > 0 && latest.object !== object))
        latest = { object, members: combine(object) };
      return latest.members;
    },
  };
}

/** One key for several. Each combination gets a number, so that keys stay short however deep classes nest. */
export function joinKeys(keys: readonly ((object: number) => string)[]): (object: number) => string {
  const numbers = new Map<string, string>();
  const known = new Map<number, string>();
  return (object) => {
    if (!known.has(object)) {
      const combination = JSON.stringify(keys.map((key) => key(object)));
      if (!numbers.has(combination)) numbers.set(combination, String(numbers.size));
      known.set(object, numbers.get(combination)!);
    }
    return known.get(object)!;
  };
}

export function union(parts: readonly Group[]): Group {
  if (parts.length === 1) return parts[0];
  return derived(parts, (object) => {
    const members = new Set<number>();
    for (const part of parts) for (const id of part.members(object)) members.add(id);
    return [...members];
  });
}

/** In the order of the first part. */
export function intersection(parts: readonly Group[]): Group {
  const sets = new WeakMap<object, Set<number>>();
  return derived(parts, (object) => {
    let members = Array.from(parts[0].members(object));
    for (const part of parts.slice(1)) {
      const list = part.members(object);
      if (!sets.has(list)) sets.set(list, new Set(list));
      const set = sets.get(list)!;
      members = members.filter((id) => set.has(id));
    }
    return members;
  });
}
