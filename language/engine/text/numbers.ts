import { fractionText } from '../ratio.js';
import type { Ratio } from '../ratio.js';

/** How to write a share: as a fraction, as a percentage, or as a decimal with this many digits. */
export type Notation = 'fractions' | 'percentages' | number;

/** Unless they ask for one, people are shown a fraction only if its denominator is at most this. */
const SMALL_DENOMINATOR = 100n;
/** Those who ask for fractions get a decimal where the denominator is above this. */
const READABLE_DENOMINATOR = 99_999n;
const READABLE_DECIMALS = 4;
/** Decimals are added, up to this many, to tell a number from the whole number next to it. */
const MOST_DECIMALS = 12;

/** For JSON and CSV: the fraction in lowest terms, however long, or a decimal where digits are asked for. */
export function exactNumber(value: Ratio, notation?: Notation): string {
  return typeof notation === 'number' ? decimalText(value, notation) : fractionText(value);
}

/** One notation for numbers that are read together: fractions only if all of them are small. */
export function notationOf(values: Iterable<Ratio>, mostDenominator = SMALL_DENOMINATOR): Notation {
  for (const value of values) if (!shortFraction(value, mostDenominator)) return 'percentages';
  return 'fractions';
}

/**
 * A chance or a share, for people: `1/3`, `42%` or `0.42`. A fraction that is too long to read is `≈0.3719`.
 * Unless digits are asked for, a small chance never reads as 0, nor a large one as 1.
 */
export function readableNumber(value: Ratio, notation = notationOf([value])): string {
  if (typeof notation === 'number') return decimalText(value, notation);
  if (notation === 'percentages') return percentText(value);
  const short = shortFraction(value, READABLE_DENOMINATOR);
  return short ? fractionText(short) : roundedText(value);
}

/** Like `readableNumber`, for what cannot be a percentage, such as a sum of shares: `3/2` or `≈1.4203`. */
export function quantityText(value: Ratio, notation = notationOf([value])): string {
  if (notation !== 'percentages') return readableNumber(value, notation);
  const isExact = (value.n * 10n ** BigInt(READABLE_DECIMALS)) % value.d === 0n;
  return isExact ? decimalText(value, READABLE_DECIMALS).replace(/\.?0+$/, '') : roundedText(value);
}

function roundedText(value: Ratio): string {
  for (let decimals = READABLE_DECIMALS; decimals <= MOST_DECIMALS; decimals++) {
    const text = decimalText(value, decimals);
    if (!/\.0+$/.test(text)) return `≈${text}`;
  }
  const whole = roundedUnits(value, 0);
  return `just ${value.n > whole * value.d ? 'above' : 'below'} ${whole}`;
}

/** An expected number of people or seats: `3`, `1.5` or `≈61,204.33`. */
export function countText(value: Ratio, notation?: Notation): string {
  if (value.n % value.d === 0n) return withCommas(`${value.n / value.d}`);
  if (typeof notation === 'number') return withCommas(decimalText(value, notation));
  const text = withCommas(decimalText(value, 2));
  return (value.n * 100n) % value.d === 0n ? text.replace(/0$/, '') : `≈${text}`;
}

/** `25%` or `33.3%`. Only 0 reads `0%`, and only 1 reads `100%`. */
export function percentText({ n, d }: Ratio, decimals = 1): string {
  const text = decimalText({ n: n * 100n, d }, decimals).replace(/\.0+$/, '');
  if (text === '0' && n > 0n) return `under 0.${'1'.padStart(decimals, '0')}%`;
  return text === '100' && n < d ? `over 99.${'9'.repeat(decimals)}%` : `${text}%`;
}

/** `1 seat`, `1,200 seats` */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${wholeText(count)} ${count === 1 ? one : many}`;
}

export function wholeText(count: number | bigint): string {
  return withCommas(`${count}`);
}

/** `1st`, `12th`, `22nd` */
export function ordinal(place: number): string {
  const teen = place % 100 >= 11 && place % 100 <= 13;
  return `${wholeText(place)}${(!teen && ['th', 'st', 'nd', 'rd'][place % 10]) || 'th'}`;
}

function withCommas(decimal: string): string {
  return decimal.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

function decimalText(value: Ratio, decimals: number): string {
  const units = roundedUnits(value, decimals);
  const digits = `${units < 0n ? -units : units}`.padStart(decimals + 1, '0');
  const text = decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
  return units < 0n ? `-${text}` : text;
}

/** The value in units of the last decimal. A half rounds away from zero. */
function roundedUnits({ n, d }: Ratio, decimals: number): bigint {
  const halves = (n * (2n * 10n ** BigInt(decimals))) / d;
  return (halves + (n < 0n ? -1n : 1n)) / 2n;
}

/**
 * The value in lowest terms, if its denominator is then at most `most`. Euclid's algorithm gives the convergents of
 * the continued fraction, so it can stop after a few steps however long the numbers are.
 */
function shortFraction({ n, d }: Ratio, most: bigint): Ratio | undefined {
  let [dividend, divisor] = [d, (n < 0n ? -n : n) % d];
  let [previous, denominator] = [0n, 1n];
  while (divisor !== 0n) {
    const quotient = dividend / divisor;
    [previous, denominator] = [denominator, quotient * denominator + previous];
    if (denominator > most) return undefined;
    [dividend, divisor] = [divisor, dividend - quotient * divisor];
  }
  return { n: (n * denominator) / d, d: denominator };
}
