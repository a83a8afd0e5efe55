import type { Position, Range } from 'vscode-languageserver';
import type { Analysis } from '../../language/analysis/analysis.js';
import type { Occurrence } from '../../language/analysis/names/occurrences.js';
import type { Span } from '../../language/syntax/lexemes.js';

export function offsetOf({ scope }: Analysis, position: Position): number {
  return scope.reporter.offset(position);
}

export function rangeOf({ scope }: Analysis, span: Span): Range {
  return scope.reporter.range(span);
}

export function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function overlap(a: Range, b: Range): boolean {
  const before = (x: Position, y: Position): boolean =>
    x.line < y.line || (x.line === y.line && x.character < y.character);
  return !before(a.end, b.start) && !before(b.end, a.start);
}

export function occurrenceAt(analysis: Analysis, position: Position): Occurrence | undefined {
  const offset = offsetOf(analysis, position);
  return analysis.scope.occurrences.within({ start: offset, end: offset })[0];
}

/** Every place where the text spells the same name, in order. */
export function occurrencesLike({ scope }: Analysis, { kind, name }: Occurrence): Occurrence[] {
  return scope.occurrences.of(kind, name);
}
