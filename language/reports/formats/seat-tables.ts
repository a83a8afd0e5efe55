import type { Problem } from '../../engine/model/problem.js';
import { hasPools } from '../../engine/pools/layout.js';
import type { Ratio } from '../../engine/ratio.js';
import { countText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { seatGroupsOf } from '../measures/cutoffs.js';
import type { Result } from '../report.js';
import type { Table, TableCell } from './tables.js';

/** One table with a row for each object's seats in each grade and reserve, or none. */
export function seatTables(
  problem: Problem,
  result: Result,
  notation?: Notation,
  filled = (seats: Ratio): TableCell => countText(seats, notation),
): Table[] {
  if (!hasPools(problem)) return [];
  const { objects, grades, reserves } = problem;
  const groupsAt = seatGroupsOf(problem, result, notation);
  const rows = objects.flatMap((name, object) =>
    groupsAt(object).map((group) => [
      name,
      ...(grades ? [grades.names[group.grade!]] : []),
      ...(reserves ? [group.reserve ?? ''] : []),
      group.seats,
      filled(group.filled),
      group.applicants,
      group.cutoff?.text ?? 'has room',
    ]),
  );
  const kinds = [...(grades ? [grades.column] : []), ...(reserves ? ['Reserved for'] : [])];
  return [{ title: 'Seats', columns: ['Object', ...kinds, 'Seats', 'Filled', 'Applicants', 'Cutoff'], rows }];
}
