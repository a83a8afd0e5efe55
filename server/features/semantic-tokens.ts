import { SemanticTokensBuilder } from 'vscode-languageserver';
import type { Range, SemanticTokens, SemanticTokensLegend } from 'vscode-languageserver';
import type { Analysis } from '../../language/analysis/analysis.js';
import type { NameKind } from '../../language/analysis/names/occurrences.js';
import { offsetOf, rangeOf } from './page.js';

/** Standard types, so that every theme tells an agent from an object. */
const TYPES: Record<NameKind, string> = {
  agent: 'variable',
  object: 'type',
  class: 'enumMember',
  allocation: 'function',
  mechanism: 'macro',
  property: 'property',
  option: 'parameter',
};

export const LEGEND: SemanticTokensLegend = {
  tokenTypes: Object.values(TYPES),
  tokenModifiers: ['declaration'],
};

/** A longer text is coloured only where the editor asks for a range of it. */
const LONGEST_COLOURED = 100_000;

export function colours(analysis: Analysis, within?: Range): SemanticTokens | null {
  if (!within && analysis.syntax.text.length > LONGEST_COLOURED) return null;
  const [from, to] = within
    ? [offsetOf(analysis, within.start), offsetOf(analysis, within.end)]
    : [0, Infinity];
  const builder = new SemanticTokensBuilder();
  for (const occurrence of analysis.scope.occurrences.within({ start: from, end: to })) {
    const { line, character } = rangeOf(analysis, occurrence).start;
    const type = LEGEND.tokenTypes.indexOf(TYPES[occurrence.kind]);
    builder.push(line, character, occurrence.end - occurrence.start, type, Number(occurrence.defines));
  }
  return builder.build();
}
