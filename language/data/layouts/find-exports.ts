/** Matrices that one program or another writes in a way of its own. */
import { idColumn } from '../sheet/id-column.js';
import type { Sheet } from '../sheet/sheet.js';
import type { Reading } from '../types.js';
import type { Matrix } from './layout.js';

/**
 * Moodle's Fair Allocation has up to three columns for each object: `Oak`, `Oak - Text` and `Oak - Allocation`. The
 * first holds a rating, whose highest is the best even where people gave ranks.
 */
export function findMoodleRatings(sheet: Sheet, reading: Reading): Matrix | undefined {
  const { columns: all } = sheet;
  if (all.length > 3000) return undefined;
  const follows = (at: number, by: number): boolean =>
    all[at + by]?.heading.startsWith(`${all[at].heading} - `);
  const isRating = (at: number): boolean =>
    follows(at, 1) &&
    (follows(at, 2) || all[at + 1].holds === 'ranks' || / - (?:Text|Allocation)$/.test(all[at + 1].heading));
  const places = [...all.keys()].filter((at) => all[at].holds !== 'text' && isRating(at));
  if (places.length < 2) return undefined;
  const columns = places.map((at) => all[at]);
  const id = idColumn(sheet, reading, 'agent', all.slice(0, places[0]));
  const names = columns.map(({ heading }) => heading);
  return { kind: 'matrix', source: 'Moodle export', id, down: 'agent', columns, names, direction: 'scores' };
}
