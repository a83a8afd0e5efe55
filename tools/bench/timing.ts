import type { Problem } from '../../language/engine/model/problem.js';
import { seededUniform } from '../../language/engine/seeded-uniform.js';
import { baselineLottery } from './baseline.js';

/** Milliseconds since some moment. */
export type Clock = () => number;

/** The processor time of all this process's threads, the garbage collector's too. */
export const cpuClock: Clock = () => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
};

export const wallClock: Clock = () => performance.now();

/** Something to time. It is called again for each sample, and returns the milliseconds that one run took. */
export type Trial = () => number;

/** Quick tasks are repeated until this many milliseconds have passed, and their mean is one sample. */
const SHORTEST_SAMPLE = 60;

export function trialOf(task: () => unknown, clock: Clock = cpuClock): Trial {
  return () => {
    const start = clock();
    for (let runs = 1; ; runs++) {
      task();
      const elapsed = clock() - start;
      if (elapsed >= SHORTEST_SAMPLE) return elapsed / runs;
    }
  };
}

export function baselineTrial(problem: Problem): Trial {
  const random = seededUniform('baseline');
  return trialOf(() => baselineLottery(problem, random));
}

export interface Comparison {
  readonly time: number;
  readonly reference: number;
}

/** Runs the two in turn, so that a busy machine slows both. One turn warms up, and the others give medians. */
export function compare(trial: Trial, reference: Trial, samples: number): Comparison {
  compareCold(trial, reference);
  return compareCold(trial, reference, samples);
}

/** As `compare` with no turn to warm up, for commands, which start afresh each time. */
export function compareCold(trial: Trial, reference: Trial, samples = 1): Comparison {
  const turns = Array.from({ length: samples }, () => ({ reference: reference(), time: trial() }));
  return {
    time: median(turns.map((turn) => turn.time)),
    reference: median(turns.map((turn) => turn.reference)),
  };
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1];
}
