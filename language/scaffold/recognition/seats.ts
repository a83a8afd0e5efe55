/** The tables about the objects: their list, their seats and their quotas. */
import { countsIn, headedCounts } from '../../data/counts.js';
import type { DataFile } from '../../data/formats/file.js';
import { listed, shown } from '../../data/issues.js';
import { OpenNames } from '../../data/open-names.js';
import type { ReadOptions } from '../../data/options.js';
import { sameRows } from '../../data/options.js';
import { findGroupJoin } from '../../data/quota-groups.js';
import { isGroupHeading, quotasIn } from '../../data/quotas.js';
import { knownShare, nameOf } from '../../data/sheet/columns.js';
import { isIdHeading, isSerial, narrowed } from '../../data/sheet/id-column.js';
import { partOf, rowsCountUp } from '../../data/sheet/samples.js';
import { seatsRow } from '../../data/sheet/seats-row.js';
import { distinctIn, isNumeric, labelOf } from '../../data/sheet/sheet.js';
import type { Column, Sheet } from '../../data/sheet/sheet.js';
import {
  DEMAND,
  NOT_A_MAXIMUM,
  NOUNS,
  SEATS,
  countsPeople,
  describesRow,
  isAside,
} from '../../data/sheet/vocabulary.js';
import type { CountEntry, Entries, Reading, Roster } from '../../data/types.js';
import { parseNumbered } from '../../data/values/ordinals.js';
import { isCalled } from './candidate.js';
import type { Tabular, TableUse } from './candidate.js';
import { namedIn, overlap, textsOf } from './known-names.js';
import type { KnownNames } from './known-names.js';
import type { Question } from './questions.js';
import { onTrial } from './trial.js';
import { rosterUse } from './rosters.js';

const MOST_OFFERED = 8;

export interface Seats {
  readonly objects?: TableUse;
  readonly capacities?: TableUse;
  readonly names: readonly string[];
  readonly roster?: Roster;
  /** Which of its numbers are the seats, where no heading says. */
  readonly question?: Question;
}

/** Numbers about an object that are no seats. */
const NO_SEATS =
  /^(?:credits?|ects|level|price|cost|fee|floor|semester|lat|latitude|lon|lng|longitude|zip|duration|hours?|period|slot)$/;
const STILL_FREE = /^(?:available|vacant|free|open|remaining|left|frei\w*|libres?|disponibles?)$/;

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
    (group === columns[0] && isOneOfSeveral(candidate.sheet, members)) ||
    isCalled(candidate, /^quotas?$/);
  return own ?? (byGroup ? counts[0] : undefined);
}

