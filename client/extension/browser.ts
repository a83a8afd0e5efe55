import { Uri, workspace } from 'vscode';
import type { ExtensionContext } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/browser.js';
import { clientOptions } from './options.js';
import { startClient } from './start.js';
import type { Api } from './start.js';

/** A worker's script must be of the page's own origin, which the extension's files are not. */
async function scriptUrl({ extensionUri }: ExtensionContext, name: string): Promise<string> {
  const bytes = await workspace.fs.readFile(Uri.joinPath(extensionUri, 'dist/web', name));
  return URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: 'text/javascript' }));
}

export async function activate(context: ExtensionContext): Promise<Api> {
  const server = new Worker(await scriptUrl(context, 'server.js'));
  context.subscriptions.push({ dispose: () => server.terminate() });
  server.postMessage(await scriptUrl(context, 'server-worker.js'));
  return startClient(context, new LanguageClient('alloc', 'Alloc', clientOptions(context), server));
}
