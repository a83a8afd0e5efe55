import { DocumentHighlightKind } from 'vscode-languageserver';
import type { DocumentHighlight, Location, Position } from 'vscode-languageserver';
import type { Analysis } from '../../language/analysis/analysis.js';
import { rowLocation } from '../../language/analysis/reporter.js';
import type { Occurrence } from '../../language/analysis/names/occurrences.js';
import { occurrenceAt, occurrencesLike, overlap, rangeOf } from './page.js';

/** Where a name is declared, in the text or in a data file. On a `from` clause, that file. */
export function definition(analysis: Analysis, position: Position): Location | undefined {
  const occurrence = occurrenceAt(analysis, position);
  if (occurrence && occurrence.kind !== 'option') return definitionOf(analysis, occurrence);
  const source = analysis.sources.find(({ range }) => overlap(range, { start: position, end: position }));
  return source && rowLocation(source, 1);
}

function definitionOf(analysis: Analysis, occurrence: Occurrence): Location | undefined {
  const { uri, scope, sourceMap } = analysis;
  const { kind, name } = occurrence;
  const defining = occurrencesLike(analysis, occurrence).find(({ defines }) => defines);
  if (defining) return { uri, range: rangeOf(analysis, defining) };
  if (kind !== 'agent' && kind !== 'object') return undefined;
  const { index, roster, firstSeen, declared } = scope[kind];
  const id = index.exact(name)!;
  if (roster && id < roster.names.length) return rowLocation(roster.origin, roster.rows[id]);
  const inDataFile = kind === 'agent' && !declared ? sourceMap.rowOf(id)?.inDataFile : undefined;
  return inDataFile ?? { uri, range: rangeOf(analysis, firstSeen[id]) };
}

export function references(analysis: Analysis, position: Position, withDeclaration: boolean): Location[] {
  return sameNameAs(analysis, position)
    .filter(({ defines }) => withDeclaration || !defines)
    .map((each) => ({ uri: analysis.uri, range: rangeOf(analysis, each) }));
}

export function highlights(analysis: Analysis, position: Position): DocumentHighlight[] {
  return sameNameAs(analysis, position).map((each) => ({
    range: rangeOf(analysis, each),
    kind: each.defines ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

function sameNameAs(analysis: Analysis, position: Position): Occurrence[] {
  const occurrence = occurrenceAt(analysis, position);
  return occurrence ? occurrencesLike(analysis, occurrence) : [];
}
