/** What comes after a draw: verifying its receipt, and starting the next round. */
import { Uri, ViewColumn, window, workspace } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { Subject } from '../../../language/service/panel/queries.js';
import type { Address } from '../../panel/messages.js';
import { plainText } from '../plain-text.js';
import { textIn, valueOf, warn } from './saving.js';
import { ask, baseName } from './server.js';
import { causeOf } from '../../../server/files/causes.js';

/** Asks for a receipt, and says whether it verifies. Gives its draw, if it does. */
export async function verifyReceipt(
  client: BaseLanguageClient,
  uri: string,
): Promise<Required<Subject> | undefined> {
  const problem = Uri.parse(uri);
  const [file] =
    (await window.showOpenDialog({
      title: `Verify a receipt against ${baseName(uri)}`,
      defaultUri: problem.scheme === 'untitled' ? undefined : Uri.joinPath(problem, '..'),
      filters: { Receipts: ['json'] },
      openLabel: 'Verify',
    })) ?? [];
  if (!file) return undefined;
  const receipt = await textIn(file);
  if (receipt === undefined) return warn(`${baseName(file)} could not be read.`);
  const verification = valueOf(await ask(client, { uri, query: 'verify', params: { receipt } }));
  if (!verification) return undefined;
  const { verified, verdict, differences, notes, subject } = verification;
  const tell = verified ? window.showInformationMessage : window.showErrorMessage;
  void tell(verdict, { modal: true, detail: [...differences, ...notes].join('\n') });
  return verified ? subject : undefined;
}

/** Saves the draw and its receipt beside the problem, and opens the next round's file. It replaces nothing. */
export async function startNextRound(
  client: BaseLanguageClient,
  { uri, stamp }: Address,
  subject: Required<Subject>,
): Promise<void> {
  const document = await workspace.openTextDocument(Uri.parse(uri));
  if (document.isUntitled || document.isDirty)
    return warn(`Save ${baseName(uri)} first, so that its receipt can be verified.`);
  const files = valueOf(await ask(client, { uri, stamp, query: 'nextRound', params: { subject } }));
  if (!files) return;
  const { result, receipt, problem } = files;
  const uriOf = ({ name }: typeof result): Uri => Uri.joinPath(document.uri, '..', name);
  const missing: (typeof result)[] = [];
  for (const file of [result, receipt, problem]) {
    const held = await textIn(uriOf(file));
    if (held === undefined) missing.push(file);
    // The next round's file is the user's to edit.
    else if (held !== file.text && file !== problem)
      return warn(
        `${file.name} holds another draw, so nothing was saved. To start again from this one, move that file away.`,
      );
  }
  for (const [at, file] of missing.entries()) {
    try {
      await workspace.fs.writeFile(uriOf(file), new TextEncoder().encode(file.text));
    } catch (error) {
      for (const written of missing.slice(0, at)) await workspace.fs.delete(uriOf(written));
      return warn(`${file.name} could not be written, so nothing was saved: ${causeOf(error)}.`);
    }
  }
  const editor = window.visibleTextEditors.find((each) => each.document === document);
  await window.showTextDocument(uriOf(problem), {
    viewColumn: editor?.viewColumn ?? ViewColumn.One,
    preview: false,
  });
  void window.showInformationMessage(
    plainText(
      `Add the declines, then click Make Offers. The round before is saved as ${result.name} and ${receipt.name}.`,
    ),
  );
}
