import type { MechanismOptions } from './plan.js';
import type { Problem } from './problem.js';

/** A deterministic mechanism, a problem that it accepts, and how its ties are broken. Plain data. */
export interface Randomization {
  readonly problem: Problem;
  readonly mechanism: string;
  readonly options: MechanismOptions;
  readonly ties: 'single' | 'multiple';
}

export interface SamplingJob extends Randomization {
  readonly draws: number;
  readonly seed: string;
}
