import { commands, Range, Uri, ViewColumn, window, workspace } from 'vscode';
import type { CancellationToken } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { Location } from '../../../language/analysis/diagnostic.js';
import type { Query, Reply } from '../../../language/service/panel/queries.js';
import { CancelNotification, ChoicesRequest, RunRequest } from '../../../server/protocol.js';
import type { Actions, Address, Call, CallParams, CallValue } from '../../panel/messages.js';
import { pickRunnable } from '../more.js';
import { exportLetters } from './letters.js';
import { startNextRound } from './rounds.js';
import { saveReceipt } from './saving.js';
import { ask } from './server.js';

type Handlers = {
  [Name in keyof Actions]: (
    client: BaseLanguageClient,
    address: Address,
    params: CallParams<Name>,
  ) => PromiseLike<CallValue<Name>>;
};

/** Selecting more than this would scroll the text sideways. */
const LONGEST_SELECTION = 30;

function selectionOf({ start, end }: Location['range']): Range {
  const isShort = start.line === end.line && end.character - start.character <= LONGEST_SELECTION;
  return new Range(start.line, start.character, start.line, isShort ? end.character : start.character);
}

/** In the group that has the problem's text, and never in the panel's own, which it would hide. */
async function showText(problem: string, { uri, range }: Partial<Location>, focus: boolean): Promise<void> {
  const editor = window.visibleTextEditors.find(({ document }) => document.uri.toString() === problem);
  const other = window.tabGroups.all.find(({ isActive }) => !isActive);
  await window.showTextDocument(Uri.parse(uri ?? problem), {
    viewColumn: editor?.viewColumn ?? other?.viewColumn ?? ViewColumn.Beside,
    preserveFocus: !focus,
    selection: range && selectionOf(range),
  });
}

const ACTIONS: Handlers = {
  async reveal(client, { uri, stamp }, { focus = false, ...params }) {
    const reply = await ask(client, { uri, stamp, query: 'source', params });
    if (!('value' in reply)) return;
    const { text, data } = reply.value;
    await showText(uri, focus && data && !/\.(?:xlsx|ods)$/i.test(data.uri) ? data : text, focus);
  },
  async changeData(client, { uri, stamp }, params) {
    const reply = await ask(client, { uri, stamp, query: 'dataEdits', params });
    if (!('value' in reply)) return;
    const changes = { [uri]: [...reply.value] };
    await workspace.applyEdit(await client.protocol2CodeConverter.asWorkspaceEdit({ changes }));
  },
  open: (_, { uri }) => showText(uri, {}, false),
  run: async (client, { uri }, { runnable }) =>
    void (await client.sendRequest(RunRequest, { uri, runnable })),
  cancel: (client, { uri }) => client.sendNotification(CancelNotification, { uri }),
  pick: (client, { uri }, { title }) => pickRunnable(client.sendRequest(ChoicesRequest, { uri }), title),
  export: (_, { uri }) => commands.executeCommand('alloc.export', uri),
  exportLetters: (client, address, { subject }) => exportLetters(client, address, subject),
  verifyReceipt: (_, { uri }) => commands.executeCommand('alloc.verify', uri),
  startNextRound: (client, address, { subject }) => startNextRound(client, address, subject),
  saveReceipt: (client, address, { subject }) => saveReceipt(client, address, subject),
};

/** Carries out a call of the webview, or passes it on to the server. */
export async function answer(
  client: BaseLanguageClient,
  { uri, stamp, notation, name, params }: Call,
  token: CancellationToken,
): Promise<Reply<unknown>> {
  const address = { uri, stamp, notation };
  if (!Object.hasOwn(ACTIONS, name)) return ask(client, { ...address, query: name as Query, params }, token);
  return { value: (await ACTIONS[name as keyof Actions](client, address, params as never)) ?? null };
}
