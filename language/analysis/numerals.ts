import { LIMITS } from '../engine/model/limits.js';
import { ratio } from '../engine/ratio.js';
import type { Ratio } from '../engine/ratio.js';
import { wholeText } from '../engine/text/numbers.js';
import type { Span } from '../syntax/lexemes.js';
import type { Reporter } from './reporter.js';

export interface WrittenNumber extends Span {
  readonly negative: boolean;
  readonly text: string;
  readonly denominator?: string;
  readonly percent: boolean;
}

/** The exact value of a whole number, fraction, decimal or percentage. */
export function valueOf(number: WrittenNumber, reporter: Reporter): Ratio | undefined {
  const { negative, text, denominator = '1', percent } = number;
  const [, whole, decimals = ''] = /^(\d*)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined) {
    return reporter.error(
      number,
      'not-a-number',
      `${text} is not a number. Write one like 1/3, 0.25 or 25%.`,
    );
  }
  if (Math.max(whole.length + decimals.length, denominator.length) > LIMITS.digits) {
    return reporter.error(
      number,
      'limit',
      `This number is longer than the limit of ${wholeText(LIMITS.digits)} digits.`,
    );
  }
  const d = BigInt(denominator) * 10n ** BigInt(decimals.length + (percent ? 2 : 0));
  if (d === 0n) return reporter.error(number, 'not-a-number', 'A fraction cannot have 0 below the line.');
  return ratio(BigInt(whole + decimals) * (negative ? -1n : 1n), d);
}
