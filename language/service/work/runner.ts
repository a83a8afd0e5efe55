import type { Context } from '../../engine/context.js';
import { Refusal } from '../../engine/refusal.js';
import type { Outcome } from '../../analysis/tasks.js';
import { Cancelled } from './cancellation.js';

/**
 * Work that may take long. Its input and output are plain data, so a worker can do it, and it may throw a
 * `Refusal`. An input's `problem` stays in the worker, with the allocations computed for it.
 */
export interface Job<Input, Output> {
  /** A worker finds it in `JOBS` by this. */
  readonly name: string;
  work(input: Input, context: Context): Output | Promise<Output>;
}

/** What is being done and, where that is known, which part of it (0 to 1) is done. */
export type ReportProgress = (activity: string, done?: number) => void;

export interface JobOptions {
  readonly signal: AbortSignal;
  readonly onStart?: () => void;
  readonly onProgress?: ReportProgress;
}

/** Where the service's jobs are done: on the spot for the command, and in workers for an editor. */
export interface JobRunner {
  /** Starts at once. Rejects with the signal's reason, or with the job's `Refusal`. */
  run<Input, Output>(job: Job<Input, Output>, input: Input, options: JobOptions): Promise<Output>;
  /** As `run`, for a job that may wait its turn. `onSlow` is called if it turns out to be slow. */
  runInBackground<Input, Output>(
    job: Job<Input, Output>,
    input: Input,
    options: JobOptions & { readonly onSlow?: () => void },
  ): Promise<Output>;
  /** Shows the progress of some work. `cancel` is aborted if the user stops it. */
  withProgress<Value>(
    title: string,
    work: (report: ReportProgress, cancel: AbortSignal) => Promise<Value>,
  ): Promise<Value>;
  /** Deals with a fault in Alloc itself: gives a sentence about it for the user, or throws it. */
  reportFault(error: unknown): string;
}

/** Does each job on the caller's thread, where nothing can stop it. */
export function directRunner(context: Context): JobRunner {
  const run: JobRunner['run'] = async (job, input) => job.work(input, context);
  return {
    run,
    runInBackground: run,
    withProgress: (_, work) => work(() => undefined, new AbortController().signal),
    reportFault(error) {
      throw error;
    },
  };
}

/** Runs a job, and shows its progress under a title. */
export function runShown<Input, Output>(
  runner: JobRunner,
  job: Job<Input, Output>,
  input: Input,
  { title, signal, onStart }: Omit<JobOptions, 'onProgress'> & { readonly title: string },
): Promise<Output> {
  return runner.withProgress(title, (onProgress, cancel) =>
    runner.run(job, input, { signal: AbortSignal.any([cancel, signal]), onProgress, onStart }),
  );
}

/** Whatever goes wrong in the work, short of a cancel, becomes a refusal that can be shown. */
export async function outcomeOf(runner: JobRunner, work: () => Promise<Outcome>): Promise<Outcome> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    if (error instanceof Refusal) return { kind: 'refused', code: error.code, message: error.message };
    return { kind: 'refused', code: 'invalid', message: runner.reportFault(error) };
  }
}
