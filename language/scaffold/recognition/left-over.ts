/** Checks a reading of all the files against the tables that it leaves over. */
import { countsIn } from '../../data/readers/counts.js';
import { listed, shown } from '../../data/issues.js';
import { OpenNames } from '../../data/open-names.js';
import { sameRows } from '../../data/options.js';
import { knownShare } from '../../data/sheet/columns.js';
import { headedCounts } from '../../data/sheet/count-columns.js';
import { labelOf } from '../../data/sheet/sheet.js';
import type { Column } from '../../data/sheet/sheet.js';
import { AMOUNT, describesRow } from '../../data/sheet/vocabulary.js';
import type { TableUse, Tabular } from './candidate.js';
import { isCalled } from './candidate.js';
import { mostlyShared } from './known-names.js';
import type { KnownNames } from './known-names.js';
import { holdsOdds } from './people.js';
import { NOT_NEEDED, answersFor } from './questions.js';
import type { Question, Uses } from './questions.js';
import { rivalPreferences } from './rankings.js';
import type { RankingsUse } from './rankings.js';
import { possibleSeats } from './seat-answers.js';
import { onTrial } from './trial.js';

const NOTES = /^(?:comments|notes|readme|instructions|hinweise)$/;

/** A question for each unused table that names the same people or things, and could change who gets what. */
export function leftOverQuestions(
  unused: readonly Tabular[],
  uses: Uses,
  preferences: RankingsUse,
  known: KnownNames,
): Question[] {
  const tables = unused.filter((from) => !holdsOdds(from) && !isCalled(from, NOTES));
  const seats = tables.flatMap((from) => possibleSeats(from, known.objects, uses.capacities !== undefined));
  const [given, ...offered] = [uses, ...seats.map((answer) => answer.uses)].map(({ capacities }) =>
    seatsBy(capacities, known),
  );
  const rivals = tables
    .filter((from) => !seats.some(({ uses }) => uses.capacities?.from === from))
    .flatMap((from) => rivalPreferences(from, preferences, known) ?? []);
  const others = tables.filter((from) => !rivals.some((rival) => rival.from === from));
  const loose = others.filter(
    (from) =>
      !seats.some(({ uses }) => uses.capacities?.from === from) &&
      mayMatter(from, known, uses.capacities !== undefined),
  );
  const questions: Question[] = [];
  const differing = rivals.filter((rival) => !isSameTable(rival.from as Tabular, preferences));
  if (differing.length > 0) questions.push(whichWishes([preferences, ...differing]));
  if (offered.some((each) => each !== given || given === undefined)) {
    const labels = [...new Set(seats.map(({ uses }) => uses.capacities!.from.label))].join(' and ');
    const { capacities } = uses;
    const kept = capacities
      ? answersFor(`the seats are in ${capacities.from.label}`, 'capacities', capacities)
      : [];
    const answers = [
      ...kept,
      ...seats,
      ...(capacities ? [] : [{ answer: 'each object has 1 seat', uses: {} }]),
    ];
    questions.push({ finding: `The numbers about the objects in ${labels} are not used.`, answers });
  }
  for (const { label, sheet } of loose) {
    const finding = `No use was found for ${label}, although it seems to hold limits or pairs, under ${listed(sheet.columns.map(labelOf))}. If it is needed, write the line that reads it.`;
    questions.push({ finding, answers: [NOT_NEEDED] });
  }
  return [...questions, ...unusedCounts(uses, known)];
}

/** The seats that a statement would give, as a text to compare. */
function seatsBy(use: TableUse | undefined, known: KnownNames): string | undefined {
  const trial =
    use &&
    onTrial(use.from, known, (file, reading) => countsIn(file, reading, 'capacity'), {
      options: use.options,
    });
  return trial?.content?.entries
    .map(({ id, count }) => `${id} ${count}`)
    .sort()
    .join();
}

