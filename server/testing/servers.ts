import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { StreamMessageReader, StreamMessageWriter, createConnection } from 'vscode-languageserver/node.js';
import { localFiles } from '../node/start.js';
import { serve } from '../serve.js';
import { serveJobs } from '../workers/serve-jobs.js';

export const COMMAND = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** `alloc lsp --stdio`, as last built. */
export function spawnedServer() {
  const child = spawn(process.execPath, [COMMAND, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  return { input: child.stdin, output: child.stdout, process: child, exited };
}

/** A worker on this thread, whose messages are copied as a real one's are. */
function startWorker({ onMessage }) {
  let alive = true;
  const send = (receive) => (message) => {
    const copy = structuredClone(message);
    setImmediate(() => alive && receive(copy));
  };
  return { post: send(serveJobs(send(onMessage), {})), terminate: () => (alive = false) };
}

/** The server in the test's own process. It starts at once, but cannot stop a job that has begun. */
export function localServer() {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const connection = createConnection(new StreamMessageReader(input), new StreamMessageWriter(output));
  serve(connection, { cores: 2, localFiles, startWorker });
  // It is left connected, as its timers may still write after the test.
  return { input, output };
}
