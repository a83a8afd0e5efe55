import { commands, window, workspace } from 'vscode';
import type { Event, ExtensionContext } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { Results } from '../../../server/protocol.js';
import { problemOf } from '../target.js';
import type { Target } from '../target.js';
import { ResultsPanel, VIEW_TYPE } from './results-panel.js';
import { verifyReceipt } from './rounds.js';
import { exportResults } from './saving.js';

const RAN = { ran: true, wantsResult: true } as const;

export interface RunListener {
  /** A lens or a command has run an allocation in this document, with success. */
  afterRun(uri: string): void;
  /** The run was refused. Returns whether the panel is on screen to say why. */
  afterRefusal(uri: string): boolean;
}

/** The results panel and its commands. `onResults` fires whenever a document's results appear, change or go. */
export function registerPanel(
  context: ExtensionContext,
  client: BaseLanguageClient,
  onResults: Event<Results>,
): RunListener {
  const panel = new ResultsPanel(context.extensionUri, client);

  function register(id: string, act: (uri: string) => unknown): void {
    const handler = async (target: Target): Promise<void> => {
      const uri = await problemOf(target ?? panel.activeUri);
      if (uri) await act(uri);
    };
    context.subscriptions.push(commands.registerCommand(id, handler));
  }

  register('alloc.showResults', (uri) => panel.open(uri, { start: 'usual', wantsResult: true }));
  register('alloc.compare', (uri) => panel.open(uri, { view: 'compare' }));
  register('alloc.showData', (uri) => panel.open(uri, { view: 'data' }));
  register('alloc.draw', (uri) => panel.open(uri, { view: 'draw', start: 'usual' }, true));
  register('alloc.verify', async (uri) => {
    const drawn = await verifyReceipt(client, uri);
    if (drawn) panel.open(uri, { view: 'draw', drawn });
  });
  register('alloc.export', (uri) => exportResults(client, uri, panel.showingOf(uri)));

  context.subscriptions.push(
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: (webviewPanel, state?: { uri?: string }) =>
        panel.restore(webviewPanel, state?.uri),
    }),
    onResults(({ uri, checks }) => panel.tell(uri, { type: 'changed', stale: checks === undefined })),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) panel.tell(document.uri.toString(), { type: 'changed', stale: true });
    }),
    window.onDidChangeActiveTextEditor((editor) => {
      if (editor?.document.languageId === 'alloc' && editor.viewColumn)
        panel.follow(editor.document.uri.toString());
    }),
    // While the panel has the focus no text editor is active, so a selection that a click in it made is not followed back.
    window.onDidChangeTextEditorSelection(({ textEditor, selections: [{ active }] }) => {
      if (textEditor !== window.activeTextEditor || panel.activeUri) return;
      const position = { line: active.line, character: active.character };
      panel.tell(textEditor.document.uri.toString(), { type: 'cursor', position });
    }),
  );

  return {
    afterRun(uri) {
      if (workspace.getConfiguration('alloc').get('results.openOnRun')) panel.open(uri, RAN);
      else panel.follow(uri, RAN);
    },
    afterRefusal(uri) {
      panel.follow(uri, RAN);
      return panel.isVisible;
    },
  };
}
