import type { Allocation } from './model/allocation.js';
import type { SamplingJob } from './model/sampling-job.js';
import type { Plan } from './model/plan.js';
import type { Problem } from './model/problem.js';

/** What the engine's caller lends it. Nothing here can change a result. */
export interface Context {
  /** Told what is being done and, where that is known, which part of it (0 to 1) is done. Cheap to call. */
  readonly progress?: (activity: string, done?: number) => void;
  /** Keeps results, so that several checks of one plan compute it once. */
  readonly cache?: WeakMap<Problem, Map<Plan | string, Allocation>>;
  /**
   * Tallies all of a job's samples, perhaps on several threads, and tells `progress` which part is done.
   * It may return `undefined`, and leave the job to the engine.
   */
  readonly sampler?: (job: SamplingJob, progress: (done: number) => void) => Int32Array | undefined;
}
