/** Shows a search's findings in an editor that has only the protocol's means. */
import {
  CreateFile,
  MessageType,
  ShowMessageNotification,
  TextDocumentEdit,
  TextEdit,
} from 'vscode-languageserver';
import { URI, Utils } from 'vscode-uri';
import { isLocal } from '../files/uris.js';
import type { SearchReport } from '../protocol.js';
import type { Server } from '../server.js';

export async function showPlainly(server: Server, uri: string, report: SearchReport): Promise<void> {
  const { state, message, text } = report;
  if (state === 'cancelled') return;
  const created = state === 'counterexample' ? await createBeside(server, uri, text!) : undefined;
  const { connection, environment } = server;
  void connection.sendNotification(ShowMessageNotification.type, {
    type: state === 'refused' || state === 'inconclusive' ? MessageType.Warning : MessageType.Info,
    message: created ? `${message} It is in ${Utils.basename(URI.parse(created))}.` : (text ?? message),
  });
  if (created && environment.client.capabilities.window?.showDocument?.support)
    await connection.window.showDocument({ uri: created, takeFocus: true });
}

/** The protocol has no unnamed documents, so the editor is asked for a new file. Gives its URI if it agrees. */
async function createBeside(server: Server, source: string, text: string): Promise<string | undefined> {
  const edits = server.environment.client.capabilities.workspace?.workspaceEdit;
  if (!edits?.resourceOperations?.includes('create')) return undefined;
  const uri = await unusedName(server, source);
  if (!uri) return undefined;
  const contents = TextEdit.insert({ line: 0, character: 0 }, text);
  const documentChanges = [
    CreateFile.create(uri),
    TextDocumentEdit.create({ uri, version: null }, [contents]),
  ];
  const { applied } = await server.connection.workspace.applyEdit({ edit: { documentChanges } });
  return applied ? uri : undefined;
}

async function unusedName({ environment, documents }: Server, source: string): Promise<string | undefined> {
  const files = environment.platform.localFiles;
  if (!files || !isLocal(source)) return undefined;
  for (let attempt = 1; ; attempt++) {
    const uri = files.locate(`counterexample${attempt === 1 ? '' : `-${attempt}`}.alloc`, source);
    if (!documents.get(uri) && (await files.resolveLinks(uri)) === undefined) return uri;
  }
}
