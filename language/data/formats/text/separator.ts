import { decode } from '../encoding.js';
import { FieldScanner } from './field-scanner.js';

/** Of two that fit equally, the earlier is the less likely to be part of a cell. */
const SEPARATORS = ['\t', ';', '|', ','].map((character) => character.charCodeAt(0));
/** Equal to no byte: the file has one column. */
const NONE = -1;
const [COMMA, SEMICOLON] = [44, 59];
const SNIFFED_BYTES = 1 << 20;
const SNIFFED_ROWS = 200;

interface Fit {
  readonly separator: number;
  /** The rows that it splits, less those whose quotes it makes no sense of. */
  readonly split: number;
  /** The most rows that it splits into one number of fields. */
  readonly alike: number;
}

export interface Separation {
  readonly separator: number;
  /** How many lines at the top only declare it (`sep=;`). */
  readonly skipped: number;
}

export function findSeparator(bytes: Uint8Array): Separation {
  const top = decode(bytes.subarray(0, 200));
  const declared = /^"?sep=([\t -~])"?[\t,; ]*(?:[\r\n]|$)/i.exec(top);
  if (declared) return { separator: declared[1].charCodeAt(0), skipped: 1 };
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const fits = SEPARATORS.flatMap((separator) => fitOf(head, separator) ?? []);
  const [best] = fits.sort((a, b) => b.split - a.split || b.alike - a.alike);
  if (best?.separator === SEMICOLON && isNameAndList(head)) return { separator: COMMA, skipped: 0 };
  return { separator: best && !isListOfNames(top) ? best.separator : NONE, skipped: 0 };
}

function fitOf(bytes: Uint8Array, separator: number): Fit | undefined {
  const scanner = new FieldScanner(bytes, separator);
  const widths: number[] = [];
  let broken = 0;
  while (!scanner.done && widths.length < SNIFFED_ROWS) {
    let width = 0;
    let sound = true;
    do {
      scanner.next();
      width++;
      sound &&= scanner.quoting !== 'stray';
    } while (!scanner.endsRow);
    if (width > 1 || scanner.to > scanner.from) widths.push(width);
    if (width > 1 && !sound) broken++;
  }
  const split = widths.filter((width) => width > 1);
  if (split.length === 0 || (widths[0] === 1 && split.length * 3 < widths.length)) return undefined;
  const alike = Math.max(...split.map((width) => split.filter((other) => other === width).length));
  return { separator, split: split.length - broken / 2, alike };
}

/** Every line is like `Ana,b;a;c`, and what follows a comma stands between semicolons elsewhere. */
function isNameAndList(bytes: Uint8Array): boolean {
  const lines = decode(bytes.subarray(0, 10_000))
    .split(/[\r\n]+/)
    .slice(0, -1);
  const lists = lines.map((line) => /^[^,;]*\p{L}[^,;]*,([^,]+)$/u.exec(line)?.[1].split(';'));
  const later = new Set(lists.flatMap((list) => list?.slice(1)));
  return lists.length > 1 && lists.every(Boolean) && lists.some((list) => later.has(list![0]));
}

/** One heading over lines such as `Surname, Given name`, whose commas separate nothing. */
function isListOfNames(top: string): boolean {
  const [heading, ...names] = top.split(/\r\n?|\n/);
  const isOneName = (line: string): boolean => /^[^,;|\t]*(?:, \D[^,;|\t]*)?$/.test(line);
  return /^(?:\w+ )?names?\s*$/i.test(heading) && names.slice(0, -1).every(isOneName);
}
