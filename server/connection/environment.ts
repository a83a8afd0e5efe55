import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import type { JobRunner } from '../../language/service/work/runner.js';
import type { Platform } from '../platform.js';
import type { InitializationOptions } from '../protocol.js';
import { Background } from '../workers/background.js';
import { Pool } from '../workers/pool.js';
import { withProgress } from './progress.js';
import { readSettings } from './settings.js';

/** What is known of the editor at the other end. */
export interface Client extends InitializationOptions {
  readonly capabilities: ClientCapabilities;
  /** The URIs of the workspace's folders. */
  readonly folders: readonly string[];
}

/** What all documents share: the editor, its settings, the platform and the workers. */
export class Environment {
  client: Client = { capabilities: {}, folders: [] };
  settings = readSettings();
  readonly pool: Pool;
  readonly runner: JobRunner;

  constructor(
    readonly connection: Connection,
    readonly platform: Platform,
  ) {
    this.pool = new Pool(platform);
    const background = new Background(this.pool, Math.min(4, Math.max(2, platform.cores - 1)));
    this.runner = {
      run: (job, input, options) => this.pool.run(job, input, options),
      runInBackground: (job, input, options) => background.run(job, input, options),
      withProgress: (title, work) => withProgress(connection, title, work),
      reportFault(error) {
        const { message, stack } = error instanceof Error ? error : new Error(String(error));
        connection.console.error(stack ?? message);
        return `Alloc failed, through no fault of this file: ${message}`;
      },
    };
  }
}
