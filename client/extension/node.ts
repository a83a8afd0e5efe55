import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node.js';
import { startClient } from './start.js';
import type { Api } from './start.js';
import { clientOptions } from './options.js';

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): Promise<Api> {
  const server = { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.stdio };
  client = new LanguageClient('alloc', 'Alloc', server, clientOptions(context));
  return startClient(context, client);
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
