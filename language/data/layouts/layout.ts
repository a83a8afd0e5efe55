import type { Column } from '../sheet/sheet.js';
import type { Direction, Noun } from '../sheet/vocabulary.js';

/** A row for each key, with a name in each column, best first. */
export interface Choices {
  readonly kind: 'choices';
  readonly columns: readonly Column[];
  /** Where the table is turned, with a column for each key: the column that counts the places. */
  readonly places?: Column;
}

/** A row for each key, with her whole ranking in one cell. */
export interface List {
  readonly kind: 'list';
  readonly column: Column;
}

/** A column of numbers for each name. A form's grid is one too. */
export interface Matrix {
  readonly kind: 'matrix';
  readonly source: 'matrix' | 'form grid' | 'Qualtrics export' | 'Moodle export';
  readonly id: Column;
  /** Who has the rows. */
  readonly down: Noun;
  readonly columns: readonly Column[];
  /** The name that each column is for. */
  readonly names: readonly string[];
  /** Absent unless the file says which way its numbers run. */
  readonly direction?: Direction;
}

/** A row for each agent and object. */
export interface Long extends Record<Noun, Column> {
  readonly kind: 'long';
  readonly measure: Column;
  readonly direction?: Direction;
}

export type Layout = Choices | List | Matrix | Long;
