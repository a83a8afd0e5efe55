const memos = new WeakMap<object, Map<string, unknown>>();

/** Works a value out once for each owner and key, and keeps it for as long as the owner lives. */
export function memo<T>(owner: object, key: string, make: () => T): T {
  let values = memos.get(owner);
  if (!values) memos.set(owner, (values = new Map()));
  if (!values.has(key)) values.set(key, make());
  return values.get(key) as T;
}
