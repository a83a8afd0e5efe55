import { TextDocumentSyncKind } from 'vscode-languageserver';
import type { InitializeParams } from 'vscode-languageserver';
import type { Client } from '../connection/environment.js';
import { readSettings } from '../connection/settings.js';
import { featureCapabilities } from '../features/index.js';
import { TrustNotification } from '../protocol.js';
import type { InitializationOptions } from '../protocol.js';
import type { Server } from '../server.js';

function clientOf({
  capabilities,
  initializationOptions,
  workspaceFolders,
  rootUri,
}: InitializeParams): Client {
  const { extension, untrusted }: InitializationOptions = initializationOptions ?? {};
  const folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  return { capabilities, folders, extension, untrusted };
}

/** Starts the conversation, and follows the editor's settings, folders, trust and files. */
export function registerLifecycle({ connection, documents, environment, commands }: Server): void {
  const changeClient = (change: Partial<Client>): void => {
    environment.client = { ...environment.client, ...change };
    for (const document of documents.all()) document.invalidate();
  };

  connection.onInitialize((params) => {
    environment.client = clientOf(params);
    return {
      serverInfo: { name: 'alloc' },
      capabilities: {
        ...featureCapabilities(params.capabilities),
        textDocumentSync: TextDocumentSyncKind.Incremental,
        codeLensProvider: {},
        inlayHintProvider: true,
        executeCommandProvider: environment.client.extension ? undefined : { commands: commands.ids },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });

  connection.onInitialized(() => {
    if (!environment.client.capabilities.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const kept = environment.client.folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
      changeClient({ folders: [...kept, ...added.map(({ uri }) => uri)] });
    });
  });

  connection.onDidChangeConfiguration(({ settings }) => {
    environment.settings = readSettings(settings?.alloc);
    for (const { uri, revision } of documents.all()) {
      if (environment.settings.checkWhileTyping) void revision?.judge();
      documents.announce(uri);
    }
  });

  connection.onNotification(TrustNotification, () => changeClient({ untrusted: false }));
  connection.onDidChangeWatchedFiles(() => documents.all().forEach((document) => void document.followData()));
  connection.onShutdown(() => documents.all().forEach((document) => document.close()));
}
