import { parentPort } from 'node:worker_threads';
import { serveJobs } from './serve-jobs.js';

const port = parentPort!;
port.on(
  'message',
  serveJobs((message) => port.postMessage(message)),
);
