import type { RosterColumn } from '../analysis/roster-columns.js';
import type { Terms } from '../analysis/terms.js';
import type { Allocation } from '../engine/model/allocation.js';
import type { Problem } from '../engine/model/problem.js';
import type { Judgement } from '../engine/properties/judge.js';
import type { Ratio } from '../engine/ratio.js';
import type { Trace } from '../engine/model/steps.js';
import type { Notation } from '../engine/text/numbers.js';
import { summarize } from './measures/summary.js';
import type { Summary } from './measures/summary.js';
import type { Nouns } from './sentences/nouns.js';

export interface Result {
  readonly name: string;
  readonly allocation: Allocation;
  readonly judgement: Judgement;
  readonly trace?: Trace;
  /** In words, for readers to whom the name says nothing. */
  readonly method?: string;
  readonly procedure?: readonly string[];
  /** The office's words for the classes that its cutoffs are in. */
  readonly terms?: Terms;
}

export interface SummarizedResult extends Result {
  readonly summary: Summary;
}

/** What `run` and `draw` report. */
export interface RunReport {
  readonly title: string;
  readonly problem: Problem;
  readonly results: readonly Result[];
  /** For the formats that only people read. */
  readonly nouns?: Nouns;
  /** They go wherever an agent has a row. */
  readonly columns?: readonly RosterColumn[];
  /** There is a summary for each of its values. */
  readonly by?: RosterColumn;
  readonly perObject?: boolean;
  readonly anonymous?: boolean;
}

export interface LotteryReport {
  readonly title: string;
  readonly problem: Problem;
  /** Of the allocation that was decomposed. */
  readonly name: string;
  /** Read once, as the report is written. */
  readonly terms: Iterable<{ readonly weight: Ratio; readonly assignment: Allocation }>;
}

export interface Style {
  /** By default it suits each result: see `notationFor`. JSON and CSV heed only a number of digits. */
  readonly notation?: Notation;
  /** The report goes to a file, not down a pipe: a CSV then tells spreadsheets its encoding, if it matters. */
  readonly toFile?: boolean;
}

/** A format. Each method gives the report in small pieces, so that no report is ever held whole. */
export interface Writer {
  run(report: RunReport, style: Style): Iterable<string | Uint8Array>;
  /** In place of `run`, for a report `perObject`. A format that a later round reads adds the lists to `run`. */
  lists?(report: RunReport, style: Style): Iterable<string>;
  lottery(report: LotteryReport, style: Style): Iterable<string | Uint8Array>;
}

export function summarized({ problem, results }: RunReport): SummarizedResult[] {
  return results.map((result) => ({ ...result, summary: summarize(problem, result.allocation) }));
}
