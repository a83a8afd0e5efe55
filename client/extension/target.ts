import { commands, Uri, window, workspace } from 'vscode';
import type { TextDocument } from 'vscode';

/** What a command is called with: a lens passes a string, a menu a `Uri`, and the palette nothing. */
export type Target = string | Uri | undefined;

function isProblem(document: TextDocument | undefined): document is TextDocument {
  return document?.languageId === 'alloc';
}

async function offerExample(): Promise<void> {
  const open = 'Open Example 1';
  if ((await window.showInformationMessage('Open an .alloc file first.', open)) === open) {
    await commands.executeCommand('alloc.openExample');
  }
}

/** The URI of the problem that a command is meant for. Where there is none, the user is told. */
export async function problemOf(target: Target): Promise<string | undefined> {
  const uri = typeof target === 'string' ? Uri.parse(target) : target;
  const named =
    uri instanceof Uri ? await workspace.openTextDocument(uri).then(undefined, () => undefined) : undefined;
  const visible = [window.activeTextEditor, ...window.visibleTextEditors].map((editor) => editor?.document);
  const document = [named, ...visible].find(isProblem);
  if (!document) void offerExample();
  return document?.uri.toString();
}
