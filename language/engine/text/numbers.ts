import { fractionText } from '../ratio.js';
import type { Ratio } from '../ratio.js';

/** People are shown a fraction whose denominator, in lowest terms, is at most this. */
const READABLE_DENOMINATOR = 99_999n;
const READABLE_DECIMALS = 4;
/** Decimals are added, up to this many, to tell a number from the whole number next to it. */
const MOST_DECIMALS = 12;

/** For JSON and CSV: the fraction in lowest terms, however long, or a decimal where `digits` is given. */
export function exactNumber(value: Ratio, digits?: number): string {
  return digits === undefined ? fractionText(value) : decimalText(value, digits);
}

/**
 * For people: `1/3`, or `≈0.3719` where the fraction is too long to read, or a decimal where `digits` is
 * given. Unless `digits` asks for it, a small chance never reads as 0, nor a large one as 1.
 */
export function readableNumber(value: Ratio, digits?: number): string {
  if (digits !== undefined) return decimalText(value, digits);
  const short = shortFraction(value);
  if (short) return fractionText(short);
  for (let decimals = READABLE_DECIMALS; decimals <= MOST_DECIMALS; decimals++) {
    const text = decimalText(value, decimals);
    if (!/\.0+$/.test(text)) return `≈${text}`;
  }
  const whole = roundedUnits(value, 0);
  return `just ${value.n > whole * value.d ? 'above' : 'below'} ${whole}`;
}

/** An expected number of people or seats: `3`, `1.5` or `≈61,204.33`. */
export function countText(value: Ratio, digits?: number): string {
  if (value.n % value.d === 0n) return withCommas(`${value.n / value.d}`);
  if (digits !== undefined) return withCommas(decimalText(value, digits));
  const text = withCommas(decimalText(value, 2));
  return (value.n * 100n) % value.d === 0n ? text.replace(/0$/, '') : `≈${text}`;
}

/** `25%` or `33.3%`. Only 0 reads `0%`, and only 1 reads `100%`. */
export function percentText({ n, d }: Ratio): string {
  const text = decimalText({ n: n * 100n, d }, 1).replace(/\.0$/, '');
  if (text === '0' && n > 0n) return 'under 0.1%';
  return text === '100' && n < d ? 'over 99.9%' : `${text}%`;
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
 * The value in lowest terms, if its denominator is then readable. Euclid's algorithm gives the convergents of
 * the continued fraction, so it can stop after a few steps however long the numbers are.
 */
function shortFraction({ n, d }: Ratio): Ratio | undefined {
  let [dividend, divisor] = [d, (n < 0n ? -n : n) % d];
  let [previous, denominator] = [0n, 1n];
  while (divisor !== 0n) {
    const quotient = dividend / divisor;
    [previous, denominator] = [denominator, quotient * denominator + previous];
    if (denominator > READABLE_DENOMINATOR) return undefined;
    [dividend, divisor] = [divisor, dividend - quotient * divisor];
  }
  return { n: (n * denominator) / d, d: denominator };
}
