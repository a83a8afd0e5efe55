/** Lines and UTF-16 characters count from 0, as in the Language Server Protocol. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Location {
  readonly uri: string;
  readonly range: Range;
}

export type Severity = 'error' | 'warning' | 'information' | 'hint';

/** A quick fix. */
export interface Fix {
  readonly title: string;
  /** The data file that it edits. Without one, it edits the `.alloc` file. */
  readonly uri?: string;
  readonly edits: readonly { readonly range: Range; readonly newText: string }[];
}

/** Something to tell the user about a place in the `.alloc` file or in one of its data files. */
export interface Diagnostic extends Location {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  /** For a place in a data file: the `from` clause that reads it. */
  readonly clause?: Range;
  readonly related?: readonly (Location & { readonly message: string })[];
  readonly fixes?: readonly Fix[];
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}
