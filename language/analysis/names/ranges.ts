/** The names from `s001` to `s100`, not yet spelled out. */
export interface NameRange {
  readonly size: number;
  /** Equal for ranges that spell a number alike. */
  readonly pattern: string;
  readonly from: bigint;
  readonly to: bigint;
  /** Without those of an earlier range of the same pattern. */
  names(except?: NameRange): Iterable<string>;
}

const LONGEST_END = 200;

/** The range between two names, or a sentence that says why there is none. */
export function rangeBetween(firstName: string, lastName: string): NameRange | string {
  // Runs of digits are at the odd places.
  const [first, last] = [firstName, lastName].map((name) => name.slice(0, LONGEST_END).split(/(\d+)/));
  const differing = [...first.keys()].filter((place) => first[place] !== last[place]);
  const counter = differing[0] ?? first.length - 2;
  const fits = first.length === last.length && differing.length < 2 && counter % 2 === 1;
  if (!fits || Math.max(firstName.length, lastName.length) > LONGEST_END)
    return 'The two ends of a range are unquoted names that differ only in a number, as in s1..s20.';
  const [prefix, suffix] = [first.slice(0, counter).join(''), first.slice(counter + 1).join('')];
  const [from, to] = [BigInt(first[counter]), BigInt(last[counter])];
  if (from > to) return `A range counts upwards. Write ${lastName}..${firstName}.`;
  const width = first[counter].startsWith('0') ? first[counter].length : 0;
  const nameOf = (number: bigint): string => prefix + number.toString().padStart(width, '0') + suffix;
  if (nameOf(to) !== lastName)
    return `Counting from ${firstName} reaches ${nameOf(to)}, not ${lastName}. Give both ends the same leading zeros.`;
  return {
    size: Number(to - from + 1n),
    pattern: `${prefix} ${width} ${suffix}`,
    from,
    to,
    *names(except) {
      for (let number = from; number <= to; number++) {
        if (except && except.from <= number && number <= except.to) number = except.to;
        else yield nameOf(number);
      }
    },
  };
}
