import { CodeActionKind, SemanticTokensRangeRequest, SemanticTokensRequest } from 'vscode-languageserver';
import type { Connection, ServerCapabilities, TextDocumentIdentifier, TextEdit } from 'vscode-languageserver';
import type { Analysis } from '../../language/analysis/analysis.js';
import { formatText } from '../../language/syntax/format.js';
import type { Workspace } from '../workspace.js';
import { codeActions, resolveAction } from './actions.js';
import { LEGEND, colours } from './semantic-tokens.js';
import { complete } from './completion.js';
import { hover } from './hover.js';
import { definition, highlights, references } from './navigation.js';
import { rangeOf } from './page.js';
import { prepareRename, rename } from './rename.js';
import { folds, outline } from './structure.js';

export const FEATURE_CAPABILITIES: ServerCapabilities = {
  completionProvider: { triggerCharacters: ['(', '"'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true, range: true },
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix], resolveProvider: true },
};

function format(analysis: Analysis): TextEdit[] {
  const { text } = analysis.syntax;
  const newText = formatText(text) ?? text;
  return newText === text ? [] : [{ range: rangeOf(analysis, { start: 0, end: text.length }), newText }];
}

/** The features that read a document's analysis. None waits for a run or a check. */
export function registerFeatures(connection: Connection, workspace: Workspace): void {
  const answer =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      feature: (analysis: Analysis, params: Params) => Result | Promise<Result>,
    ) =>
    async (params: Params): Promise<Result | null> => {
      const analysis = await workspace.analysis(params.textDocument.uri);
      return analysis ? feature(analysis, params) : null;
    };

  connection.onCompletion(async ({ textDocument, position }) => {
    const typing = await workspace.typing(textDocument.uri);
    return typing ? complete(typing, position) : null;
  });
  connection.onHover(answer((analysis, { position }) => hover(analysis, position, workspace)));
  connection.onDefinition(answer((analysis, { position }) => definition(analysis, position)));
  connection.onReferences(
    answer((analysis, { position, context }) => references(analysis, position, context.includeDeclaration)),
  );
  connection.onDocumentHighlight(answer((analysis, { position }) => highlights(analysis, position)));
  connection.onPrepareRename(answer((analysis, { position }) => prepareRename(analysis, position)));
  connection.onRenameRequest(
    answer((analysis, { position, newName }) => rename(analysis, position, newName)),
  );
  connection.onDocumentSymbol(answer(outline));
  connection.onFoldingRanges(answer(folds));
  connection.onDocumentFormatting(answer(format));
  connection.onCodeAction(answer((analysis, params) => codeActions(analysis, params, workspace)));
  connection.onCodeActionResolve((action) => resolveAction(action, workspace));
  // The protocol allows these no answer, though the library's `on` does not.
  connection.onRequest(
    SemanticTokensRequest.type,
    answer((analysis) => colours(analysis)),
  );
  connection.onRequest(
    SemanticTokensRangeRequest.type,
    answer((analysis, { range }) => colours(analysis, range)),
  );
}
