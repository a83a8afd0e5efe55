import type { RosterColumn } from '../../analysis/roster-columns.js';

export const LETTER_FORMATS = ['html', 'csv', 'xlsx'] as const;
export type LetterFormat = (typeof LETTER_FORMATS)[number];

/** How a letter to every agent is to be written. */
export interface Mailing {
  readonly format: LetterFormat;
  readonly title: string;
  readonly columns: readonly RosterColumn[];
  /** As in `Style`. */
  readonly toFile?: boolean;
}