function seatColumns(candidate: Tabular): Column[] {
  const { columns, time } = candidate.sheet;
  const ofPeople = isIdHeading(columns[0], 'agent') && !isIdHeading(columns[0], 'object');
  if (time || (ofPeople && !isGroupHeading(columns[0]))) return [];
  const quota = quotaColumn(candidate);
  const counts = headedCounts(
    columns.filter((column) => column !== quota && !/\d\D*\)$/.test(column.heading)),
    'capacity',
  );
  // Beside a matrix of wishes, `Slots` or `Max shifts` is how many each agent needs.
  const across = columns.slice(1).filter((column) => isNumeric(column) && !describesRow(column.heading));
  const ofDemand =
    across.length > 1 &&
    !NOUNS.object.occurIn(columns[0].words) &&
    counts.every(
      ({ words }) =>
        DEMAND.occurIn(words) || (words.length === 1 && across.length > 2 && !SEATS.occurIn(words)),
    );
  return ofDemand ? [] : counts;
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
      if (!id) return [];
      // Supervisors may be numbered as their projects are.
      const fit =
        partOf(ranked.slice(0, 200), namedIn(from.sheet, id)) +
        Number(NOUNS.object.occurIn(id.words)) -
        Number(isGroupHeading(id));
      return { from, id, headed: seats.length > 0, fit };
    })
    .sort((a, b) => Number(b.headed) - Number(a.headed) || b.fit - a.fit);
  if (!best) return undefined;
  const { headed } = best;
  const objects = rosterUse(best.from, best.id, 'object', ranked);
  // The first row may have turned out to be no headings.
  const from = objects.options.headings === 0 ? { ...best.from, sheet: objects.ledger.sheet! } : best.from;
  const id = from.sheet.columns.find(({ index }) => index === best.id.index)!;
  const { names, content: roster, options } = objects;
  const numbers = narrowed(countsBeside(from, id), ({ words }) => countsPeople(words));
  const isPlain = numbers.length === 1 && (from.sheet.columns.length <= 2 || countsPeople(numbers[0].words));
  if (!headed && !isPlain) {
    const answers = seatAnswers(from, numbers, options);
    const finding = `No heading in ${from.label} says which of its numbers are seats.`;
    const question = { finding, answers: [...answers, { answer: 'each object has 1 seat', uses: {} }] };
    return {
      objects,
      names,
      roster,
      ...(answers.length > 0 && { question, capacities: answers[0].uses.capacities }),
    };
  }
  const seats = headed ? seatColumns(from) : numbers;
  const columns =
    quotaColumn(from) || (!headed && from.sheet.columns.length > 2)
      ? { columns: seats.slice(0, 1).map(labelOf) }
      : {};
  const trial = onTrial(from, { agents: [], objects: names }, readSeats, {
    options: { ...options, ...columns },
    assumptions: headed
      ? []
      : [`The numbers in the column ${shown(labelOf(seats[0]))} of ${from.label} are seats.`],
  });
  const free = countsBeside(from, id).filter((column) => !seats.includes(column) && column.words.some((word) => STILL_FREE.test(word)));
  if (free.length === 0) return { objects, names, roster, capacities: trial };
  const answers = [...free, ...seats].flatMap((column) => seatAnswers(from, [column], options));
  const finding = `${listed([...free, ...seats].map(labelOf), 'or')} in ${from.label} could be the seats to share out.`;
  return { objects, names, roster, capacities: answers[0].uses.capacities, question: { finding, answers } };
}

const readSeats = (file: DataFile, reading: Reading): Entries<CountEntry> =>
  countsIn(file, reading, 'capacity');

/** The columns of whole numbers that could be seats. */
function countsBeside({ sheet }: Tabular, id: Column): Column[] {
  return sheet.columns.filter(
    (column) =>
      column !== id &&
      isNumeric(column) &&
      column.sample.every((text) => /^\d{1,6}(?:[.,]0+)?(?: \p{L}+)?$/u.test(text)) &&
      !(isAside(column.words) && !column.words.includes('total')) &&
      !isIdHeading(column, 'object') &&
      !isSerial(sheet, column) &&
      !(column === sheet.columns[0] && distinctIn(sheet, column) === sheet.rows.length) &&
      !NOT_A_MAXIMUM.occurIn(column.words) &&
      !column.words.some((word) => NO_SEATS.test(word)),
  );
}

function seatAnswers(from: Tabular, numbers: readonly Column[], options: ReadOptions): Question['answers'] {
  const [totals, parts] = [true, false].map((is) =>
    numbers.filter(({ words }) => words.some((word) => /^(?:total|sum|gesamt)/.test(word)) === is),
  );
  const ways = [
    ...totals.map((column) => [column]),
    ...(parts.length > 1 && totals.length === 0 ? [parts] : []),
    ...parts.slice(0, MOST_OFFERED).map((column) => [column]),
  ];
  return ways.map((columns) => {
    const capacities = {
      from,
      options: { ...options, columns: columns.map((each) => nameOf(from.sheet, each)) },
      assumptions: [],
    };
    const labels = listed(columns.map(labelOf));
    return {
      answer: `the seats are ${columns.length > 1 ? 'the sum of' : 'under'} ${labels} in ${from.label}`,
      uses: { capacities },
    };
  });
}

/** The ways in which a table that is left over could give the seats. `headed`: only where a heading says so. */
export function possibleSeats(
  from: Tabular,
  objects: readonly string[],
  headed: boolean,
): Question['answers'] {
  const seats = seatColumns(from);
  const id = objectColumn(from.sheet, objects, seats);
  if (!id) return headed ? [] : summedRows(from, objects);
  return seatAnswers(from, headed || seats.length > 0 ? seats : countsBeside(from, id), {
    id: nameOf(from.sheet, id),
  });
}

