import type { Ratio } from '../engine/ratio.js';
import type { Cell, DataIssue, Remedy } from './issues.js';
import type { Ledger } from './ledger.js';
import type { ReadOptions } from './options.js';
import type { Column } from './sheet/sheet.js';

export type { Cell, DataIssue, Remedy };

/** The agents' or the objects' names, as a reader sees them. Ids are opaque, and equal for equal names. */
export interface NameSpace {
  /** Whether the names were declared, so that any other is an error. */
  readonly declared: boolean;
  /** The file that declared them, if one did. */
  readonly roster?: Roster;
  /** Whether a cell matches a name that is known so far. Changes nothing. */
  knows(text: string): boolean;
  /** The id that a cell means, or a sentence saying why there is none. Undeclared names are added. */
  idOf(text: string): number | string;
}

export interface Reading {
  readonly options: ReadOptions;
  readonly agents: NameSpace;
  readonly objects: NameSpace;
  readonly ledger: Ledger;
  report(issue: DataIssue): void;
}

/** Key `keys[k]` ranks the items from `start[k]` up to `start[k + 1]`, best first. No key or item repeats. */
export interface Rankings {
  /** A few words for the inlay hint: `choices`, `matrix of scores`. */
  readonly layout: string;
  /** Agents in preferences, objects in priorities. */
  readonly keys: Int32Array;
  /** The row of the file for each key. */
  readonly rows: Int32Array;
  readonly start: Int32Array;
  readonly item: Int32Array;
  /** The tie class within the key's ranking: 0, 1, 2, … with no gaps. */
  readonly rank: Int32Array;
  /** Whether tied items stand in the order of the file's rows, as in the long layout. */
  readonly tiesFollowRows: boolean;
}

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

/** The values with which a rule compares a column. */
export interface Wanted {
  readonly values: readonly string[];
  /** Whether they are the names of all the objects, so that a cell can rightly hold no other. */
  readonly areAllObjects: boolean;
}

/** A cell's value that matches nothing. */
export interface NearMiss extends DataIssue {
  readonly value: string;
  /** The value that was likely meant, and the text that would give it to these cells. */
  readonly correction?: { readonly meant: string; readonly text: string; readonly cells: readonly Cell[] };
}

/** A column of a roster. Members are indexes into the roster's names. */
export interface Attribute {
  readonly name: string;
  readonly column: Column;
  /** A member's cell, trimmed. */
  text(member: number): string;
  cell(member: number): Cell;
  /** The members whose cell compares so with a value, ascending. `=` uses an index, built on first use. */
  select(comparison: Comparison, value: string): Int32Array | DataIssue;
  /** Warnings for the cells that are nearly one of these values, and none of them. */
  nearMisses(wanted: Wanted): readonly NearMiss[];
  /** Each member's number, which lies between `-most` and `most`; `NaN` for a blank. */
  numbers(most: number): Float64Array | DataIssue;
  /** Each member's place among the column's distinct numbers or dates, from 0; -1 for a blank. */
  places(): { readonly place: Int32Array; readonly count: number } | DataIssue;
}

/** `agents from …` or `objects from …` */
export interface Roster {
  readonly layout: string;
  readonly names: readonly string[];
  readonly rows: Int32Array;
  readonly attributes: readonly Attribute[];
  /** Where each object is one in each of some periods. */
  readonly periods?: readonly string[];
  /** Where the use of an attribute is entered. */
  readonly ledger?: Ledger;
}

/** The rows of a table that is not a ranking. */
export interface Entries<Entry> {
  readonly layout: string;
  readonly entries: readonly (Entry & { readonly cell: Cell })[];
}

/** A capacity or a demand. `count` is a whole number, at least 0. */
export interface CountEntry {
  readonly id: number;
  readonly count: number;
}

/** What an object has under one label: its seats in a grade, or its reserve for a class. */
export interface LabelledEntry<Amount> {
  readonly object: number;
  readonly label: string;
  readonly amount: Amount;
}

export interface QuotaEntry {
  readonly objects: readonly number[];
  readonly seats: number;
  readonly name?: string;
}

export interface OwnerEntry {
  readonly agent: number;
  readonly object: number;
}

export interface ShareEntry extends OwnerEntry {
  readonly share: Ratio;
}
