// The server as a web worker. Its first message is the address of the script for its own workers.
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
} from 'vscode-languageserver/browser.js';
import { inProtocolOrder } from '../connection/order.js';
import type { WorkerHandle, WorkerListener } from '../platform.js';
import { serve } from '../serve.js';

function startWorker(script: string, { onMessage, onError }: WorkerListener): WorkerHandle {
  const worker = new Worker(script);
  worker.addEventListener('message', ({ data }) => onMessage(data));
  worker.addEventListener('error', ({ message }) =>
    onError(new Error(message ?? 'A worker could not start.')),
  );
  return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
}

function start({ data: script }: MessageEvent<string>): void {
  const writer = new BrowserMessageWriter(self);
  serve(createConnection(new BrowserMessageReader(self), writer, inProtocolOrder(writer)), {
    cores: navigator.hardwareConcurrency,
    startWorker: (listener) => startWorker(script, listener),
  });
}

self.addEventListener('message', start, { once: true });
