import type Fraction from 'fraction.js';

/** Names, best first. An inner array is a tie. */
export type Ranking = readonly (string | readonly string[])[];

/** A problem as plain objects. */
export interface ProblemData {
  /** By default, the keys of `preferences` and then any others that are named. */
  readonly agents?: readonly string[];
  /** By default, all that are named. */
  readonly objects?: readonly string[];
  /** For each agent, the objects that she would accept. */
  readonly preferences: Readonly<Record<string, Ranking>>;
  /** For each object, its agents. Those left out come last, tied. */
  readonly priorities?: Readonly<Record<string, Ranking>>;
  /** For each object, the agents who may not have it. */
  readonly ineligible?: Readonly<Record<string, readonly string[]>>;
  /** 1 by default. */
  readonly capacities?: Readonly<Record<string, number>>;
  /** 1 by default. */
  readonly demands?: Readonly<Record<string, number>>;
  readonly quotas?: readonly { readonly objects: readonly string[]; readonly seats: number }[];
  /** For each tenant, what she owns. */
  readonly owners?: Readonly<Record<string, string | readonly string[]>>;
}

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
  readonly warnings: readonly Message[];
  /** Computes any expression of the language, `dc` by default. Throws an `AllocError` if it cannot. */
  run(expression?: string): Allocation;
  /** Decides what a `check` could say, such as `dc is ex-ante-fair`. Throws an `AllocError` if it cannot. */
  check(claim: string): CheckResult;
}

export interface Allocation {
  /** False where the shares are sampled. */
  readonly exact: boolean;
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
  readonly agent?: string;
  readonly object?: string;
  readonly other?: string;
  readonly message: string;
}

export interface CheckResult {
  readonly truth: 'true' | 'false' | 'undecided';
  /** Unless it is true: the witness, or why there is no answer. */
  readonly reason?: string;
}
