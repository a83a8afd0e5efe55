/** What a user may ask a report to hold, and which of those wishes go together. */
import type { Format } from './formats/list.js';

export interface Contents {
  /** Headings of the agents' file. An item may be several, with commas between. */
  readonly columns?: readonly string[];
  /** Each object's list of those placed and waiting. */
  readonly per?: 'object';
  /** The heading of the column for each of whose values there is a summary. */
  readonly by?: string;
  readonly anonymous?: boolean;
}

/** Why a report cannot hold all that is asked, or `undefined` if it can. */
export function conflictIn(
  { columns, per, by, anonymous }: Contents,
  format: Format,
  steps = false,
): string | undefined {
  const naming = per ? '--per object' : columns?.length ? '--columns' : undefined;
  if (per && steps) return 'The lists of --per object have no place for --steps. Leave out one of the two.';
  if (!naming) return undefined;
  if (anonymous) return `${naming} tells of each agent, and --anonymous of none. Leave out one of the two.`;
  if (format === 'svg') return `The format svg holds only charts, so it has no place for ${naming}.`;
  if (format === 'csv' && by !== undefined)
    return `A CSV file holds one table, so it cannot have both --by and ${naming}. The format xlsx can.`;
  return undefined;
}
