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
  /** The hash of the problem that a receipt will carry. */
  fingerprint(): string;
  /** Draws from an expression: by default the text's one allocation, or else `dc`. In a later round it makes offers. */
  draw(seed: string, expression?: string): Draw;
  /** Repeats the draw of a receipt, given as text. Throws an `AllocError` if the text is no receipt. */
  verify(receipt: string): Verification;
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
  summary(): Summary;
  /** Why an agent has these odds or this outcome, as `alloc explain` tells it to her. */
  explain(agent: string): string;
}

/** Expected numbers of agents, or of units of demand where a demand is above 1. */
export interface Summary {
  readonly firstChoice: Fraction;
  readonly topThree: Fraction;
  readonly unplaced: Fraction;
  readonly seatsLeft: Fraction;
  /** Who gets her first choice, her second, and so on. */
  readonly byRank: readonly Fraction[];
  /** For each object, the seats taken. */
  readonly filled: ReadonlyMap<string, Fraction>;
  /** Where anyone is unplaced: how many could be placed at all, if that is proved. */
  readonly placeable?: number;
}

/** One assignment. Each of its shares is 1. */
export interface Draw extends Allocation {
  readonly seed: string;
  /** For each agent, her objects. */
  readonly places: ReadonlyMap<string, readonly string[]>;
  /** For each object, the agents who wait for it, next in line first. */
  readonly waitingLists: ReadonlyMap<string, readonly string[]>;
  /** In a later round, who changes her place. `from` is absent where she gives up none. */
  readonly moves: readonly { readonly agent: string; readonly from?: string; readonly to?: string }[];
  /** Those that `alloc draw` would print. */
  readonly warnings: readonly string[];
  /** The text of its receipt. */
  receipt(): string;
  /** The text that `alloc draw --format json` writes, which `after` reads. */
  json(): string;
}

export interface Verification {
  readonly verified: boolean;
  readonly seed: string;
  readonly expression: string;
  /** The expression in full. */
  readonly rule?: string;
  /** In a later round, the `result` on the receipt of the round before. */
  readonly after?: string;
  /** Sentences on what differs from the receipt. */
  readonly differences: readonly string[];
  readonly notes: readonly string[];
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
