import type { Claim, Plan } from '../engine/model/plan.js';
import type { Problem } from '../engine/model/problem.js';
import type { ParsedFile } from '../syntax/parse.js';
import type { Diagnostic, Location, Range } from './diagnostic.js';
import type { Planner } from './expressions/planner.js';
import type { Scope } from './names/scope.js';

/** All that can be known of one `.alloc` text and its data files without running a mechanism. */
export interface Analysis {
  readonly uri: string;
  readonly syntax: ParsedFile;
  readonly diagnostics: readonly Diagnostic[];
  /** Absent where the problem has errors. An error in an allocation or a check spoils only that. */
  readonly problem?: Problem;
  readonly places: Places;
  /** Those without errors, in the file's order; none where the problem has errors. */
  readonly allocations: readonly NamedAllocation[];
  readonly checks: readonly Check[];
  /** One for each `from` clause whose file could be located. */
  readonly sources: readonly DataSource[];
  /** The names, and where each is defined and used. */
  readonly scope: Scope;
  /** Resolves further expressions against this file. */
  readonly planner: Planner;
}

export interface DataSource {
  readonly uri: string;
  /** The `from` clause. */
  readonly range: Range;
  /** The layout that was recognised, for an inlay hint. */
  readonly layout?: string;
}

/** Where the parts of the problem stand in the `.alloc` file. */
export interface Places {
  /** The word `preferences`, where the lenses go. */
  readonly preferences?: Range;
  /** The row that gives an agent her list. Several agents may share one. */
  rowOf(agent: number): RowPlace | undefined;
  /** That object in the agent's row; failing that her row, her `from` clause or her declaration. */
  mention(agent: number | undefined, object: number | undefined): Range;
  /** The row that gives an object its priorities, in this file or in a data file. */
  priorityRowOf(object: number): Location | undefined;
}

export interface RowPlace {
  /** The row, or the `from` clause of a row in a data file. */
  readonly range: Range;
  readonly inDataFile?: Location;
}

export interface NamedAllocation {
  readonly name: string;
  readonly plan: Plan;
  readonly nameRange: Range;
  /** What follows the name: the block, the `from` clause or the expression. */
  readonly range: Range;
  /** For a written allocation: that cell; failing that the agent's row, or `range`. */
  cellOf(agent: number | undefined, object: number | undefined): Range;
}

export interface Check {
  readonly range: Range;
  /** The statement on one line, without the word `check`. */
  readonly text: string;
  /** Empty where the check has an error. */
  readonly claims: readonly PlacedClaim[];
}

export interface PlacedClaim {
  readonly claim: Claim;
  readonly range: Range;
  /** The claim by itself, in the file's words: `dc is not sd-efficient`. */
  readonly text: string;
}
