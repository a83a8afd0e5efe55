import { listed } from '../issues.js';
import { labelOf } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import type { NameSpace } from '../types.js';

/** Columns that were taken for choices, as the checks of them see them. */
export interface ReadChoices {
  readonly sheet: Sheet;
  readonly id: Column;
  readonly columns: readonly Column[];
  /** The names that the choices are made from. */
  readonly items: NameSpace;
}

export const labels = (columns: readonly Column[]): string => listed(columns.map(labelOf));
