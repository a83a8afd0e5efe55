import type Fraction from 'fraction.js';

export type { ProblemData, Ranking, Table } from '../analysis/tables/problem-data.js';

export interface ParseOptions {
  /** Gives the contents of a data file, by its path as the text writes it. Without it, `from` is an error. */
  readonly readFile?: (path: string) => Uint8Array | string | Promise<Uint8Array | string>;
}

/** An error or a warning about `.alloc` text or a data file. Lines and columns count from 1. */
export interface Message {
  /** The path of a data file. Absent for the text itself. */
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  readonly code: string;
  readonly message: string;
}

export interface Problem {
  readonly agents: readonly string[];
  readonly objects: readonly string[];
  /** About `.alloc` text and its data files. */
  readonly warnings: readonly Message[];
  /** Computes any expression of the language, `dc` by default. Throws an `AllocError` if it cannot. */
  run(expression?: string): Allocation;
  /** Decides what a `check` could say, such as `dc is ex-ante-fair`. Throws an `AllocError` if it cannot. */
  check(claim: string): CheckResult;
}

export interface Allocation {
  /** False where the shares are sampled. */
  readonly exact: boolean;
  /** Sentences on what the result depends on: a sample, a seed, or an order that broke ties. */
  readonly notes: readonly string[];
  /** At most 1,000. Every code that occurs is among them. */
  readonly violations: readonly Violation[];
  /** How many more violations there are. */
  readonly omitted: number;
  /** An agent's chance of an object. */
  share(agent: string, object: string): Fraction;
  /** An agent's shares that are not 0, by object, in her order of preference. */
  shares(agent: string): Map<string, Fraction>;
}

export interface Violation {
  readonly code:
    'infeasible' | 'not-individually-rational' | 'waste' | 'justified-envy' | 'ordinal-unfairness';
  /** The one who is wronged. */
  readonly agent?: string;
  readonly object?: string;
  /** The agent who has what she waits for. */
  readonly other?: string;
  readonly message: string;
}

export interface CheckResult {
  /** True only where the claim is proved. */
  readonly holds: boolean;
  /** False where it is neither proved nor disproved: on a sample, or past a budget. */
  readonly decided: boolean;
  /** Unless it holds: the witness, or why there is no answer. */
  readonly reason?: string;
}
