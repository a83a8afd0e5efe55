import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import { Refusal } from '../../language/engine/refusal.js';
import type { Outcome } from '../../language/analysis/tasks.js';
import { Cancelled } from './cancellation.js';
import type { Platform } from '../platform.js';
import { withProgress } from './progress.js';
import type { InitializationOptions } from '../protocol.js';
import { readSettings } from './settings.js';
import { Background } from '../workers/background.js';
import type { JobInput, JobKind, JobOutput } from '../../language/service/jobs.js';
import { Pool } from '../workers/pool.js';

/** What is known of the editor at the other end. */
export interface Client extends InitializationOptions {
  readonly capabilities: ClientCapabilities;
  /** The URIs of the workspace's folders. */
  readonly folders: readonly string[];
}

export interface JobOptions {
  /** Shown with the job's progress and a Cancel button, if it takes long. */
  readonly title: string;
  readonly signal?: AbortSignal;
  readonly onStart?: () => void;
}

/** What all documents share. */
export class Services {
  client: Client = { capabilities: {}, folders: [] };
  settings = readSettings();
  readonly pool: Pool;
  readonly background: Background;

  constructor(
    readonly connection: Connection,
    readonly platform: Platform,
  ) {
    this.pool = new Pool(platform);
    this.background = new Background(this.pool, Math.min(4, Math.max(2, platform.cores - 1)));
  }

  /** Starts a job in a worker at once. Rejects with `Cancelled`, or with the job's `Refusal`. */
  runJob<Kind extends JobKind>(
    kind: Kind,
    input: JobInput<Kind>,
    options: JobOptions,
  ): Promise<JobOutput<Kind>> {
    return withProgress(this.connection, options.title, (onProgress, cancel) => {
      const signal = AbortSignal.any([cancel, options.signal ?? cancel]);
      return this.pool.run(kind, input, { signal, onProgress, onStart: options.onStart });
    });
  }

  /** Whatever goes wrong in the work, short of a cancel, becomes a refusal that can be shown. */
  async outcomeOf(work: () => Promise<Outcome>): Promise<Outcome> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      if (error instanceof Refusal) return { kind: 'refused', code: error.code, message: error.message };
      return { kind: 'refused', code: 'invalid', message: this.reportFault(error) };
    }
  }

  /** Logs a fault in Alloc itself, and returns a sentence about it for the user. */
  reportFault(error: unknown): string {
    const { message, stack } = error instanceof Error ? error : new Error(String(error));
    this.connection.console.error(stack ?? message);
    return `Alloc failed, through no fault of this file: ${message}`;
  }
}
