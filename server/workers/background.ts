import type { Job, JobOptions } from '../../language/service/work/runner.js';
import { Gate } from './gate.js';
import type { Leave } from './gate.js';
import type { Pool } from './pool.js';

const TRIAL_MS = 500;
/** Each trial of a job is this many times as long as its last, and so is the wait before it. */
const GROWTH = 4;

type Options = JobOptions & { readonly onSlow?: () => void };

/**
 * Runs the many jobs that nobody clicked for, on few workers, so that a slow one never holds up a quicker one.
 * Jobs take turns at a short trial. One that outlasts it carries on in a slow lane. Where all of those are
 * taken it is stopped, and starts again when one is free or, as they may be taken for hours, in a longer trial.
 */
export class Background {
  private readonly firstTrial = new Gate(1);
  private readonly laterTrial = new Gate(1);
  private readonly slowLanes: Gate;

  constructor(
    private readonly pool: Pick<Pool, 'run'>,
    slowLanes: number,
  ) {
    this.slowLanes = new Gate(slowLanes);
  }

  async run<Input, Output>(job: Job<Input, Output>, input: Input, options: Options): Promise<Output> {
    const start = (more: Partial<JobOptions>): Promise<Output> =>
      this.pool.run(job, input, { ...options, ...more });
    for (let length = TRIAL_MS; ; length *= GROWTH) {
      const finished = await this.trial(start, length, options);
      if (finished) return finished.output;
      const leaveLane = await this.laneWithin(length * GROWTH, options.signal);
      if (leaveLane) return start({ signal: AbortSignal.any([options.signal]) }).finally(leaveLane);
    }
  }

  /** `undefined` where the job was stopped for want of a slow lane. */
  private async trial<Output>(
    start: (more: Partial<JobOptions>) => Promise<Output>,
    length: number,
    options: Options,
  ): Promise<{ output: Output } | undefined> {
    const eviction = new AbortController();
    const signal = AbortSignal.any([options.signal, eviction.signal]);
    const leaveTrial = await (length === TRIAL_MS ? this.firstTrial : this.laterTrial).enter(signal);
    let leaveLane: Leave | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const endTrial = (): void => {
      options.onSlow?.();
      leaveLane = this.slowLanes.tryEnter();
      if (!leaveLane) eviction.abort();
      leaveTrial();
    };
    const onStart = (): void => {
      if (!signal.aborted) timer = setTimeout(endTrial, length);
    };
    try {
      return { output: await start({ signal, onStart }) };
    } catch (error) {
      if (!eviction.signal.aborted) throw error;
      return undefined;
    } finally {
      clearTimeout(timer);
      leaveTrial();
      leaveLane?.();
    }
  }

  private async laneWithin(milliseconds: number, signal: AbortSignal): Promise<Leave | undefined> {
    const patience = new AbortController();
    const timer = setTimeout(() => patience.abort(), milliseconds);
    try {
      return await this.slowLanes.enter(AbortSignal.any([signal, patience.signal]));
    } catch {
      signal.throwIfAborted();
      return undefined;
    } finally {
      clearTimeout(timer);
    }
  }
}
