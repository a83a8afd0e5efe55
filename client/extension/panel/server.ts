import { Uri } from 'vscode';
import type { CancellationToken } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { PANEL_REQUEST } from '../../../server/protocol.js';
import type { Query, Question, Reply, ValueOf } from '../../../language/service/panel/queries.js';

export function ask<Name extends Query>(
  client: BaseLanguageClient,
  question: Question<Name>,
  token?: CancellationToken,
): Promise<Reply<ValueOf<Name>>> {
  // An absent token would be sent as a second parameter.
  return token
    ? client.sendRequest(PANEL_REQUEST, question, token)
    : client.sendRequest(PANEL_REQUEST, question);
}

export function baseName(uri: string | Uri): string {
  return (typeof uri === 'string' ? Uri.parse(uri) : uri).path.split('/').at(-1)!;
}
