import { OpenNames } from '../../data/open-names.js';
import { distinctCells } from '../../data/sheet/column-values.js';
import { knownShare } from '../../data/sheet/columns.js';
import { partOf } from '../../data/sheet/samples.js';
import type { Column, Sheet } from '../../data/sheet/sheet.js';
import type { Roster } from '../../data/types.js';

export interface KnownNames {
  readonly agents: readonly string[];
  readonly objects: readonly string[];
  /** The objects' own file, once it is found. */
  readonly roster?: Roster;
}

export const NOTHING_KNOWN: KnownNames = { agents: [], objects: [] };

export function textsOf(sheet: Sheet, column: Column): readonly string[] {
  return distinctCells(sheet, sheet.rows, [column]).texts;
}

export function namedIn(sheet: Sheet, column: Column): (name: string) => boolean {
  const own = new OpenNames(textsOf(sheet, column));
  return (name) => own.knows(name);
}

/** How far a column and some names are the same set, from 0 to 1. Either may hold more than the other. */
export function overlap(sheet: Sheet, column: Column, names: readonly string[]): number {
  return Math.max(
    partOf(names.slice(0, 200), namedIn(sheet, column)),
    knownShare(column, new OpenNames(names)),
  );
}

/** Whether more than half of the shorter of two lists of names is in the other. */
export function mostlyShared(names: readonly string[], among: readonly string[]): boolean {
  const space = new OpenNames(among);
  return names.filter((name) => space.knows(name)).length * 2 > Math.min(names.length, among.length);
}