/** A column of small numbers beside the lists, or in the roster, may say how many each row takes. */
function unusedCounts(uses: Uses, { objects }: KnownNames): Question[] {
  const roles = [
    ['demands', ['preferences', 'agents'], 'how many objects each agent gets'],
    ['capacities', ['priorities'], 'the seats of each object'],
  ] as const;
  return roles.flatMap(([role, sources, meaning]) => {
    const most = role === 'demands' ? objects.length : Infinity;
    const answers = (uses[role] ? [] : sources).flatMap((source) => {
      const use = uses[source];
      return (use ? looseCounts(use, most) : []).map((column) => ({
        answer: `${shown(labelOf(column))} in ${use!.from.label} is ${meaning}`,
        uses: {
          [role]: {
            from: use!.from,
            options: { ...sameRows(use!.options), columns: [labelOf(column)] },
            assumptions: [],
          },
        },
      }));
    });
    const finding = `A column of numbers is not used, and could be ${meaning}.`;
    return answers.length === 0 ? [] : { finding, answers: [...answers, NOT_NEEDED] };
  });
}

/** Those that have no heading, were set aside from a matrix, or are headed as an amount. */
function looseCounts({ from: { sheet }, ledger, options }: TableUse, most: number): Column[] {
  const isAmount = ({ heading, words }: Column): boolean =>
    /^how many\b(?! (?:sibl|year|time|child|broth))/i.test(heading) ||
    (words.length < 4 && (words.includes('capacity') || AMOUNT.occurIn(words)));
  const isUnexplained = (column: Column): boolean =>
    sheet!.header.row < 0
      ? options.columns !== undefined
      : isAmount(column) ||
        (options.except?.includes(labelOf(column)) === true && !describesRow(column.heading));
  return (sheet?.columns ?? []).filter(
    (column) =>
      !ledger?.roles.has(column.index) &&
      isUnexplained(column) &&
      column.sample.some((text) => Number(text) > 1) &&
      column.sample.every((text) => /^[1-9]\d{0,3}$/.test(text) && Number(text) <= most),
  );
}

function whichWishes(rivals: readonly RankingsUse[]): Question {
  const [first, second] = rivals;
  const apart = mostlyShared(second.names.agents, first.names.agents)
    ? ''
    : ' They are of different people: if all take part together, put their rows into one table first.';
  return {
    finding: `There are wishes in ${rivals.map(({ from }) => from.label).join(', and in ')}, and only one table of them is read.${apart}`,
    answers: rivals.flatMap((use) => answersFor(`only ${use.from.label} counts`, 'preferences', use)),
  };
}

function isSameTable({ sheet: { table } }: Tabular, { from: { sheet } }: RankingsUse): boolean {
  const other = sheet?.table;
  return (
    other?.cells.length === table.cells.length &&
    table.cells.every((code, at) => table.texts[code] === other.texts[other.cells[at]])
  );
}

/** It has a column headed as a limit, only names and counts, both the agents and the objects, or numbers where seats are lacking. */
function mayMatter({ sheet: { columns } }: Tabular, known: KnownNames, hasSeats: boolean): boolean {
  const [agents, objects] = [new OpenNames(known.agents), new OpenNames(known.objects)];
  const first = columns.slice(0, 50);
  const holding = (names: OpenNames): number[] =>
    first.flatMap((column, at) =>
      knownShare(column, names) >= 0.5 || (at > 0 && names.knows(column.heading)) ? at : [],
    );
  const [ofAgents, ofObjects] = [holding(agents), holding(objects)];
  const hasPairs = ofAgents.some((at) =>
    ofObjects.some((other) => other !== at && (first[at].holds === 'text' || first[other].holds === 'text')),
  );
  const [name, count] = columns;
  const hasCounts =
    columns.length === 2 && name.holds === 'text' && count.sample.every((text) => /^\d{1,3}$/.test(text));
  return (
    hasPairs ||
    (!hasSeats &&
      ofObjects.some((at) => first[at].holds === 'text') &&
      columns.some(({ sample }) => sample.length > 0 && sample.every((text) => /^\d{1,3}$/.test(text)))) ||
    (hasCounts && count.filled > 0) ||
    headedCounts(columns, 'capacity').some(({ filled }) => filled > 0)
  );
}
