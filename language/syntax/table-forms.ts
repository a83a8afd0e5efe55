/** How each table is written. What it means is in `analysis/tables`, and a test holds the grammar to both. */

export type Side = 'agent' | 'object';

export interface TableForm {
  /** Whom a row is about. */
  readonly key: Side;
  /** Whom a row names after its colon. */
  readonly value?: Side;
  /** A row, for errors and help. */
  readonly example: string;
}

const FORMS = {
  preferences: { key: 'agent', value: 'object', example: '1: a > b ~ c' },
  priorities: { key: 'object', value: 'agent', example: 'a: 1 > 2 ~ 3' },
  capacities: { key: 'object', example: 'a: 30' },
  quotas: { key: 'object', example: 'a, b: 3' },
  demands: { key: 'agent', example: '1: 3' },
  owners: { key: 'agent', value: 'object', example: '1: a' },
  weights: { key: 'agent', example: '2: 3' },
  minimums: { key: 'object', example: 'a: 6' },
  fixed: { key: 'agent', value: 'object', example: '1: a' },
  eligibility: { key: 'object', value: 'agent', example: 'a: 1, 2' },
  reserves: { key: 'object', value: 'agent', example: 'a: staff = 2, low-income = 30%' },
  distances: { key: 'agent', value: 'object', example: '1: a = 1200, b = 350' },
  clashes: { key: 'object', example: 'a, b' },
  together: { key: 'agent', example: '1, 2' },
} satisfies Record<string, TableForm>;

export type TableWord = keyof typeof FORMS;

export const TABLE_FORMS: Readonly<Record<TableWord, TableForm>> = FORMS;

export const TABLE_WORDS = Object.keys(FORMS) as readonly TableWord[];

/** The form of the table that a statement's first word names, if it names one. */
export function formOf(word: string): TableForm | undefined {
  return Object.hasOwn(FORMS, word) ? TABLE_FORMS[word as TableWord] : undefined;
}
