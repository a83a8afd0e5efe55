import type { DroppedRow } from './sheet/data-rows.js';
import type { Column, Sheet } from './sheet/sheet.js';

/** What a column is read as. */
export type ColumnRole =
  /** Names, and whose. */
  | { readonly kind: 'names'; readonly side: 'agent' | 'object' }
  /** One place in each row's ranking, from 1. */
  | { readonly kind: 'choice'; readonly place: number }
  /** A whole ranking in each cell. */
  | { readonly kind: 'list' }
  /** A value for each pair. In a matrix, `of` is the name that the column is for. */
  | { readonly kind: 'ranks' | 'scores' | 'words' | 'shares'; readonly of?: string }
  /** A whole number: seats, say. */
  | { readonly kind: 'count' }
  /** What the rows are grouped by: a quota's name, say. */
  | { readonly kind: 'group' }
  /** Which period a row is for. */
  | { readonly kind: 'period' }
  /** When a row was written, which says which of two counts. */
  | { readonly kind: 'time' }
  /** Compared by `where`, or sorted by `by`. */
  | { readonly kind: 'rule' };

/** What one statement made of a sheet. A column that is not entered here was not used. */
export class Ledger {
  sheet?: Sheet;
  /** By the column's index. */
  readonly roles = new Map<number, ColumnRole>();
  readonly dropped: DroppedRow[] = [];

  /** A column that was made from others stands for them. */
  use(column: Column | undefined, role: ColumnRole): void {
    for (const index of column ? (column.madeFrom ?? [column.index]) : []) this.roles.set(index, role);
  }

  drop(row: number, reason: string): void {
    this.dropped.push({ row, reason });
  }

  /** Takes over the entries of a reading that was remembered. */
  copy({ sheet, roles, dropped }: Ledger): void {
    this.sheet = sheet;
    roles.forEach((role, index) => this.roles.set(index, role));
    for (const row of dropped) this.dropped.push(row);
  }
}
