import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Position, Range, WorkspaceEdit } from 'vscode-languageserver';
import { quote, spell } from '../../language/engine/names.js';
import type { Analysis } from '../../language/analysis/analysis.js';
import { hasErrors } from '../../language/analysis/diagnostic.js';
import type { Occurrence } from '../../language/analysis/names/occurrences.js';
import { unquote } from '../../language/syntax/lexemes.js';
import { occurrenceAt, occurrencesLike, rangeOf } from './page.js';

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}

/** The name at the cursor, if changing the text alone renames it everywhere. */
function renamable(analysis: Analysis, position: Position): Occurrence {
  const occurrence = occurrenceAt(analysis, position) ?? refuse('There is no name here to rename.');
  const { kind, name } = occurrence;
  if (kind === 'mechanism' || kind === 'property' || kind === 'option')
    refuse(`${name} is built in, and cannot be renamed.`);
  const elsewhere = analysis.scope.spelledElsewhere.find((each) => each.kind === kind && each.has(name));
  if (elsewhere)
    refuse(`${quote(name)} is also spelled by ${elsewhere.by}, which renaming would not change.`);
  if (hasErrors(analysis.diagnostics))
    refuse('Put the errors right first, or a use of this name could be missed.');
  return occurrence;
}

export function prepareRename(analysis: Analysis, position: Position): { range: Range; placeholder: string } {
  const occurrence = renamable(analysis, position);
  return { range: rangeOf(analysis, occurrence), placeholder: occurrence.name };
}

export function rename(analysis: Analysis, position: Position, typed: string): WorkspaceEdit {
  const occurrence = renamable(analysis, position);
  const name = /^".*"$/.test(typed.trim()) ? unquote(typed.trim()) : typed.trim().normalize('NFC');
  if (name === '' || /[\r\n]/.test(name)) refuse('A name is one line of text.');
  if (name !== occurrence.name && isTaken(analysis, occurrence, name))
    refuse(`The name ${quote(name)} is in use already.`);
  const edits = occurrencesLike(analysis, occurrence).map((each) => ({
    range: rangeOf(analysis, each),
    newText: spell(name),
  }));
  return { changes: { [analysis.uri]: edits } };
}

function isTaken({ scope }: Analysis, { kind }: Occurrence, name: string): boolean {
  if (kind === 'allocation') {
    const usedBuiltIn = scope.occurrences.of('mechanism', name.toLowerCase()).length > 0;
    return scope.allocations.has(name) || usedBuiltIn;
  }
  const sides = (['agent', 'object'] as const).filter((side) => kind === 'class' || kind === side);
  return scope.classes.has(name) || sides.some((side) => scope[side].index.exact(name) !== undefined);
}
