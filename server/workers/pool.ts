import type { Problem } from '../../language/engine/model/problem.js';
import type { Job, JobOptions } from '../../language/service/work/runner.js';
import type { Platform } from '../platform.js';
import { Thread } from './thread.js';

/** A cancelled job gets this long to finish, so that typing does not cost a new worker for each key. */
const GRACE_MS = 150;
const MOST_IDLE = 2;
/** An idle worker may hold a city. */
const IDLE_MS = 120_000;

/** Starts every job at once, on an idle worker or a new one. The engine is synchronous: to cancel is to end the worker. */
export class Pool {
  private readonly idle = new Map<Thread, ReturnType<typeof setTimeout>>();

  constructor(private readonly platform: Platform) {}

  /** Rejects with the signal's reason as soon as it is aborted. */
  async run<Input, Output>(job: Job<Input, Output>, input: Input, options: JobOptions): Promise<Output> {
    const { signal } = options;
    signal.throwIfAborted();
    const given = input as { problem?: Problem };
    const thread = this.take(given.problem);
    let grace: ReturnType<typeof setTimeout> | undefined;
    return new Promise((resolve, reject) => {
      const cancel = (): void => {
        grace = setTimeout(() => thread.end(), GRACE_MS);
        reject(signal.reason);
      };
      signal.addEventListener('abort', cancel);
      thread
        .run(job.name, given, options)
        .finally(() => {
          signal.removeEventListener('abort', cancel);
          clearTimeout(grace);
          this.release(thread);
        })
        .then((output) => resolve(output as Output), reject);
    });
  }

  /** Starts a worker ahead of need, so that the first click does not wait for one. */
  warmUp(): void {
    if (this.idle.size === 0) this.release(new Thread(this.platform));
  }

  private take(problem: Problem | undefined): Thread {
    const alive = [...this.idle.keys()].filter((thread) => thread.alive);
    const thread = alive.findLast((each) => each.holds(problem)) ?? alive.at(-1) ?? new Thread(this.platform);
    this.forget(thread);
    return thread;
  }

  private release(thread: Thread): void {
    if (!thread.alive) return;
    this.idle.set(
      thread,
      setTimeout(() => this.retire(thread), IDLE_MS),
    );
    if (this.idle.size > MOST_IDLE) this.retire([...this.idle.keys()][0]);
  }

  private retire(thread: Thread): void {
    this.forget(thread);
    thread.end();
  }

  private forget(thread: Thread): void {
    clearTimeout(this.idle.get(thread));
    this.idle.delete(thread);
  }
}
