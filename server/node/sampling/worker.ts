/** A sampling thread. It is bundled as dist/sampling-worker.cjs. */
import { workerData } from 'node:worker_threads';
import { Batches } from '../../../language/engine/operators/random/sampling.js';
import { REPORTED, claimAndRun } from './shared-work.js';
import type { WorkerInput, WorkerReport } from './shared-work.js';

const { job, counters, port } = workerData as WorkerInput;
const batches = new Batches(job);
const report: WorkerReport = { done: claimAndRun(batches, counters), tally: batches.tally };
port.postMessage(report);
Atomics.add(counters, REPORTED, 1);
Atomics.notify(counters, REPORTED);
