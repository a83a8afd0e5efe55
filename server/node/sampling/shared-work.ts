import type { MessagePort } from 'node:worker_threads';
import type { SamplingJob } from '../../../language/engine/model/sampling-job.js';
import type { Batches } from '../../../language/engine/operators/random/sampling.js';

/** Indices into `counters`: how many batches have been claimed, and how many workers have reported. */
const CLAIMED = 0;
export const REPORTED = 1;

export interface WorkerInput {
  readonly job: SamplingJob;
  /** In memory that all the threads share. */
  readonly counters: Int32Array;
  readonly port: MessagePort;
}

export interface WorkerReport {
  readonly done: readonly number[];
  readonly tally: Int32Array;
}

/** Runs batches that no other thread has claimed until none is left, and returns those that it ran. */
export function claimAndRun(
  batches: Batches,
  counters: Int32Array,
  progress?: (done: number) => void,
): number[] {
  const done: number[] = [];
  for (;;) {
    const batch = Atomics.add(counters, CLAIMED, 1);
    if (batch >= batches.count) return done;
    progress?.(batch / batches.count);
    batches.run(batch);
    done.push(batch);
  }
}
