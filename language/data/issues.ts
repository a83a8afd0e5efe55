import { wholeText } from '../engine/text/numbers.js';
import { wordList } from '../engine/text/word-list.js';
import type { Cell, DataIssue } from './types.js';

/** An error that stops the reading of a file. The functions in `index.ts` turn it into its issue. */
export class Unreadable extends Error {
  constructor(readonly issue: DataIssue) {
    super(issue.message);
  }
}

export function error(code: string, message: string, cell?: Cell, remedies?: readonly string[]): DataIssue {
  return { severity: 'error', code, message, ...(cell && { cell }), ...(remedies?.length && { remedies }) };
}

export function warning(code: string, message: string, cell?: Cell, remedies?: readonly string[]): DataIssue {
  return { ...error(code, message, cell, remedies), severity: 'warning' };
}

export function fail(code: string, message: string, cell?: Cell, remedies?: readonly string[]): never {
  throw new Unreadable(error(code, message, cell, remedies));
}

export function failAtLimit(limit: number, what: string, cell?: Cell): never {
  fail('limit', `This file has more than ${wholeText(limit)} ${what}, which is the limit.`, cell);
}

/** What the work returns, or the issue that stopped it. */
export function attempt<T>(work: () => T): T | DataIssue {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Unreadable) return thrown.issue;
    throw thrown;
  }
}

export function isDataIssue(value: unknown): value is DataIssue {
  return typeof value === 'object' && value !== null && 'severity' in value;
}

const LONGEST_QUOTE = 80;
const LONGEST_LIST = 8;

/** A user's text, quoted and short enough for a message. */
export function shown(text: string): string {
  const cut = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${cut.replace(/\s/g, ' ')}"`;
}

/** `"a", "b" and "c"` */
export function listed(texts: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  const items = texts.slice(0, LONGEST_LIST).map(shown);
  if (texts.length > LONGEST_LIST) items.push(`${texts.length - LONGEST_LIST} more`);
  return wordList(items, conjunction);
}
