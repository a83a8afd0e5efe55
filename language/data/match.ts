import { distance } from 'fastest-levenshtein';
import { compareNames } from '../engine/names.js';

const PRINTABLE_ASCII = /^[!-~](?:[ -~]*[!-~])?$/;
/** Most ids: nothing in them is tidied, guarded or read as a number. */
const PLAIN_WORD = /^\w+$/;
/** Control characters, and the invisible marks that text picks up from web pages and word processors. */
const INVISIBLE = /[^\P{Cc}\s]|[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/gu;
/** The apostrophe that keeps a spreadsheet from running a name as a formula. */
const FORMULA_GUARD = /^'(?='*[=+\-@\t\r])/;
/** Three zeros are left alone: `2.000` may be two thousand. */
const WHOLE_WITH_POINT = /^(0|[1-9]\d*)[.,](?:0{1,2}|0{4,})$/;
const WITH_EXPONENT = /^(\d)(?:[.,](\d+))?e\+(\d\d)$/i;
/** How many names one index compares in all, so that a file full of wrong names is still refused quickly. */
const SUGGESTION_BUDGET = 3_000_000;
const LONGEST_SUGGESTION = 200;

/** A cell as it looks: in Unicode NFC, with plain spaces, none at the ends, and nothing invisible. */
export function tidy(text: string): string {
  if (PRINTABLE_ASCII.test(text)) return text;
  return text
    .replace(INVISIBLE, '')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/\r\n?/g, '\n')
    .trim()
    .normalize('NFC');
}

/** The name that a cell gives to someone new: tidied, `1.0` as `1`, and `'=1+1` as `=1+1`. */
export function cleanName(cellText: string): string {
  if (PLAIN_WORD.test(cellText)) return cellText;
  const name = tidy(cellText).replace(FORMULA_GUARD, '');
  return WHOLE_WITH_POINT.exec(name)?.[1] ?? expandExponent(name) ?? name;
}

/** `1.200e+01` is 12. `1.2E+11` is left alone, as a spreadsheet has cut its last digits off. */
function expandExponent(text: string): string | undefined {
  const [, first, decimals = '', exponent] = WITH_EXPONENT.exec(text) ?? [];
  const places = Number(exponent);
  if (!first || decimals.length < places || /[1-9]/.test(decimals.slice(places))) return undefined;
  return first + decimals.slice(0, places);
}

/** Equal for texts that differ only in letter case, spacing, the style of an apostrophe or a dash, or a trailing `.` or `.0`. */
export function looseKey(text: string): string {
  if (PLAIN_WORD.test(text)) return text.toLowerCase();
  const clean = cleanName(text);
  const name = clean.endsWith('.') && /\p{L}\.$/u.test(clean) ? clean.slice(0, -1) : clean;
  if (PRINTABLE_ASCII.test(name) && !name.includes('  ')) return name.toLowerCase();
  return name
    .normalize('NFKC')
    .replace(/\s+/g, ' ')
    .replace(/[‘’]/g, "'")
    .replace(/[‐–—]/g, '-')
    .toUpperCase()
    .toLowerCase();
}

/** Of two spellings of a name, whether the first is the plainer: `Pottery`, not `POTTERY` or `Pottery.`. */
function isPlainer(a: string, b: string): boolean {
  const oddity = (name: string): number => {
    const [lower, upper] = [name === name.toLowerCase(), name === name.toUpperCase()];
    const casing = name.includes('@') ? Number(!lower) : upper ? 2 : Number(!/^\p{Lu}/u.test(name));
    return 3 * new TextEncoder().encode(name).length + casing;
  };
  return (oddity(a) - oddity(b) || compareNames(a, b)) < 0;
}

/** Names numbered in the order in which they were added, and the rules by which a cell finds one. */
export class NameIndex {
  readonly names: string[] = [];
  private readonly ids = new Map<string, number>();
  /** Filled only when a cell has no exact match. */
  private readonly loose = new Map<string, number | number[]>();
  private readonly looseKeys: string[] = [];
  private comparisons = 0;

