/** The tables about the objects: their list, their seats and their quotas. */
import { countsIn, headedCounts } from '../../data/counts.js';
import { shown } from '../../data/issues.js';
import { isGroupHeading, quotasIn } from '../../data/quotas.js';
import { rosterIn } from '../../data/roster.js';
import { isIdHeading } from '../../data/sheet/id-column.js';
import { distinctIn, isNumeric, labelOf } from '../../data/sheet/sheet.js';
import type { Column, Sheet } from '../../data/sheet/sheet.js';
import { NOUNS, isAside } from '../../data/sheet/vocabulary.js';
import { isCalled } from './candidate.js';
import type { Tabular, TableUse } from './candidate.js';
import { NOTHING_KNOWN, onTrial, overlap, textsOf } from './trial.js';
import type { KnownNames } from './trial.js';

export interface Seats {
  readonly objects?: TableUse;
  readonly capacities?: TableUse;
  readonly names: readonly string[];
}

/** The column of seats that several objects share: `Supervisor, Capacity, Projects`, or `Supervisor's quota`. */
function quotaColumn(candidate: Tabular): Column | undefined {
  const { columns } = candidate.sheet;
  const group = columns.find((column) => isGroupHeading(column) && !isNumeric(column));
  const counts = columns.filter((column) => isNumeric(column) && headedCounts([column], 'quota').length > 0);
  const members = columns.find(({ words }) => NOUNS.object.occurIn(words));
  if (!members || columns.length < 3 || candidate.sheet.time) return undefined;
  const own = group && counts.find((column) => isGroupHeading(column));
  const byGroup =
    (group !== undefined &&
      /s$/i.test(members.heading) &&
      members.sample.some((text) => /[;, ]/.test(text)) &&
      distinctIn(candidate.sheet, group) === group.filled) ||
    isCalled(candidate, /^quotas?$/);
  return own ?? (byGroup ? counts[0] : undefined);
}

function seatColumns(candidate: Tabular): Column[] {
  const { columns, time } = candidate.sheet;
  const ofPeople = isIdHeading(columns[0], 'agent') && !isIdHeading(columns[0], 'object');
  if (time || (ofPeople && !isGroupHeading(columns[0]))) return [];
  const quota = quotaColumn(candidate);
  return headedCounts(
    columns.filter((column) => column !== quota),
    'capacity',
  );
}

export function givesCapacities(candidate: Tabular): boolean {
  return seatColumns(candidate).length > 0;
}

/** Whether its headings show it to be about seats, before any name is known. */
export function holdsSeats(candidate: Tabular): boolean {
  return givesCapacities(candidate) || quotaColumn(candidate) !== undefined;
}

/** All that the lists of seats may call an object, which helps to recognise the preferences. */
export function seatedNames(candidates: readonly Tabular[]): string[] {
  return candidates.flatMap((candidate) => {
    if (seatColumns(candidate).length === 0) return [];
    const { sheet } = candidate;
    const ids = sheet.columns.filter((column, at) => at === 0 || isIdHeading(column, 'object'));
    return ids.flatMap((column) => textsOf(sheet, column));
  });
}

/** The table that lists the ranked objects, and best of all gives their seats. */
export function findSeats(candidates: readonly Tabular[], ranked: readonly string[]): Seats | undefined {
  const [best] = candidates
    .flatMap((from) => {
      const seats = seatColumns(from);
      const id = objectColumn(from.sheet, ranked, seats);
      return id ? { from, id, headed: seats.length > 0 } : [];
    })
    .sort((a, b) => Number(b.headed) - Number(a.headed));
  if (!best) return undefined;
  const { from, id, headed } = best;
  const usual = onTrial(NOTHING_KNOWN, (reading) => rosterIn(from.file, reading, 'object'));
  const names = textsOf(from.sheet, id);
  const same = usual.assumptions.length === 0 && usual.content?.names.length === names.length;
  const options = same && overlap(from.sheet, id, usual.content.names) === 1 ? {} : { id: labelOf(id) };
  const objects = { from, options, assumptions: [] };
  const numbers = from.sheet.columns.filter(
    (column) => column !== id && isNumeric(column) && !isAside(column.words),
  );
  if (!headed && (numbers.length !== 1 || from.sheet.columns.length > 2)) return { objects, names };
  const seats = headed ? seatColumns(from) : numbers;
  const columns = quotaColumn(from) ? { columns: seats.slice(0, 1).map(labelOf) } : {};
  const trial = onTrial(
    { agents: [], objects: names },
    (reading) => countsIn(from.file, reading, 'capacity'),
    { ...options, ...columns },
    headed ? [] : [`The numbers in the column ${shown(labelOf(seats[0]))} of ${from.label} are seats.`],
  );
  return { objects, names, capacities: { from, ...trial, layout: trial.content?.layout } };
}

/** The column with a row for each object. Agents may have the same numbers as objects, so headings count too. */
function objectColumn(sheet: Sheet, ranked: readonly string[], seats: readonly Column[]): Column | undefined {
  const [first] = sheet.columns;
  if (seats.length === 0 && isIdHeading(first, 'agent') && !isIdHeading(first, 'object')) return undefined;
  const [best] = sheet.columns
    .filter((column) => !seats.includes(column) && distinctIn(sheet, column) * 5 > sheet.rows.length * 3)
    .filter(
      (column) =>
        column === first || isIdHeading(column, 'object') || (seats.length > 0 && !isNumeric(column)),
    )
    .filter((column) => seats.length > 0 || distinctIn(sheet, column) === sheet.rows.length)
    .map((column) => ({ column, fit: overlap(sheet, column, ranked) }))
    .sort((a, b) => b.fit - a.fit);
  return best?.fit >= 0.5 ? best.column : undefined;
}

export function findQuotas(candidates: readonly Tabular[], known: KnownNames): TableUse | undefined {
  for (const from of candidates) {
    const column = quotaColumn(from);
    if (!column) continue;
    const options = seatColumns(from).length > 0 ? { columns: [labelOf(column)] } : {};
    const trial = onTrial(known, (reading) => quotasIn(from.file, reading), options);
    const members = trial.content?.entries.flatMap(({ objects }) => objects) ?? [];
    if (!members.some((id) => id < known.objects.length)) continue;
    const assumption = `The column ${shown(labelOf(column))} of ${from.label} limits each group of objects as a whole.`;
    return { from, options: trial.options, assumptions: [assumption, ...trial.assumptions] };
  }
  return undefined;
}
