import { availableParallelism } from 'node:os';
import { MessageChannel, Worker, receiveMessageOnPort } from 'node:worker_threads';
import type { MessagePort } from 'node:worker_threads';
import type { Context } from '../../../language/engine/context.js';
import { Batches, batchCount } from '../../../language/engine/operators/random/sampling.js';
import type { SamplingJob } from '../../../language/engine/model/sampling-job.js';
import { REPORTED, claimAndRun } from './shared-work.js';
import type { WorkerInput, WorkerReport } from './shared-work.js';

/** A thread takes about as long to start as this many batches take to run. */
const BATCHES_PER_THREAD = 8;
/** Each thread has its own copy of the problem. Together the copies have at most this many pairs. */
const COPIED_PAIRS = 100_000_000;
/** How long to wait for a silent worker, on top of the time that a few batches take. */
const PATIENCE_MS = 5000;

interface Thread {
  readonly worker: Worker;
  readonly port: MessagePort;
}

/**
 * Samples on this thread and on workers that run `workerFile`. A tally is a sum, so it does not matter who
 * runs which batch. What a worker fails to deliver is run here.
 */
export function parallelSampler(
  workerFile: string | URL,
  cores = availableParallelism(),
): NonNullable<Context['sampler']> {
  return (job, progress) => {
    const worthwhile = Math.min(
      cores,
      batchCount(job) / BATCHES_PER_THREAD,
      COPIED_PAIRS / job.problem.pairClass.length,
    );
    if (worthwhile < 2) return undefined;
    const counters = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
    const threads: Thread[] = [];
    try {
      while (threads.length + 2 <= worthwhile) threads.push(startThread(workerFile, job, counters));
      return tallyWith(threads, new Batches(job), counters, progress);
    } finally {
      for (const { worker, port } of threads) {
        port.close();
        void worker.terminate();
      }
    }
  };
}

function startThread(workerFile: string | URL, job: SamplingJob, counters: Int32Array): Thread {
  const { port1, port2 } = new MessageChannel();
  const workerData: WorkerInput = { job, counters, port: port2 };
  const worker = new Worker(workerFile, { workerData, transferList: [port2] });
  // A failed worker costs only time: this thread runs its batches, and meets any fault that is in them.
  worker.on('error', () => undefined).unref();
  return { worker, port: port1 };
}

function tallyWith(
  threads: readonly Thread[],
  batches: Batches,
  counters: Int32Array,
  progress: (done: number) => void,
): Int32Array {
  const started = performance.now();
  const own = claimAndRun(batches, counters, progress);
  const patience = PATIENCE_MS + (10 * (performance.now() - started)) / Math.max(own.length, 1);
  const missing = new Set(Array(batches.count).keys());
  for (const batch of own) missing.delete(batch);
  for (let reported = 0; missing.size > 0;) {
    if (Atomics.wait(counters, REPORTED, reported, patience) === 'timed-out') break;
    reported = Atomics.load(counters, REPORTED);
    for (const { port } of threads) {
      const report = receiveMessageOnPort(port)?.message as WorkerReport | undefined;
      report?.tally.forEach((count, pair) => (batches.tally[pair] += count));
      for (const batch of report?.done ?? []) missing.delete(batch);
    }
  }
  for (const batch of missing) batches.run(batch);
  return batches.tally;
}
