/** The tables about the objects: their list, their seats and their quotas. */
import { countsIn } from '../../data/readers/counts.js';
import type { DataFile } from '../../data/formats/file.js';
import { listed, shown } from '../../data/issues.js';
import { OpenNames } from '../../data/open-names.js';
import { sameRows } from '../../data/options.js';
import { findGroupJoin } from '../../data/readers/quota-groups.js';
import { isGroupHeading, quotasIn } from '../../data/readers/quotas.js';
import { knownShare, nameOf } from '../../data/sheet/columns.js';
import { headedCounts } from '../../data/sheet/count-columns.js';
import { narrowed } from '../../data/sheet/id-column.js';
import { partOf } from '../../data/sheet/samples.js';
import { seatsRow } from '../../data/sheet/seats-row.js';
import { isNumeric, labelOf } from '../../data/sheet/sheet.js';
import { AMOUNT, DEMAND, NOUNS, countsPeople } from '../../data/sheet/vocabulary.js';
import type { CountEntry, Entries, Reading, Roster } from '../../data/types.js';
import type { Tabular, TableUse } from './candidate.js';
import { namedIn } from './known-names.js';
import type { KnownNames } from './known-names.js';
import type { Question } from './questions.js';
import { seatAnswers } from './seat-answers.js';
import { countsBeside, objectColumn, quotaColumn, seatColumns } from './seat-columns.js';
import { onTrial } from './trial.js';
import { rosterUse } from './rosters.js';

export interface Seats {
  readonly objects?: TableUse;
  readonly capacities?: TableUse;
  readonly names: readonly string[];
  readonly roster?: Roster;
  /** Which of its numbers are the seats, where no heading says. */
  readonly question?: Question;
}

const STILL_FREE = /^(?:available|vacant|free|open|remaining|left|frei\w*|libres?|disponibles?)$/;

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
  const free = countsBeside(from, id).filter(
    (column) => !seats.includes(column) && column.words.some((word) => STILL_FREE.test(word)),
  );
  if (free.length === 0) return { objects, names, roster, capacities: trial };
  const answers = [...free, ...seats].flatMap((column) => seatAnswers(from, [column], options));
  const finding = `${listed([...free, ...seats].map(labelOf), 'or')} in ${from.label} could be the seats to share out.`;
  return { objects, names, roster, capacities: answers[0].uses.capacities, question: { finding, answers } };
}

const readSeats = (file: DataFile, reading: Reading): Entries<CountEntry> =>
  countsIn(file, reading, 'capacity');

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
    const unkept = from.sheet.columns
      .filter(
        (each) =>
          !trial.ledger.roles.has(each.index) &&
          isNumeric(each) &&
          AMOUNT.occurIn(each.words) &&
          NOUNS.object.occurIn(each.words) &&
          !countsPeople(each.words),
      )
      .map(
        (each) =>
          `The limit under ${shown(labelOf(each))} in ${from.label} is not kept. A quota counts only agents.`,
      );
    return { ...trial, assumptions: [assumption, ...unkept, ...trial.assumptions] };
  }
  return undefined;
}
