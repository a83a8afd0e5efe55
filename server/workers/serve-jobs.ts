import type { Context } from '../../language/engine/context.js';
import type { Problem } from '../../language/engine/model/problem.js';
import { Refusal } from '../../language/engine/refusal.js';
import { JOBS } from '../../language/service/jobs.js';
import type { JobMessage, WorkerMessage } from './messages.js';

const PROGRESS_EVERY_MS = 100;

type Post = (message: WorkerMessage) => void;

function progressTo(post: Post): Context['progress'] {
  let last = 0;
  return (activity, done) => {
    const now = Date.now();
    if (now - last < PROGRESS_EVERY_MS) return;
    last = now;
    post({ type: 'progress', activity, done });
  };
}

function failureOf(error: unknown): WorkerMessage {
  if (error instanceof Refusal) return { type: 'refused', code: error.code, message: error.message };
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  return { type: 'failed', message, stack };
}

/** A worker's side: the handler of its messages. `lent` is what the platform adds to every job's context. */
export function serveJobs(post: Post, lent: Context = {}): (message: JobMessage) => Promise<void> {
  const cache: Context['cache'] = new WeakMap();
  let held: Problem | undefined;
  return async ({ name, input, problem }) => {
    post({ type: 'started' });
    if (typeof problem === 'object') held = problem;
    try {
      const job = JOBS.find((each) => each.name === name)!;
      const context = { ...lent, cache, progress: progressTo(post) };
      post({
        type: 'done',
        output: await job.work((problem ? { ...input, problem: held } : input) as never, context),
      });
    } catch (error) {
      post(failureOf(error));
    }
  };
}
