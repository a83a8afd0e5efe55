import { commands, Uri, ViewColumn, window, workspace } from 'vscode';
import type { ExtensionContext } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { DraftRequest } from '../../server/protocol.js';
import { exists } from './files.js';
import { plainText } from './plain-text.js';

/** The walkthrough asks for it `beside` itself, so that its next step stays in view. The results will be a third column. */
async function openExample({ extensionUri }: ExtensionContext, place: unknown): Promise<void> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(extensionUri, 'examples/example-1.alloc'));
  const content = new TextDecoder().decode(bytes);
  const document = await workspace.openTextDocument({ language: 'alloc', content });
  if (place === 'beside') await commands.executeCommand('workbench.action.closeSidebar');
  await window.showTextDocument(document, place === 'beside' ? ViewColumn.Beside : undefined);
}

/** Beside a data file, and never in place of another file. */
async function newProblemBeside(file: Uri): Promise<Uri> {
  for (let attempt = 1; ; attempt++) {
    const uri = Uri.joinPath(file, '..', attempt === 1 ? 'problem.alloc' : `problem-${attempt}.alloc`);
    if (!(await exists(uri))) return uri;
  }
}

function askForFiles(): Thenable<Uri[] | undefined> {
  return window.showOpenDialog({
    title: 'Choose the preferences, and any files of seats, priorities or people',
    openLabel: 'Start a Problem',
    canSelectMany: true,
    defaultUri: workspace.workspaceFolders?.[0]?.uri,
    filters: {
      'Spreadsheets and PrefLib files': [
        'csv',
        'tsv',
        'txt',
        'xlsx',
        'ods',
        'soc',
        'soi',
        'toc',
        'toi',
        'cat',
      ],
    },
  });
}

async function fromSpreadsheets(client: BaseLanguageClient, selected?: Uri[]): Promise<void> {
  const files = selected ?? (await askForFiles());
  if (!files?.length) return;
  const uri = await newProblemBeside(files[0]);
  const draft = await client.sendRequest(DraftRequest, { uri: uri.toString(), files: files.map(String) });
  if ('refusal' in draft) return void window.showErrorMessage(plainText(draft.refusal));
  await workspace.fs.writeFile(uri, new TextEncoder().encode(draft.value));
  await window.showTextDocument(uri);
  await commands.executeCommand('alloc.showData', uri.toString());
}

export function registerNewProblems(context: ExtensionContext, client: BaseLanguageClient): void {
  context.subscriptions.push(
    commands.registerCommand('alloc.openExample', (place) => openExample(context, place)),
    // The Explorer passes the file that was clicked, and then all that are selected.
    commands.registerCommand('alloc.newFromSpreadsheet', (clicked?: unknown, selected?: unknown) =>
      fromSpreadsheets(
        client,
        Array.isArray(selected) ? selected : clicked instanceof Uri ? [clicked] : undefined,
      ),
    ),
  );
}
