import type { LaterRound } from '../engine/model/draw-record.js';
import type { Plan } from '../engine/model/plan.js';
import type { Problem } from '../engine/model/problem.js';
import type { ParsedFile } from '../syntax/parse.js';
import type { Diagnostic, Range } from './diagnostic.js';
import type { Planner } from './expressions/planner.js';
import type { Scope } from './names/scope.js';
import type { Check } from './expressions/checks.js';
import type { SourceMap } from './source-map.js';
import type { DataSource } from './sources/sources.js';
import type { Terms } from './terms.js';

export type { Check, PlacedClaim } from './expressions/checks.js';
export type { DataSource };

/** All that can be known of one `.alloc` text and its data files without running a mechanism. */
export interface Analysis {
  readonly uri: string;
  readonly syntax: ParsedFile;
  readonly diagnostics: readonly Diagnostic[];
  /** Absent where the problem has errors. An error in an allocation or a check spoils only that. */
  readonly problem?: Problem;
  /** Set where the file is a later round. */
  readonly after?: LaterRound;
  readonly sourceMap: SourceMap;
  readonly terms: Terms;
  /** Those without errors, in the file's order; none where the problem has errors. */
  readonly allocations: readonly NamedAllocation[];
  readonly checks: readonly Check[];
  /** One for each `from` clause and `after` whose file could be located. */
  readonly sources: readonly DataSource[];
  /** The names, and where each is defined and used. */
  readonly scope: Scope;
  /** Resolves further expressions against this file. */
  readonly planner: Planner;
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
