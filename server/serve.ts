import type { Connection } from 'vscode-languageserver';
import { Cancelled } from '../language/service/work/cancellation.js';
import { registerSearch } from './search/index.js';
import { Commands } from './connection/commands.js';
import { Environment } from './connection/environment.js';
import { Diagnostics } from './documents/diagnostics.js';
import { Documents } from './documents/documents.js';
import { registerFeatures } from './features/index.js';
import { registerInlayHints } from './features/inlay-hints.js';
import { registerLenses } from './features/lenses.js';
import type { Platform } from './platform.js';
import { registerDraft } from './requests/draft.js';
import { registerLifecycle } from './requests/lifecycle.js';
import { registerPanelRequests } from './requests/panel.js';
import { registerPlainCommands } from './requests/plain-commands.js';
import { registerRequests } from './requests/runs.js';
import type { Server } from './server.js';
import type { Workspace } from './workspace.js';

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
  const environment = new Environment(connection, platform);
  const documents = new Documents(environment);
  const server: Server = { connection, environment, documents, commands: new Commands(connection) };
  registerFeatures(server, workspaceOf(documents, new Diagnostics(connection, documents)));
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
