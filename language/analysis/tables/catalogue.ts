import { capacities } from './capacities.js';
import { clashes } from './clashes.js';
import { demands } from './demands.js';
import { eligibility } from './eligibility.js';
import { fixed } from './fixed.js';
import { minimums } from './minimums.js';
import { owners } from './owners.js';
import { preferences } from './preferences.js';
import { priorities } from './priorities.js';
import { quotas } from './quotas.js';
import type { TableDescription } from './table.js';
import { together } from './together.js';
import { weights } from './weights.js';
import { distances } from './distances.js';
import { reserves } from './reserves.js';

/**
 * Every table, in the order in which they are read and resolved, so each may use what those before it made.
 * Undeclared names are numbered as the files bring them, so these tables must keep their order.
 */
export const TABLES: readonly TableDescription[] = [
  preferences,
  capacities,
  distances,
  priorities,
  eligibility,
  quotas,
  demands,
  owners,
  reserves,
  weights,
  minimums,
  clashes,
  fixed,
  together,
];

export function findTable(keyword: string): TableDescription | undefined {
  return TABLES.find((table) => table.keyword === keyword);
}
