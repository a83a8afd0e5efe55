/** `capacities … per "Grade"`: the agents' grades, and each object's seats in each. */
import type { Entries, LabelledEntry } from '../../../data/types.js';
import { gradeKey } from '../../../data/values/grades.js';
import { LIMITS } from '../../../engine/model/limits.js';
import { compareGrades } from '../../../engine/model/seats.js';
import type { Grades, SeatChange } from '../../../engine/model/seats.js';
import { compareNames, quote } from '../../../engine/names.js';
import { Refusal } from '../../../engine/refusal.js';
import { wholeText } from '../../../engine/text/numbers.js';
import { wordList } from '../../../engine/text/word-list.js';
import { unquote } from '../../../syntax/lexemes.js';
import type { CountRow, Name, Word } from '../../../syntax/tree.js';
import { rangeBetween } from '../../names/ranges.js';
import type { TableInput } from '../table.js';
import { PLENTY, writtenCount } from './counts.js';
import type { CountKind } from './counts.js';
import { assignRows } from './rows.js';
import type { Resolver } from './rows.js';

export const CAPACITY: CountKind = { table: 'capacities', noun: 'capacity', least: 0 };

const NOT_GIVEN = -1;
const LONGEST_RANGE = 100;

/** The grades that some texts name, each under its first spelling by code point. */
export class GradeNames {
  readonly names: readonly string[];
  private readonly ids: ReadonlyMap<string, number>;
  private readonly keys = new Map<string, string>();

  /** The spellings of an earlier list beat those of a later one. */
  constructor(
    readonly column: string,
    ...lists: readonly Iterable<string>[]
  ) {
    const spellings = new Map<string, string>();
    for (const text of lists.flatMap((list) => [...new Set(list)].sort(compareNames)))
      if (text !== '' && !spellings.has(this.keyOf(text))) spellings.set(this.keyOf(text), text);
    this.names = [...spellings.values()].sort(compareGrades);
    this.ids = new Map(this.names.map((name, grade) => [this.keyOf(name), grade]));
  }

  idOf(text: string): number | undefined {
    return this.ids.get(this.keyOf(text));
  }

  keyOf(text: string): string {
    if (!this.keys.has(text)) this.keys.set(text, gradeKey(text, this.column));
    return this.keys.get(text)!;
  }
}

/** Room for each object's seats in each grade. Throws a `Refusal` if there are too many. */
export function seatTable(objects: number, { names, column }: GradeNames): Int32Array {
  if (objects * names.length <= LIMITS.pools) return new Int32Array(objects * names.length);
  throw new Refusal(
    'limit',
    `${quote(column)} has ${wholeText(names.length)} values, and the objects times those are more than the limit of ${wholeText(LIMITS.pools)}.`,
  );
}

