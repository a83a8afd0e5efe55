import { hasPools } from '../../engine/pools/layout.js';
import type { Ratio } from '../../engine/ratio.js';
import { countText } from '../../engine/text/numbers.js';
import type { Notation } from '../../engine/text/numbers.js';
import { admissionsOf } from '../measures/admissions.js';
import { firstChoicesOf } from '../measures/choices.js';
import type { Result, RunReport, SummarizedResult } from '../report.js';
import { withoutColumn } from './tables.js';
import type { Table, TableCell } from './tables.js';
import { CutoffWords, HAS_ROOM } from '../sentences/cutoffs.js';
import { withNouns } from '../sentences/nouns.js';

/** A row for each object. `filled` gives the cell for a number of seats. */
export function objectsTable(
  { problem, nouns }: RunReport,
  result: SummarizedResult,
  notation?: Notation,
  filled = (seats: Ratio): TableCell => countText(seats, notation),
): Table {
  const admissions = admissionsOf(problem, result.allocation);
  const cutoffs = new CutoffWords(problem, result, notation);
  const firstChoices = firstChoicesOf(problem);
  const rows = problem.objects.map((name, object) => {
    const { applicants, groups } = admissions.at(object);
    const cutoff = cutoffs.ofObject(object) ?? HAS_ROOM;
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
    title: withNouns('Objects', nouns),
    columns: [
      withNouns('Object', nouns),
      'Seats',
      'Filled',
      'Applicants',
      'As 1st choice',
      'Priority groups',
      'Cutoff',
    ],
    rows,
  };
}

/** One table with a row for each object's seats in each grade and reserve, or none. */
export function seatTables(
  { problem, nouns }: RunReport,
  result: Result,
  notation?: Notation,
  filled = (seats: Ratio): TableCell => countText(seats, notation),
): Table[] {
  if (!hasPools(problem)) return [];
  const { objects, grades, reserves } = problem;
  const cutoffs = new CutoffWords(problem, result, notation);
  const rows = objects.flatMap((name, object) =>
    cutoffs
      .groupsAt(object)
      .map((group) => [
        name,
        ...(grades ? [grades.names[group.grade!]] : []),
        ...(reserves ? [group.reserve ?? ''] : []),
        group.seats,
        filled(group.filled),
        group.applicants,
        cutoffs.ofSeats(group) ?? HAS_ROOM,
      ]),
  );
  const kinds = [...(grades ? [grades.column] : []), ...(reserves ? ['Reserved for'] : [])];
  return [
    {
      title: 'Seats',
      columns: [withNouns('Object', nouns), ...kinds, 'Seats', 'Filled', 'Applicants', 'Cutoff'],
      rows,
    },
  ];
}

/** For people: with groups of seats, each cutoff is in its group's row alone. */
export function cutoffTables(report: RunReport, result: SummarizedResult, notation?: Notation): Table[] {
  const objects = withoutColumn(objectsTable(report, result, notation), 'Priority groups');
  const seats = seatTables(report, result, notation);
  return seats.length > 0 ? [withoutColumn(objects, 'Cutoff'), ...seats] : [objects];
}
