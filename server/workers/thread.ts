import type { Problem } from '../../language/engine/model/problem.js';
import { Refusal } from '../../language/engine/refusal.js';
import type { JobOptions } from '../../language/service/work/runner.js';
import type { Platform, WorkerHandle } from '../platform.js';
import type { WorkerMessage } from './messages.js';

type JobListener = Omit<JobOptions, 'signal'>;

interface RunningJob extends JobListener {
  resolve(output: unknown): void;
  reject(error: Error): void;
}

/** One worker, which does one job at a time. */
export class Thread {
  alive = true;
  private held?: WeakRef<Problem>;
  private job?: RunningJob;
  private readonly worker: WorkerHandle;

  constructor(platform: Platform) {
    this.worker = platform.startWorker({
      onMessage: (message) => this.receive(message),
      onError: (error) => this.end(error),
    });
  }

  holds(problem: Problem | undefined): boolean {
    return problem !== undefined && this.held?.deref() === problem;
  }

  run(name: string, { problem, ...input }: { problem?: Problem }, listener: JobListener): Promise<unknown> {
    const output = new Promise((resolve, reject) => {
      this.job = { ...listener, resolve, reject };
      this.worker.post({ name, input, problem: this.holds(problem) ? 'held' : problem });
      if (problem) this.held = new WeakRef(problem);
    });
    return output.finally(() => (this.job = undefined));
  }

  end(reason = new Error('The worker was stopped.')): void {
    this.alive = false;
    this.worker.terminate();
    this.job?.reject(reason);
  }

  private receive(message: WorkerMessage): void {
    switch (message.type) {
      case 'started':
        return this.job?.onStart?.();
      case 'progress':
        return this.job?.onProgress?.(message.activity, message.done);
      case 'done':
        return this.job?.resolve(message.output);
      case 'refused':
        return this.job?.reject(new Refusal(message.code, message.message));
      case 'failed':
        return this.job?.reject(Object.assign(new Error(message.message), { stack: message.stack }));
    }
  }
}
