import { Range, Uri, WorkspaceEdit, commands, window, workspace } from 'vscode';
import type { ExtensionContext } from 'vscode';
import type { TextEdit } from 'vscode-languageclient';
import { EDIT_DATA_FILE } from '../../server/protocol.js';
import { plainText } from './plain-text.js';

/** Data is read as saved, so a fix is for the saved text, and has no effect until it is saved too. */
async function editDataFile(uri: string, edits: readonly TextEdit[]): Promise<void> {
  const document = await workspace.openTextDocument(Uri.parse(uri));
  const name = workspace.asRelativePath(document.uri);
  const objection = document.isDirty
    ? `${name} has unsaved changes. Save it, and choose the fix again.`
    : document.getText().includes('\ufffd') &&
      `${name} is not in UTF-8, and saving it here would spoil its accents. Correct it in a spreadsheet.`;
  if (objection) return void window.showWarningMessage(plainText(objection));
  const edit = new WorkspaceEdit();
  for (const { range, newText } of edits) {
    const { start, end } = range;
    edit.replace(document.uri, new Range(start.line, start.character, end.line, end.character), newText);
  }
  if (await workspace.applyEdit(edit)) await document.save();
}

export function registerDataEdits({ subscriptions }: ExtensionContext): void {
  subscriptions.push(commands.registerCommand(EDIT_DATA_FILE, editDataFile));
}
