import { realpath } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { StreamMessageWriter, createConnection } from 'vscode-languageserver/node.js';
import { Refusal } from '../../language/engine/refusal.js';
import type { LocalFiles, WorkerHandle, WorkerListener } from '../platform.js';
import { inProtocolOrder } from '../connection/order.js';
import { serve } from '../serve.js';
import { nodeHost } from './host.js';

function startWorker({ onMessage, onError }: WorkerListener): WorkerHandle {
  const worker = new Worker(new URL('server-worker.cjs', import.meta.url));
  worker.on('message', onMessage);
  worker.on('error', (error: NodeJS.ErrnoException) => {
    const outOfMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
    onError(
      outOfMemory ? new Refusal('limit', 'This needs more memory than the editor can give it.') : error,
    );
  });
  return { post: (message) => worker.postMessage(message), terminate: () => void worker.terminate() };
}

async function resolveLinks(uri: string): Promise<string | undefined> {
  try {
    return pathToFileURL(await realpath(fileURLToPath(uri))).href;
  } catch {
    return undefined;
  }
}

export const localFiles: LocalFiles = { ...nodeHost, resolveLinks };

/** Serves an editor on standard input and output. The process ends with the input, and its workers with it. */
export function startServer(): void {
  // The library ends the process with its input only if it is given that as a stream. It takes either for the output.
  const writer = new StreamMessageWriter(process.stdout);
  serve(createConnection(process.stdin, writer as never, inProtocolOrder(writer)), {
    cores: availableParallelism(),
    localFiles,
    startWorker,
  });
}
