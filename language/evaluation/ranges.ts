/** The names from `s001` to `s100`, not yet spelled out. */
export interface NameRange {
  readonly size: number;
  names(): Iterable<string>;
}

function partsOf(name: string): { prefix: string; digits: string; suffix: string } | undefined {
  let end = name.length;
  while (end > 0 && !/\d/.test(name[end - 1])) end--;
  let start = end;
  while (start > 0 && /\d/.test(name[start - 1])) start--;
  return start === end
    ? undefined
    : { prefix: name.slice(0, start), digits: name.slice(start, end), suffix: name.slice(end) };
}

/** The range between two names, or a sentence that says why there is none. */
export function rangeBetween(firstName: string, lastName: string): NameRange | string {
  const [first, last] = [partsOf(firstName), partsOf(lastName)];
  if (
    !first ||
    !last ||
    first.prefix !== last.prefix ||
    first.suffix !== last.suffix ||
    last.digits.length > 100 ||
    first.digits.length > 100
  ) {
    return 'The two ends of a range are unquoted names that differ only in a number, as in s1..s20.';
  }
  const [from, to] = [BigInt(first.digits), BigInt(last.digits)];
  if (from > to) return `A range counts upwards. Write ${lastName}..${firstName}.`;
  const width = first.digits.startsWith('0') ? first.digits.length : 0;
  const nameOf = (number: bigint): string =>
    first.prefix + number.toString().padStart(width, '0') + first.suffix;
  if (nameOf(to) !== lastName)
    return `Counting from ${firstName} reaches ${nameOf(to)}, not ${lastName}. Give both ends the same leading zeros.`;
  return {
    size: Number(to - from + 1n),
    *names() {
      for (let number = from; number <= to; number++) yield nameOf(number);
    },
  };
}
