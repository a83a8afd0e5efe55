import { workspace } from 'vscode';
import type { ExtensionContext, Uri } from 'vscode';
import type { LanguageClientOptions } from 'vscode-languageclient';
import type { InitializationOptions } from '../../server/protocol.js';

/** Such as the old side of a comparison, whose faults are no problem of the user's. */
function isSnapshot({ scheme }: Uri): boolean {
  const inWorkspace = workspace.workspaceFolders?.some(({ uri }) => uri.scheme === scheme);
  return !inWorkspace && workspace.fs.isWritableFileSystem(scheme) === false;
}

export function clientOptions(context: ExtensionContext): LanguageClientOptions {
  // The server watches local data files itself. This is for those of virtual workspaces.
  const dataFiles = workspace.createFileSystemWatcher('**/*.{csv,tsv,txt,xlsx,ods,soc,soi,toc,toi,cat}');
  context.subscriptions.push(dataFiles);
  return {
    documentSelector: [{ language: 'alloc' }],
    initializationOptions: (): InitializationOptions => ({
      extension: true,
      untrusted: !workspace.isTrusted,
    }),
    synchronize: { configurationSection: 'alloc', fileEvents: dataFiles },
    middleware: {
      handleDiagnostics: (uri, diagnostics, next) => next(uri, isSnapshot(uri) ? [] : diagnostics),
    },
  };
}
