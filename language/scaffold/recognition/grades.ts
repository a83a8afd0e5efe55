/** Seats by grade: a table with several numbers for an object, one for each value in a column of the agents. */
import { looseKey } from '../../data/match.js';
import { seatsByGradeIn } from '../../data/readers/seats-by-grade.js';
import { labelOf } from '../../data/sheet/sheet.js';
import type { Column } from '../../data/sheet/sheet.js';
import { distinctCells } from '../../data/sheet/column-values.js';
import { gradeKey } from '../../data/values/grades.js';
import { quote } from '../../engine/names.js';
import type { TableUse, Tabular } from './candidate.js';
import { givesCapacities } from './seat-columns.js';
import { onTrial } from './trial.js';
import { isIdHeading } from '../../data/sheet/id-column.js';

const GRADE = /^(?:grade|year|level|form|jahrgang|stufe|niveau|grado|leerjaar)$/;
const MOST_GRADES = 30;

export interface GradedSeats {
  readonly capacities: TableUse;
  /** Of the agents' column that has the grades. */
  readonly heading: string;
  /** The tables of agents that have the column. One of them must be the roster. */
  readonly people: readonly Tabular[];
}

/** `people` are the tables with a row for each agent. */
export function findGradedSeats(
  candidates: readonly Tabular[],
  people: readonly Tabular[],
  ranked: readonly string[],
): GradedSeats | undefined {
  for (const from of candidates) {
    for (const each of people) {
      for (const column of each.sheet.columns.filter((other) => mayBeGrade(other, from))) {
        const capacities = gradedBy(from, each, column, ranked);
        if (capacities)
          return {
            capacities,
            heading: column.heading,
            people: people.filter(({ sheet }) =>
              sheet.columns.some(({ heading }) => heading === column.heading),
            ),
          };
      }
    }
  }
  return undefined;
}

/** Headed as a grade, or as a column of a table of seats that is not about names. */
function mayBeGrade(column: Column, seats: Tabular): boolean {
  const { words, heading } = column;
  if (isIdHeading(column, 'agent') || isIdHeading(column, 'object')) return false;
  const isShared = seats.sheet.columns
    .slice(1)
    .some((other) => looseKey(other.heading) === looseKey(heading));
  return heading !== '' && ((isShared && givesCapacities(seats)) || words.some((word) => GRADE.test(word)));
}

function gradedBy(
  from: Tabular,
  { sheet }: Tabular,
  column: Column,
  ranked: readonly string[],
): TableUse | undefined {
  const heading = labelOf(column);
  const keys = new Set(
    distinctCells(sheet, sheet.rows, [column]).texts.map((text) => gradeKey(text, heading)),
  );
  if (keys.size > MOST_GRADES) return undefined;
  const known = { agents: [], objects: ranked };
  const trial = onTrial(from, known, (file, reading) => seatsByGradeIn(file, reading, { heading, keys }));
  const entries = (trial.content?.entries ?? []).filter(({ object }) => object < ranked.length);
  const given = new Set(entries.map(({ label }) => gradeKey(label, heading)));
  const isDivided = new Set(entries.map(({ object }) => object)).size < entries.length;
  if (!isDivided || [...keys].filter((key) => given.has(key)).length * 2 < keys.size) return undefined;
  const assumption = `Each object has separate seats for each ${quote(heading)}, as ${from.label} gives them.`;
  return { ...trial, clause: `per ${quote(heading)}`, assumptions: [assumption, ...trial.assumptions] };
}
