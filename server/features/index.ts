import {
  CodeActionKind,
  MessageType,
  ShowMessageNotification,
  SemanticTokensRangeRequest,
  SemanticTokensRequest,
} from 'vscode-languageserver';
import type {
  ClientCapabilities,
  Connection,
  ServerCapabilities,
  TextDocumentIdentifier,
  TextEdit,
} from 'vscode-languageserver';
import type { Analysis } from '../../language/analysis/analysis.js';
import { formatText } from '../../language/syntax/format.js';
import type { Server } from '../server.js';
import type { Workspace } from '../workspace.js';
import { codeActions, resolveAction } from './actions.js';
import { fitCompletions, fitHover, fitOutline, resolvesEdits } from './capabilities.js';
import { RUN_KIND, runActions } from './lenses.js';
import { LEGEND, colours } from './semantic-tokens.js';
import { complete } from './completion.js';
import { hover } from './hover.js';
import { definition, highlights, references } from './navigation.js';
import { rangeOf } from './page.js';
import { prepareRename, rename } from './rename.js';
import { folds, outline } from './structure.js';

export function featureCapabilities(client: ClientCapabilities): ServerCapabilities {
  const { rename, codeAction } = client.textDocument ?? {};
  const codeActionKinds = [CodeActionKind.QuickFix, RUN_KIND];
  return {
    completionProvider: { triggerCharacters: ['(', '"'] },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: rename?.prepareSupport ? { prepareProvider: true } : true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: LEGEND, full: true, range: true },
    documentFormattingProvider: true,
    codeActionProvider: codeAction ? { codeActionKinds, resolveProvider: resolvesEdits(client) } : true,
  };
}

function format(analysis: Analysis, connection: Connection): TextEdit[] {
  const { text, errors } = analysis.syntax;
  const newText = formatText(text);
  if (newText === undefined) {
    const line = rangeOf(analysis, errors[0]).start.line + 1;
    const message = `The file was not formatted, because line ${line} has a syntax error. Put that right first.`;
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  }
  return newText === undefined || newText === text
    ? []
    : [{ range: rangeOf(analysis, { start: 0, end: text.length }), newText }];
}

/** The features that read a document's analysis. None waits for a run or a check. */
export function registerFeatures({ connection, environment, documents }: Server, workspace: Workspace): void {
  const client = (): ClientCapabilities => environment.client.capabilities;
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
    return typing ? fitCompletions(complete(typing, position), client()) : null;
  });
  connection.onHover(
    answer(async (analysis, { position }) => fitHover(await hover(analysis, position, workspace), client())),
  );
  connection.onDefinition(answer((analysis, { position }) => definition(analysis, position)));
  connection.onReferences(
    answer((analysis, { position, context }) => references(analysis, position, context.includeDeclaration)),
  );
  connection.onDocumentHighlight(answer((analysis, { position }) => highlights(analysis, position)));
  connection.onPrepareRename(answer((analysis, { position }) => prepareRename(analysis, position)));
  connection.onRenameRequest(
    answer((analysis, { position, newName }) => rename(analysis, position, newName)),
  );
  connection.onDocumentSymbol(answer((analysis) => fitOutline(analysis.uri, outline(analysis), client())));
  connection.onFoldingRanges(answer(folds));
  connection.onDocumentFormatting(answer((analysis) => format(analysis, connection)));
  connection.onCodeAction(
    answer(async (analysis, params) => {
      const { only } = params.context;
      const wants = (kind: string): boolean =>
        only?.some((each) => `${kind}.`.startsWith(each && `${each}.`)) ?? true;
      const revision = documents.get(analysis.uri)?.revision;
      const edits = wants(CodeActionKind.QuickFix)
        ? await codeActions(analysis, params, workspace, environment.client)
        : [];
      // The extension has lenses, a menu and the command palette for these.
      const runs =
        revision && wants(RUN_KIND) && !environment.client.extension
          ? runActions(revision, params.range)
          : [];
      return [...edits, ...runs];
    }),
  );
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
