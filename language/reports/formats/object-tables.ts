import type { Problem } from '../../engine/model/problem.js';
import { hasPools } from '../../engine/pools/layout.js';
import type { Ratio } from '../../engine/ratio.js';
import { countText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { admissionsOf } from '../measures/admissions.js';
import { firstChoicesOf } from '../measures/choices.js';
import { cutoffsOf, seatGroupsOf } from '../measures/cutoffs.js';
import type { Result, SummarizedResult } from '../report.js';
import type { Table, TableCell } from './tables.js';

/** A row for each object. `filled` gives the cell for a number of seats. */
export function objectsTable(
  problem: Problem,
  result: SummarizedResult,
  notation?: Notation,
  filled = (seats: Ratio): TableCell => countText(seats, notation),
): Table {
  const admissions = admissionsOf(problem, result.allocation);
  const cutoffAt = cutoffsOf(problem, result, notation);
  const firstChoices = firstChoicesOf(problem);
  const rows = problem.objects.map((name, object) => {
    const { applicants, groups } = admissions.at(object);
    const cutoff = cutoffAt(object)?.text ?? 'has room';
    return [
      name,
      result.summary.capacity[object],
      filled(result.summary.filled[object]),
      applicants,
      firstChoices[object],
      groups.size,
      cutoff,
    ];
  });
  return {
    title: 'Objects',
    columns: ['Object', 'Seats', 'Filled', 'Applicants', 'As 1st choice', 'Priority groups', 'Cutoff'],
    rows,
  };
}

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