export function resolveGrades(
  { resolver, rows, file }: TableInput<CountRow, Entries<LabelledEntry<number>>>,
  per: Word,
): Grades | undefined {
  const { scope, rankings } = resolver;
  const { reporter } = scope;
  const column = rankings.attributes.column('agent', per);
  if (!column) return undefined;
  const roster = scope.agent.roster!;
  const texts = scope.agent.names.map((_, agent) => (agent < roster.names.length ? column.text(agent) : ''));
  const entries = file?.content.entries ?? [];
  const written = rows.flatMap(({ amounts }) => amounts.flatMap(({ name }) => labelsOf(name)));
  const grades = new GradeNames(
    column.name,
    texts,
    entries.map(({ label }) => label),
    written,
  );
  const count = grades.names.length;

  const seats = seatTable(scope.object.names.length, grades).fill(NOT_GIVEN);
  const inFile = new Set<number>();
  for (const { object: id, label, amount, cell } of entries) {
    const object = file!.object.plain(id);
    const at = object * count + grades.idOf(label)!;
    if (seats[at] !== NOT_GIVEN) {
      const message = `${quote(scope.object.names[object])} has seats for ${quote(label)} twice. Keep one.`;
      reporter.inData(file!.origin, { severity: 'error', code: 'duplicate-row', message, cell });
    }
    seats[at] = Math.min(amount, PLENTY);
    inFile.add(object);
  }
  for (const change of seatRows(resolver, rows, grades, (object) => inFile.has(object)))
    seats[change.object * count + change.grade] = change.seats;

  const of = Int32Array.from(texts, (text) => grades.idOf(text) ?? NOT_GIVEN);
  const isGiven = grades.names.map((_, grade) =>
    scope.object.names.some((_, object) => seats[object * count + grade] !== NOT_GIVEN),
  );
  const quiet = reporter.failed;
  const reported = new Set<number>();
  of.forEach((grade, agent) => {
    if (quiet || isGiven[grade] || (grade !== NOT_GIVEN && reported.size === reported.add(grade).size))
      return;
    const given = wordList(
      grades.names
        .filter((_, other) => isGiven[other])
        .slice(0, 20)
        .map(quote),
      'and',
    );
    const message =
      grade === NOT_GIVEN
        ? `${quote(scope.agent.names[agent])} has no ${quote(column.name)}, and the seats are per ${quote(column.name)}. Fill it in.`
        : `No object has seats for the ${quote(column.name)} ${quote(texts[agent])}. The capacities name ${given || 'none'}. Correct it, or give it 0 seats.`;
    const cell = agent < roster.names.length ? column.cell(agent) : undefined;
    reporter.inData(
      { uri: roster.origin.uri, clause: per },
      { severity: 'error', code: 'bad-grade', message, cell },
    );
  });
  scope.object.names.forEach((name, object) => {
    if (
      reporter.failed ||
      seats.subarray(object * count, (object + 1) * count).some((each) => each !== NOT_GIVEN)
    )
      return;
    reporter.add(
      'warning',
      per,
      'no-capacity',
      `The capacities do not name ${quote(name)}, so it has no seats. Check its spelling.`,
    );
  });
  return { column: column.name, names: grades.names, of, seats: seats.map((each) => Math.max(0, each)) };
}

/** What rows of capacities say. With grades, `a: 30` is 30 seats in each, and `a: K = 30` is about that one alone. */
export function seatRows(
  resolver: Resolver,
  rows: readonly CountRow[],
  grades: GradeNames | undefined,
  inFile?: (object: number) => boolean,
): SeatChange[] {
  const { reporter } = resolver.scope;
  const countsIn = (row: CountRow): Map<number, number> => {
    if (row.count || !grades) {
      const seats = writtenCount(CAPACITY, row, reporter);
      return new Map((grades?.names ?? ['']).map((_, grade) => [grade, seats]));
    }
    const counts = new Map<number, number>();
    for (const { name, amount } of row.amounts) {
      const seats = writtenCount(CAPACITY, { count: amount, amounts: [] }, reporter);
      for (const label of labelsOf(name)) {
        const grade = grades.idOf(label);
        if (grade === undefined)
          reporter.error(
            name,
            'bad-grade',
            `There is no ${quote(grades.column)} ${quote(label)}. There are ${wordList(grades.names.slice(0, 20).map(quote), 'and')}.`,
          );
        else if (counts.has(grade))
          reporter.error(name, 'duplicate', `${quote(label)} is written twice in this row.`);
        else counts.set(grade, seats);
      }
    }
    return counts;
  };
  const assigned = assignRows(resolver, 'object', rows, inFile);
  const counts = new Map(rows.map((row) => [row, countsIn(row)]));
  return assigned.flatMap((row, object) =>
    Array.from(row ? counts.get(row)! : [], ([grade, seats]) => ({ object, grade, seats })),
  );
}

/** A grade, or those of a range such as `1..5`. */
function labelsOf({ text, last }: Name): string[] {
  if (last === undefined) return [unquote(text)];
  const range = rangeBetween(text, last);
  return typeof range === 'string' || range.size > LONGEST_RANGE ? [`${text}..${last}`] : [...range.names()];
}
