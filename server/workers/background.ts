import { Gate } from './gate.js';
import type { Leave } from './gate.js';
import type { JobInput, JobKind, JobOutput } from './jobs.js';
import type { Pool, PoolOptions } from './pool.js';

const TRIAL_MS = 500;

/**
 * Runs the many jobs that nobody clicked for, on few workers, so that a slow one never holds up a quick one.
 * Jobs take turns at a short trial. One that outlasts it carries on in a slow lane; where all of those are
 * taken it is stopped, and starts again when one is free.
 */
export class Background {
  private readonly trial = new Gate(1);
  private readonly slowLanes: Gate;

  constructor(
    private readonly pool: Pick<Pool, 'run'>,
    slowLanes: number,
  ) {
    this.slowLanes = new Gate(slowLanes);
  }

  async run<Kind extends JobKind>(
    kind: Kind,
    input: JobInput<Kind>,
    options: PoolOptions & { readonly onSlow?: () => void },
  ): Promise<JobOutput<Kind>> {
    const eviction = new AbortController();
    const signal = AbortSignal.any([options.signal, eviction.signal]);
    const leaveTrial = await this.trial.enter(signal);
    let leaveLane: Leave | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const endTrial = (): void => {
      options.onSlow?.();
      leaveLane = this.slowLanes.tryEnter();
      if (!leaveLane) eviction.abort();
      leaveTrial();
    };
    const onStart = (): void => {
      if (!signal.aborted) timer = setTimeout(endTrial, TRIAL_MS);
    };
    try {
      return await this.pool.run(kind, input, { ...options, signal, onStart });
    } catch (error) {
      if (!eviction.signal.aborted) throw error;
      const ownSignal = AbortSignal.any([options.signal]);
      leaveLane = await this.slowLanes.enter(ownSignal);
      return await this.pool.run(kind, input, { ...options, signal: ownSignal });
    } finally {
      clearTimeout(timer);
      leaveTrial();
      leaveLane?.();
    }
  }
}
