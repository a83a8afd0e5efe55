import type { Host } from '../language/analysis/host.js';
import type { JobMessage, WorkerMessage } from './workers/messages.js';

export interface WorkerHandle {
  post(message: JobMessage): void;
  terminate(): void;
}

export interface WorkerListener {
  onMessage(message: WorkerMessage): void;
  /** The worker has died. */
  onError(error: Error): void;
}

/** The files of the machine that the server runs on. */
export interface LocalFiles extends Host {
  /** The URI with every symbolic link resolved; `undefined` where there is no such file. */
  resolveLinks(uri: string): Promise<string | undefined>;
}

/** What differs between Node and a browser. */
export interface Platform {
  readonly cores: number;
  readonly localFiles?: LocalFiles;
  startWorker(listener: WorkerListener): WorkerHandle;
}
