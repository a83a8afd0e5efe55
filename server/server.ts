import type { Connection } from 'vscode-languageserver';
import { Cancelled } from './cancellation.js';
import { Commands } from './commands.js';
import { Diagnostics } from './diagnostics.js';
import { Documents } from './documents.js';
import { registerDraft } from './draft.js';
import { registerFeatures } from './features/index.js';
import { registerInlayHints } from './inlay-hints.js';
import { registerLenses } from './lenses.js';
import { registerLifecycle } from './lifecycle.js';
import { registerPanelRequests } from './panel/index.js';
import { registerPlainCommands } from './plain-commands.js';
import type { Platform } from './platform.js';
import { registerRequests } from './requests.js';
import { registerSearch } from './search/index.js';
import { Services } from './services.js';
import type { Workspace } from './workspace.js';

/** What each part of the server is given to register itself with. */
export interface Server {
  readonly connection: Connection;
  readonly services: Services;
  readonly documents: Documents;
  readonly commands: Commands;
}

function workspaceOf(documents: Documents, diagnostics: Diagnostics): Workspace {
  return {
    analysis: async (uri) => (await documents.current(uri))?.analysis,
    typing: async (uri) => documents.get(uri)?.typing(),
    diagnostics: (uri) => diagnostics.of(uri),
    shown: (uri) => documents.get(uri)?.revision?.shown,
    async allocate(uri, plan) {
      try {
        const revision = documents.get(uri)?.revision;
        if (!revision) throw new Cancelled('The problem changed meanwhile.');
        return await revision.allocate(plan, 'Computing an allocation');
      } catch (error) {
        if (error instanceof Cancelled) return { kind: 'refused', code: 'invalid', message: error.message };
        throw error;
      }
    },
  };
}

/** Serves the Language Server Protocol on a connection. */
export function serve(connection: Connection, platform: Platform): void {
  const services = new Services(connection, platform);
  const documents = new Documents(services);
  const server: Server = { connection, services, documents, commands: new Commands(connection) };
  registerFeatures(connection, workspaceOf(documents, new Diagnostics(connection, documents)));
  registerLifecycle(server);
  registerLenses(server);
  registerInlayHints(server);
  registerRequests(server);
  registerDraft(server);
  registerPlainCommands(server);
  registerPanelRequests(server);
  registerSearch(server);
  connection.listen();
}
