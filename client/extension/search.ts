import { commands, ViewColumn, window, workspace } from 'vscode';
import type { ExtensionContext } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { SearchRequest } from '../../server/protocol.js';
import type { SearchReport } from '../../server/protocol.js';
import { plainText } from './plain-text.js';
import { problemOf } from './target.js';
import type { Target } from './target.js';

const CANCEL_SHOWN_MS = 8000;

/** The command `alloc.search`. A lens passes its check's line; otherwise the cursor tells. It returns the report. */
export function registerSearch(context: ExtensionContext, client: BaseLanguageClient): void {
  const search = async (target: Target, line?: unknown): Promise<SearchReport | undefined> => {
    const uri = await problemOf(target);
    if (!uri) return undefined;
    const report = await client.sendRequest(SearchRequest, {
      uri,
      line: typeof line === 'number' ? line : cursorLineIn(uri),
    });
    void show(report);
    return report;
  };
  context.subscriptions.push(commands.registerCommand('alloc.search', search));
}

function cursorLineIn(uri: string): number | undefined {
  const editors = [window.activeTextEditor, ...window.visibleTextEditors];
  return editors.find((editor) => editor?.document.uri.toString() === uri)?.selection.active.line;
}

async function show({ state, message, text = '' }: SearchReport): Promise<unknown> {
  if (state === 'counterexample') return openBeside('alloc', text);
  if (state === 'cancelled') return window.setStatusBarMessage(`Search: ${message}`, CANCEL_SHOWN_MS);
  if (state === 'refused') return window.showWarningMessage(plainText(message));
  const tell = state === 'none' ? window.showInformationMessage : window.showWarningMessage;
  return (await tell(plainText(message), 'Show What Was Covered')) && openBeside('plaintext', text);
}

/** As a document with no file. One that is still open with this text is shown again. */
async function openBeside(language: string, content: string): Promise<unknown> {
  const open = workspace.textDocuments.find((each) => each.isUntitled && each.getText() === content);
  const document = open ?? (await workspace.openTextDocument({ language, content }));
  return window.showTextDocument(document, ViewColumn.Beside);
}
