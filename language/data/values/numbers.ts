import { LIMITS } from '../../engine/model/limits.js';
import { ratio } from '../../engine/ratio.js';
import type { Ratio } from '../../engine/ratio.js';

export type DecimalMark = '.' | ',';
/** A number or a moment, to be compared with `<`, which is exact between the two types. */
export type Value = number | bigint;

const SIGNIFICANT_DIGITS = 12;
const PLAIN_WHOLE = /^\d{1,15}$/;
const PARTS = /^([+-]?) ?([\d.,' ]*\d[.,]?)(?:e([+-]?\d{1,5}))?( ?%)?$/i;
const FRACTION = /^(-?\d+) ?\/ ?(\d+)$/;
/** Digits in threes, or in India's twos before the last three, under one mark. */
const GROUPED = /^[1-9]\d{0,2}([.,' ])(?:\d{2,3}\1)*\d{3}$/;
const DOUBTFUL = /^[+-]?[1-9]\d{0,2}([.,])\d{3}(?: ?%)?$/;

/** Full-width digits and typographic signs as ASCII, and an accountant's `(5)` or `5-` as `-5`. */
function plain(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/’/g, "'")
    .replace(/⁄/g, '/')
    .replace(/^'/, '')
    .replace(/^\((.*)\)$|^(.*)-$/, '-$1$2');
}

/** The exact number that a text spells with the given decimal mark: `0,5`, `1.234,5`, `5e-1`, `1/2` or `50%`. */
export function parseRatio(text: string, mark: DecimalMark): Ratio | undefined {
  if (text.length > LIMITS.digits + 10) return undefined;
  const spelling = plain(text);
  const fraction = FRACTION.exec(spelling);
  if (fraction)
    return BigInt(fraction[2]) === 0n ? undefined : ratio(BigInt(fraction[1]), BigInt(fraction[2]));
  const [, sign, body, exponent = '0', percent] = PARTS.exec(spelling) ?? [];
  if (!body) return undefined;
  const [whole, decimals = '', extra] = body.split(mark);
  if (extra !== undefined || /\D/.test(decimals) || (/\D/.test(whole) && !GROUPED.test(whole)))
    return undefined;
  const digits = whole.replace(/\D/g, '') + decimals;
  const shift = Number(exponent) - decimals.length - (percent ? 2 : 0);
  if (digits.length + Math.max(shift, 0) > LIMITS.digits || -shift > LIMITS.digits) return undefined;
  const n = BigInt(sign + digits);
  return shift >= 0 ? { n: n * 10n ** BigInt(shift), d: 1n } : { n, d: 10n ** BigInt(-shift) };
}

/** A rank or a score: exact if it is whole, else rounded to 12 significant digits. */
export function parseNumber(text: string, mark: DecimalMark): Value | undefined {
  if (PLAIN_WHOLE.test(text)) return Number(text);
  const exact = parseRatio(text, mark);
  if (!exact) return undefined;
  if (exact.n % exact.d !== 0n) return rounded(exact);
  const whole = exact.n / exact.d;
  return Number.isSafeInteger(Number(whole)) ? Number(whole) : whole;
}

/** Rounds the decimal digits themselves, half away from zero. Doubles then keep any two results apart. */
function rounded({ n, d }: Ratio): number | undefined {
  const size = n < 0n ? -n : n;
  const shift = Math.max(0, SIGNIFICANT_DIGITS + 2 + `${d}`.length - `${size}`.length);
  const digits = `${(size * 10n ** BigInt(shift)) / d}`;
  const kept = Number(digits.slice(0, SIGNIFICANT_DIGITS)) + (digits[SIGNIFICANT_DIGITS] >= '5' ? 1 : 0);
  const value = Number(`${kept}e${digits.length - SIGNIFICANT_DIGITS - shift}`);
  if (value < 1e-300 || value > 1e300) return undefined;
  return n < 0n ? -value : value;
}

export function isNumber(text: string): boolean {
  return (parseNumber(text, '.') ?? parseNumber(text, ',')) !== undefined;
}

/** The mark in `1,234` or `1.234`, which may stand for decimals or for thousands. */
export function doubtfulMark(text: string): DecimalMark | undefined {
  return DOUBTFUL.exec(plain(text))?.[1] as DecimalMark | undefined;
}

export function compareValues(a: Value, b: Value): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