/** The objects across, with a row of seats for each role or term. */
function summedRows(from: Tabular, objects: readonly string[]): Question['answers'] {
  const names = new OpenNames(objects);
  const columns = from.sheet.columns.filter((column) => isNumeric(column) && names.knows(column.heading));
  if (columns.length < 2 || from.sheet.rows.length > MOST_OFFERED || rowsCountUp(from.sheet, columns))
    return [];
  const capacities = { from, options: { columns: columns.map(labelOf) }, assumptions: [] };
  return [{ answer: `the rows of ${from.label} add up to the seats`, uses: { capacities } }];
}

/** A row for each room of a hall, or for each section of a course. */
function summedSeats(from: Tabular, objects: readonly string[], numbers: readonly Column[]): Question['answers'] {
  const id = from.sheet.columns.find((column) => !isNumeric(column) && overlap(from.sheet, column, objects) >= 0.5);
  if (!id) return [];
  return numbers.slice(0, MOST_OFFERED).flatMap((column) =>
    seatAnswers(from, [column], { id: nameOf(from.sheet, id), repeats: 'sum' }).map((each) => ({ ...each, answer: `${each.answer}, and an object's rows add up` })),
  );
}

/** Seats that stand in one row, under the objects' names. */
export function seatsInRow(candidates: readonly Tabular[], known: KnownNames): TableUse | undefined {
  return candidates
    .filter((each, at) => seatsRow(each.sheet) !== undefined || (at > 0 && each.sheet.rows.length === 1))
    .map((from) => onTrial(from, known, readSeats, { advise: () => undefined }))
    .find(({ content }) => content?.layout.startsWith('row'));
}

/** A column of seats in the table of wishes: beside each object's name, in a long table, a turned matrix or a list of its own. */
export function seatsBeside({ from, options, ledger }: TableUse, known: KnownNames): TableUse | undefined {
  const { sheet } = from;
  const free = sheet?.columns.filter(({ index }) => !ledger?.roles.has(index)) ?? [];
  const [seats, other] = headedCounts(free, 'capacity').filter(({ words }) => !DEMAND.occurIn(words));
  const objects = new OpenNames(known.objects);
  const id = sheet?.columns.findLast(
    (column) =>
      column.index < seats?.index &&
      knownShare(column, objects) >= 0.5 &&
      (ledger?.roles.get(column.index)?.kind ?? 'names') === 'names',
  );
  if (!sheet || !id || other) return undefined;
  const trial = onTrial(from, known, readSeats, {
    options: { ...sameRows(options), id: nameOf(sheet, id), columns: [nameOf(sheet, seats)] },
    assumptions: [`The numbers in the column ${shown(labelOf(seats))} of ${from.label} are seats.`],
  });
  return trial.errors === 0 && trial.content ? trial : undefined;
}

/** The column with a row for each object. Agents may have the same numbers as objects, so headings count too. */
function objectColumn(sheet: Sheet, ranked: readonly string[], seats: readonly Column[]): Column | undefined {
  const [first] = sheet.columns;
  if (seats.length === 0 && isIdHeading(first, 'agent') && !isIdHeading(first, 'object')) return undefined;
  const [best] = sheet.columns
    .filter((column) => !isOneOfSeveral(sheet, column))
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

/** `Project 1` beside `Project 2` is not the list of them all. */
function isOneOfSeveral({ columns }: Sheet, { heading }: Column): boolean {
  const stem = parseNumbered(heading)?.stem;
  return (
    stem !== undefined && columns.filter((other) => parseNumbered(other.heading)?.stem === stem).length > 1
  );
}

export function findQuotas(candidates: readonly Tabular[], known: KnownNames): TableUse | undefined {
  for (const from of candidates) {
    const joined =
      known.roster && findGroupJoin(from.sheet, known.roster) && from.sheet.columns.some(isNumeric);
    const column = quotaColumn(from);
    if (!column && !joined) continue;
    const options = column && seatColumns(from).length > 0 ? { columns: [labelOf(column)] } : {};
    const trial = onTrial(from, known, quotasIn, { options });
    const members = trial.content?.entries.flatMap(({ objects }) => objects) ?? [];
    if (!members.some((id) => id < known.objects.length)) continue;
    const limit = from.sheet.columns.find(({ index }) => trial.ledger.roles.get(index)?.kind === 'count')!;
    const assumption = `The column ${shown(labelOf(limit))} of ${from.label} limits each group of objects as a whole.`;
    return { ...trial, assumptions: [assumption, ...trial.assumptions] };
  }
  return undefined;
}
