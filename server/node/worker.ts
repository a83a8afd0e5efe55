import { parentPort } from 'node:worker_threads';
import { parallelSampler } from './sampling/index.js';
import { serveJobs } from '../workers/serve-jobs.js';

const port = parentPort!;
const sampler = parallelSampler(new URL('sampling-worker.cjs', import.meta.url));
const serve = serveJobs((message) => port.postMessage(message), { sampler });
port.on('message', serve);
