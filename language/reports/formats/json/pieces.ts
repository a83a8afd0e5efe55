/** JSON is written as text: an object would reorder names such as `1`, and a city would not fit one string. */

/** A value on one line, or the pieces of a longer one. */
export type Json = string | Generator<string>;
export type Member = readonly [key: string, value: Json];

export const json = (value: unknown): string => JSON.stringify(value);

export function record(members: Iterable<Member>, depth: number): Generator<string> {
  return block('{}', members, depth, ([key, value]) => [`${json(key)}: `, value]);
}

export function list(items: Iterable<Json>, depth: number): Generator<string> {
  return block('[]', items, depth, (item) => ['', item]);
}

/** An item to a line, between brackets. */
function* block<Item>(
  [open, close]: string,
  items: Iterable<Item>,
  depth: number,
  parts: (item: Item) => [lead: string, value: Json],
): Generator<string> {
  const indent = '  '.repeat(depth);
  let before = open;
  for (const item of items) {
    const [lead, value] = parts(item);
    const start = `${before}\n${indent}  ${lead}`;
    if (typeof value === 'string') {
      yield start + value;
    } else {
      yield start;
      yield* value;
    }
    before = ',';
  }
  yield before === open ? open + close : `\n${indent}${close}`;
}
