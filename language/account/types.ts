/** What was made of each data file, as plain data that survives `postMessage`. */
import type { Fix, Range } from '../analysis/diagnostic.js';
import type { ColumnRole } from '../data/ledger.js';

export interface Account {
  readonly files: readonly FileAccount[];
  readonly questions: readonly Question[];
  /** The rules of priority that the agents' columns allow. */
  readonly rules: readonly OfferedRule[];
}

export interface FileAccount {
  readonly uri: string;
  readonly name: string;
  /** A text file has one, with no name. None, where the file could not be parsed. */
  readonly sheets: readonly SheetAccount[];
}

export interface SheetAccount {
  readonly name?: string;
  readonly hidden: boolean;
  /** The statements that read it. With none it is unused, and may not have been opened. */
  readonly statements: readonly StatementAccount[];
  /** Those with a heading or any data, up to a limit. A PrefLib file has none. */
  readonly columns: readonly ColumnAccount[];
  readonly columnCount: number;
  /** The first rows of data, with a cell for each of `columns`. */
  readonly firstRows: readonly { readonly number: number; readonly cells: readonly string[] }[];
}

export interface StatementAccount {
  /** Its first word: `preferences`, `agents`, `allocation`. */
  readonly keyword: string;
  /** Its `from` clause. */
  readonly range: Range;
  /** Absent where an error stopped the reading. */
  readonly layout?: string;
  readonly rowsUsed: number;
  readonly rowsDropped: readonly DroppedRows[];
}

export interface DroppedRows {
  /** It completes "Row 7 is …". */
  readonly reason: string;
  readonly count: number;
  /** The spreadsheet's numbers of the first few. */
  readonly numbers: readonly number[];
}

export interface ColumnAccount {
  /** From 0. */
  readonly index: number;
  readonly letter: string;
  readonly heading: string;
  readonly hidden: boolean;
  /** Empty where it is unused. */
  readonly uses: readonly ColumnUse[];
}

export interface ColumnUse {
  readonly keyword: string;
  readonly role: ColumnRole;
  /** In a few words: `choice 2`, `seats`, `ranks of Oak`. */
  readonly text: string;
}

export interface Question {
  readonly finding: string;
  /** Whether nothing runs until it is answered. Otherwise the file is read as it stands, with a warning. */
  readonly blocking: boolean;
  /** The question's paragraph, or the `from` clause that it is about. */
  readonly range: Range;
  /** The likeliest first. Each title is a clause: `they are two people`. */
  readonly answers: readonly Answer[];
}

export interface Answer extends Fix {
  /** The options, or the lines, that it writes. */
  readonly written: string;
}

/** A way in which a column about the agents could give priority. Whether it should is the office's to say. */
export type PriorityRule = {
  /** For a tick box: `"Home zone" is the object's "Zone"`. */
  readonly title: string;
} & (
  | { readonly kind: 'class'; readonly name: string; readonly condition: string }
  /** `by` orders each class, and the rest, within itself. */
  | { readonly kind: 'order'; readonly by: string }
);

export type OfferedRule = PriorityRule & {
  /** Its place among the rules that the text has now, from 0. Absent where it is not used. */
  readonly place?: number;
};
