import type { Reader } from '../../data/index.js';
import type { ProblemParts } from '../../engine/model/build-problem.js';
import type { Problem } from '../../engine/model/problem.js';
import type { Side, TableWord } from '../../syntax/table-forms.js';
import type { RankingRow, Table } from '../../syntax/tree.js';
import type { FileRankings } from '../sources/file-rankings.js';
import type { Read } from '../sources/sources.js';
import type { Encoder, Numbering } from './common/encoding.js';
import type { PlainNames } from './common/plain-names.js';
import type { Resolver, Row } from './common/rows.js';
import type { ProblemData } from './problem-data.js';
import type { BandedPriority } from '../rankings/bands.js';
import type { Distances } from '../rankings/by-distance.js';
import type { WeightedClass } from '../class-rules.js';

/** All that Alloc knows of one table, but for how it is written, which is in `syntax/table-forms.ts`. */
export interface TableDescription<Written = Row, Content extends Layout = Layout> {
  readonly keyword: TableWord;
  /** For hover and completion, as Markdown. */
  readonly help: string;
  /** The comment that `init` writes above it. */
  readonly purpose: string;
  /** What it takes between its keyword and its rows, besides `from`. All else is refused for it. */
  readonly clauses?: readonly ('options' | 'per' | 'by')[];
  /** Reads the file of a `from` clause. */
  readonly read?: Reader<Content>;
  /** Stands in for `read` where the reader needs the statement's clauses or the file's names. */
  readerFor?(statements: readonly Table[], resolver: Resolver): Reader<Content> | undefined;
  /** For a table of rankings: the side that is ranked, whose cells in a file may name classes. */
  readonly ranks?: Side;
  /** Its part of the problem. What is wrong goes to the scope's reporter. */
  resolve(input: TableInput<Written, Content>, earlier: Draft): Draft;
  /** What can be judged only once all the tables have resolved without an error. */
  review?(input: TableInput<Written, Content>, whole: Draft): void;
  /** Its fields in the library's plain objects. */
  readonly fields: readonly (keyof ProblemData)[];
  /** Its part of the problem, from those fields. Throws a `Refusal` that names the field at fault. */
  fromData(data: ProblemData, names: Sides<PlainNames>, earlier: Draft): Draft;
  /** The rows that state it in `.alloc` text, given the names as they are spelled there. None for the default. */
  print(problem: Problem, names: Sides<readonly string[]>): string[];
  /** What must be printed with those rows: statements `before` the table, and `clauses` after its keyword. */
  printHead?(problem: Problem, names: Sides<readonly string[]>): { before?: string[]; clauses?: string };
  /** Writes the form that a receipt hashes, which must never change. Nothing, where a problem does not use it. */
  encode(out: Encoder, problem: Problem, numbering: Numbering): void;
}

export interface Layout {
  readonly layout: string;
}

export interface Sides<Names> {
  readonly agents: Names;
  readonly objects: Names;
}

/** What a file says of one table. */
export interface TableInput<Written = Row, Content = Layout> {
  readonly resolver: Resolver;
  readonly statements: readonly Table[];
  /** The rows of all those statements. */
  readonly rows: readonly Written[];
  readonly file?: Read<Content>;
}

/** Where each agent's, or object's, ranking comes from: a written row, else the file. */
export interface RankingRows {
  readonly written: readonly (RankingRow | undefined)[];
  readonly file?: FileRankings;
}

/** The parts of a problem that some tables have made. */
export interface Draft extends Partial<ProblemParts> {
  readonly preferenceRows?: RankingRows;
  readonly priorityRows?: RankingRows;
  readonly bandedPriorities?: readonly (BandedPriority | undefined)[];
  readonly weightedClasses?: readonly WeightedClass[];
  /** Those of the table `distances`. They reach the problem only through its priorities. */
  readonly distances?: Distances;
  readonly ranksByDistance?: boolean;
}
