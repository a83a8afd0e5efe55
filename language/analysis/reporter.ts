import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Cell, DataIssue } from '../data/types.js';
import { wholeText } from '../engine/text/numbers.js';
import type { Span } from '../syntax/lexemes.js';
import type { Repair } from '../syntax/repairs.js';
import type { Diagnostic, Fix, Location, Position, Range, Severity } from './diagnostic.js';

/** How many diagnostics of one code are listed. */
const MOST_LISTED = 100;

/** A data file, and the `from` clause that reads it. */
export interface Origin {
  readonly uri: string;
  readonly clause: Span;
}

/** Collects the diagnostics of one text, and turns offsets into lines and characters. */
export class Reporter {
  private errors = 0;
  private readonly listed: Diagnostic[] = [];
  private readonly counts = new Map<string, { count: number; last: Diagnostic }>();
  private readonly document: TextDocument;

  constructor(
    readonly uri: string,
    readonly text: string,
  ) {
    this.document = TextDocument.create(uri, 'alloc', 0, text);
  }

  range({ start, end }: Span): Range {
    return { start: this.document.positionAt(start), end: this.document.positionAt(end) };
  }

  offset(position: Position): number {
    return this.document.offsetAt(position);
  }

  lineOf({ start }: Span): number {
    return this.document.positionAt(start).line + 1;
  }

  error(at: Span, code: string, message: string, repairs?: readonly Repair[]): undefined {
    return this.add('error', at, code, message, repairs);
  }

  add(
    severity: Severity,
    at: Span,
    code: string,
    message: string,
    repairs: readonly Repair[] = [],
  ): undefined {
    this.list(severity, code, () => ({
      uri: this.uri,
      range: this.range(at),
      severity,
      code,
      message,
      fixes: repairs.map((repair) => this.fix(repair)),
    }));
  }

  /** An issue goes on its cell in the data file, or else on the clause. */
  inData(
    origin: Origin,
    { severity, code, message, cell }: DataIssue,
    repairs: readonly Repair[] = [],
    inFile: readonly Fix[] = [],
  ): undefined {
    if (!cell) return this.add(severity, origin.clause, code, message, repairs);
    this.list(severity, code, () => ({
      uri: origin.uri,
      range: cellRange(cell),
      clause: this.range(origin.clause),
      severity,
      code,
      message,
      fixes: [...repairs.map((repair) => this.fix(repair)), ...inFile],
    }));
  }

  /** Counts as an error without a message, where the cause has one already. */
  spoil(): undefined {
    this.errors++;
  }

  get failed(): boolean {
    return this.errors > 0;
  }

  /** The work's result, unless it met an error. */
  unlessFailed<Result>(work: () => Result): Result | undefined {
    const before = this.errors;
    const result = work();
    return this.errors === before ? result : undefined;
  }

  diagnostics(): Diagnostic[] {
    const notes = [...this.counts.values()]
      .filter(({ count }) => count > MOST_LISTED)
      .map(({ count, last }) => ({
        ...last,
        code: 'omitted',
        message: `${wholeText(count - MOST_LISTED)} more of this kind (${last.code}) are left out.`,
        fixes: [],
      }));
    return [...this.listed, ...notes];
  }

  private list(severity: Severity, code: string, make: () => Diagnostic): void {
    if (severity === 'error') this.errors++;
    const key = `${severity} ${code}`;
    const seen = this.counts.get(key);
    const count = (seen?.count ?? 0) + 1;
    const last = seen && count > MOST_LISTED ? seen.last : make();
    if (count <= MOST_LISTED) this.listed.push(last);
    this.counts.set(key, { count, last });
  }

  fix({ title, edits }: Repair): Fix {
    return { title, edits: edits.map((edit) => ({ range: this.range(edit), newText: edit.text })) };
  }
}

export function cellRange({ row, column, characters }: Cell): Range {
  const [from, to] = characters ?? [column - 1, column];
  return { start: { line: row - 1, character: from }, end: { line: row - 1, character: to } };
}

/** The start of a data file's row, counted from 1. */
export function rowLocation({ uri }: Pick<Origin, 'uri'>, row: number): Location {
  const position = { line: row - 1, character: 0 };
  return { uri, range: { start: position, end: position } };
}