  /** The name's id, which is new unless exactly this name was added before. */
  add(name: string): number {
    let id = this.ids.get(name);
    if (id === undefined) this.ids.set(name, (id = this.names.push(name) - 1));
    return id;
  }

  /**
   * Notes another spelling of a name that only a file's cells give, and keeps the plainer. A draw goes by the
   * names, so they must not depend on which row comes first.
   */
  respell(id: number, cellText: string): void {
    const name = cleanName(cellText);
    if (this.ids.has(name) || !isPlainer(name, this.names[id])) return;
    this.ids.delete(this.names[id]);
    this.ids.set((this.names[id] = name), id);
  }

  exact(name: string): number | undefined {
    return this.ids.get(name);
  }

  /** The names that a cell may mean: the one that it spells, else all that differ only as `looseKey` allows. */
  match(cellText: string): number[] {
    const { ids } = this;
    const unguarded = cellText[0] === "'" ? ids.get(cellText.replace(FORMULA_GUARD, '')) : undefined;
    const id =
      unguarded ??
      ids.get(cellText) ??
      (PLAIN_WORD.test(cellText) ? undefined : (ids.get(tidy(cellText)) ?? ids.get(cleanName(cellText))));
    if (id !== undefined) return [id];
    this.indexLoosely();
    const found = this.loose.get(looseKey(cellText)) ?? [];
    return typeof found === 'number' ? [found] : [...found];
  }

  /** The nearest name, if it is near enough to be what was meant. */
  suggest(text: string): string | undefined {
    if (text.length > LONGEST_SUGGESTION || this.comparisons > SUGGESTION_BUDGET) return undefined;
    this.indexLoosely();
    this.comparisons += this.names.length;
    const key = looseKey(text);
    let best: string | undefined;
    let least = Math.max(key.length > 1 ? 1 : 0, Math.floor(key.length / 3)) + 1;
    this.looseKeys.forEach((other, id) => {
      if (Math.abs(other.length - key.length) >= least) return;
      const edits = editsBetween(key, other);
      if (edits < least) [best, least] = [this.names[id], edits];
    });
    return best ?? this.onlyExtension(key);
  }

  /** The one name that starts with the text or ends with it: `Robots` for `Robots, advanced`, `7` for `007`. */
  private onlyExtension(key: string): string | undefined {
    const extensions = this.names.filter((_, id) => {
      const other = this.looseKeys[id];
      if (key.length >= 3 && (other.startsWith(key) || other.endsWith(key))) return true;
      return other[0] === '0' && other.replace(/^0+/, '') === key;
    });
    return extensions.length === 1 ? extensions[0] : undefined;
  }

  private indexLoosely(): void {
    for (let id = this.looseKeys.length; id < this.names.length; id++) {
      const key = looseKey(this.names[id]);
      const others = this.loose.get(key);
      this.looseKeys.push(key);
      if (Array.isArray(others)) others.push(id);
      else this.loose.set(key, others === undefined ? id : [others, id]);
    }
  }
}

/** Whether two texts differ by one slip in one word. Codes, such as `Zone A` and `Z1`, differ so on purpose. */
export function isSlipFor(a: string, b: string): boolean {
  const [these, those] = [a, b].map((text) => looseKey(text).split(/[\s-]/));
  const differing = [...these.keys()].filter((at) => these[at] !== those[at]);
  if (these.length !== those.length || differing.length !== 1) return false;
  const words = [these[differing[0]], those[differing[0]]];
  const isWord = !/\d/.test(words.join()) && words.some(({ length }) => length > 4);
  return isWord && editsBetween(words[0], words[1]) === 1;
}

/** The edit distance, in which two neighbouring letters swapped, if that is all, count once. */
export function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2) ? 1 : 2;
}
