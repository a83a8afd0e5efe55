const BARE_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*(?:-[\p{L}\p{M}\p{N}_]+)*'*$/u;

/** A name as an `.alloc` file spells it: bare where that is allowed, else in double quotes. */
export function spell(name: string): string {
  return BARE_NAME.test(name) && name !== 'rest' && name !== 'none' ? name : quote(name);
}

export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Orders text by Unicode code point. `<` orders UTF-16 units, which differs past U+FFFF. */
export function compareNames(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

const orders = new WeakMap<readonly string[], Int32Array>();

/** The ids, sorted by name. Whatever must not depend on the order of rows goes by this. Do not change it. */
export function idsByName(names: readonly string[]): Int32Array {
  let order = orders.get(names);
  if (!order) {
    order = Int32Array.from([...names.keys()].sort((a, b) => compareNames(names[a], names[b])));
    orders.set(names, order);
  }
  return order;
}
