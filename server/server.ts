import type { Connection } from 'vscode-languageserver';
import type { Commands } from './connection/commands.js';
import type { Environment } from './connection/environment.js';
import type { Documents } from './documents/documents.js';

/** What each part of the server is given to register itself with. */
export interface Server {
  readonly connection: Connection;
  readonly environment: Environment;
  readonly documents: Documents;
  readonly commands: Commands;
}
