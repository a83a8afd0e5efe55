import { SemanticTokensBuilder } from 'vscode-languageserver';
import type { Range, SemanticTokens, SemanticTokensLegend } from 'vscode-languageserver';
import type { Analysis } from '../../language/evaluation/analysis.js';
import type { NameKind } from '../../language/evaluation/scope.js';
import { inOrder, offsetOf, rangeOf } from './page.js';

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

export function colours(analysis: Analysis, within?: Range): SemanticTokens {
  const [from, to] = within
    ? [offsetOf(analysis, within.start), offsetOf(analysis, within.end)]
    : [0, Infinity];
  const builder = new SemanticTokensBuilder();
  for (const occurrence of inOrder(
    analysis.scope.occurrences.filter(({ start, end }) => end >= from && start <= to),
  )) {
    const { line, character } = rangeOf(analysis, occurrence).start;
    const type = LEGEND.tokenTypes.indexOf(TYPES[occurrence.kind]);
    builder.push(line, character, occurrence.end - occurrence.start, type, Number(occurrence.defines));
  }
  return builder.build();
}
