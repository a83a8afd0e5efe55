/** Cells that hold a whole list of names. */
import { groupBy } from '../../engine/algorithms/group-by.js';
import { looseKey } from '../match.js';
import { partOf } from '../sheet/samples.js';
import type { NameSpace } from '../types.js';

export type KnownNames = Pick<NameSpace, 'knows'>;

const BRACED = /^(?:\{[^{}]*\}[\s,;]*)+$|^(?:\[[^[\]]*\] ?){2,}$/;
const BRACKETED = /^[[(](.*)[\])]$/s;
const PLACE = /(?:^|[\s,;]+)#?\d{1,2}[.):] +/;
const BETTER = /[-=]?>|[≻→]/;
/** Marks that names may have within them too. */
const WEAK_MARKS = [/[/+]| [-–] /, /[\s_/]/];
const COMMA = /[,|\n]/;
/** How many parts of a list one name may span: `Robots, advanced`. */
const MOST_PARTS = 5;

const split = (list: string, separator: RegExp): string[] =>
  list
    .split(separator)
    .map((part) => part.trim())
    .filter(Boolean);

/**
 * The tie classes in a cell such as `B;A;C;`, `b > a ~ c`, `{B} {A}`, `['b', 'a']` or `1. B 2. A`. Commas separate
 * only where a part is a known name, and spaces only where all are.
 */
export function splitRanking(text: string, items: KnownNames): string[][] {
  if (items.knows(text)) return [[text]];
  if (BETTER.test(text) && !text.includes(';')) return split(text, BETTER).map((tie) => split(tie, /[~∼]/));
  return namesIn(text, items).map((name) => [name]);
}

function namesIn(text: string, items: KnownNames): string[] {
  if (BRACED.test(text))
    return Array.from(text.matchAll(/\{([^{}]*)\}|\[([^[\]]*)\]/g), ([, a, b]) => (a ?? b).trim()).filter(
      Boolean,
    );
  const inner = BRACKETED.exec(text)?.[1];
  if (inner !== undefined && /^\s*$|^\s*['"\d]/.test(inner))
    return Array.from(inner.matchAll(/'([^']*)'|"([^"]*)"|([^\s,;]+)/g), ([, a, b, c]) => a ?? b ?? c);
  if (/^#?1[.):] /.test(text) && /[\s,;]#?2[.):] /.test(text)) return split(text, PLACE);
  if (text.includes(';')) return split(text, /;/);
  const parts = joinKnown(inner ?? text, items);
  if (parts.some((part) => items.knows(part))) return parts;
  const ways = WEAK_MARKS.map((mark) => split(text, mark));
  return ways.find((words) => words.length > 1 && words.every((word) => items.knows(word))) ?? [text];
}

/** Splits at commas, but not within a known name. */
function joinKnown(text: string, items: KnownNames): string[] {
  const pieces = text.split(/([,|\n])/);
  const names: string[] = [];
  for (let at = 0; at < pieces.length; at += 2) {
    const upTo = (last: number): string =>
      pieces
        .slice(at, last + 1)
        .join('')
        .trim();
    let last = Math.min(pieces.length - 1, at + 2 * (MOST_PARTS - 1));
    while (last > at && !(pieces[at + 1] === ',' && items.knows(upTo(last)))) last -= 2;
    names.push(upTo(last));
    at = last;
  }
  return names.filter(Boolean);
}

/**
 * The names in a column of lists, as far as the lists themselves show them. They are lists if a part comes at
 * different places, or if they are numbers. Two parts that only ever come together are one name with a comma.
 */
export function namesInLists(texts: readonly string[]): KnownNames {
  const numbers = texts.every((text) => /^\d+(?:(?:, ?| )\d+)*,?$/.test(text));
  if (numbers && texts.some((text) => /\d\D+\d+\D+\d|, /.test(text)))
    return { knows: (text) => /^\d+$/.test(text) };
  const cells = texts.filter((text) => !text.includes(';')).map((text) => split(text, COMMA));
  const neighbours = new Map<string, { before: Set<string>; after: Set<string>; times: number }>();
  for (const parts of cells) {
    parts.forEach((part, at) => {
      const seen = neighbours.get(part) ?? { before: new Set(), after: new Set(), times: 0 };
      neighbours.set(part, { ...seen, times: seen.times + 1 });
      seen.before.add(parts[at - 1] ?? '');
      seen.after.add(parts[at + 1] ?? '');
    });
  }
  const continues = (before: string, part: string): boolean => {
    const [first, second] = [neighbours.get(before)!, neighbours.get(part)!];
    const readsOn = /^\p{Lu}/u.test(before) && /^\p{Ll}/u.test(part);
    return first.after.size === 1 && second.before.size === 1 && (readsOn || second.times >= 5);
  };
  const places = new Map<string, Set<number>>();
  for (const parts of cells) {
    const names: string[] = [];
    parts.forEach((part, at) =>
      names.push(at > 0 && continues(parts[at - 1], part) ? `${names.pop()}, ${part}` : part),
    );
    names.forEach((name, at) =>
      places.set(looseKey(name), (places.get(looseKey(name)) ?? new Set()).add(at)),
    );
  }
  const moving = [...places.values()].filter(({ size }) => size > 1).length;
  const areLists = moving > 0 && moving * 10 >= places.size;
  const names = areLists ? places : WEAK_MARKS.map((mark) => shuffledParts(texts, mark)).find(Boolean);
  return { knows: (text) => names?.has(looseKey(text)) ?? false };
}

/** The parts between such marks, if most cells have several, and most parts come at different places. */
function shuffledParts(texts: readonly string[], mark: RegExp): Set<string> | undefined {
  const cells = texts.map((text) => split(text, mark).map(looseKey));
  const parts = groupBy(
    cells.flatMap((keys) => keys.map((key, at) => ({ key, at }))),
    ({ key }) => key,
  );
  const moving = partOf([...parts.values()], (own) => own.some(({ at }) => at !== own[0].at));
  return moving >= 0.7 &&
    partOf(cells, ({ length }) => length > 1) >= 0.7 &&
    !texts.some((text) => /[;>]/.test(text))
    ? new Set(parts.keys())
    : undefined;
}
