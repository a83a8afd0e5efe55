import { wholeText } from '../engine/text/numbers.js';
import { wordList } from '../engine/text/word-list.js';
import { optionsText } from './options.js';
import type { ReadOptions } from './options.js';

/** A place in a data file, counted from 1: the line (or the sheet's row) and the cell within it. Messages use `rowNumber`. */
export interface Cell {
  readonly row: number;
  readonly column: number;
  /** In a text file, the cell's first character and the one past its last, counted from 0 along the line. */
  readonly characters?: readonly [number, number];
}

export interface DataIssue {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  /** Absent where the whole file is meant. */
  readonly cell?: Cell;
  /** Options that would settle it, the likeliest first. A warning that has some is a doubt about the reading. */
  readonly remedies?: readonly Remedy[];
  /** The message without its advice, where there are remedies. */
  readonly finding?: string;
  /** The indexes of the left-over columns that it is about. If other statements or rules use them, there is no issue. */
  readonly leftOver?: readonly number[];
  /** The option `periods` that would read all of several rankings. It needs other statements, so it is no remedy. */
  readonly periods?: { readonly names: readonly string[]; readonly sure: boolean };
}

export interface Remedy {
  /** What the file would then mean, as a clause: `they are two people`. */
  readonly answer: string;
  readonly options: ReadOptions;
  /** Whether the cells leave so little doubt that a new problem takes it without asking. */
  readonly sure?: boolean;
}

const MOST_OFFERS = 3;

/** An error that stops the reading of a file. The functions in `index.ts` turn it into its issue. */
export class Unreadable extends Error {
  constructor(readonly issue: DataIssue) {
    super(issue.message);
  }
}

export function error(code: string, message: string, cell?: Cell, remedies?: readonly Remedy[]): DataIssue {
  return { severity: 'error', code, message, ...(cell && { cell }), ...(remedies?.length && { remedies }) };
}

export function warning(code: string, message: string, cell?: Cell, remedies?: readonly Remedy[]): DataIssue {
  return { ...error(code, message, cell, remedies), severity: 'warning' };
}

/** A warning that the file could mean something else, which offers an option for each meaning. */
export function doubt(
  code: string,
  finding: string,
  cell: Cell | undefined,
  remedies: readonly Remedy[],
): DataIssue {
  const offers = remedies
    .slice(0, MOST_OFFERS)
    .filter(({ options }) => optionsText(options) !== '')
    .map(({ answer, options }) => `If ${answer}, write ${optionsText(options)}.`);
  return { ...warning(code, [finding, ...offers].join(' '), cell, remedies), finding };
}

/** Stops where a doubt is too great to read on. */
export function failOn(issue: DataIssue): never {
  throw new Unreadable({ ...issue, severity: 'error' });
}

export function fail(code: string, message: string, cell?: Cell, remedies?: readonly Remedy[]): never {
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
