import { readCapacities, seatsByGradeReader } from '../../data/index.js';
import { headedCounts } from '../../data/sheet/count-columns.js';
import type { CountEntry, Entries, LabelledEntry } from '../../data/types.js';
import type { Grades } from '../../engine/model/seats.js';
import { quote, spell } from '../../engine/names.js';
import { totalSeats } from '../../engine/pools/layout.js';
import { unquote } from '../../syntax/lexemes.js';
import { insertion } from '../../syntax/repairs.js';
import type { CountRow, Table, Word } from '../../syntax/tree.js';
import { fileNameOf } from '../sources/data-cache.js';
import { PLENTY, plainCount, resolveCounts } from './common/counts.js';
import { CAPACITY, GradeNames, resolveGrades, seatTable } from './common/grades.js';
import { need, rowsOf } from './common/plain-names.js';
import type { PlainNames } from './common/plain-names.js';
import { countRows } from './common/printing.js';
import type { ProblemData } from './problem-data.js';
import type { Draft, Sides, TableDescription, TableInput } from './table.js';

type Plain = Entries<CountEntry>;
type ByGrade = Entries<LabelledEntry<number>>;

export const capacities: TableDescription<CountRow, Plain | ByGrade> = {
  keyword: 'capacities',
  help: 'How many seats each object has: `a: 30`. Without a row, 1. With `per "Grade"`, it has separate seats for each value in that column of the agents: `a: K = 20, 1 = 25`.',
  purpose: 'How many seats each object has.',
  clauses: ['per'],

  readerFor(statements, { scope, rankings }) {
    const per = perOf(statements);
    if (!per) return readCapacities;
    const column = rankings.attributes.column('agent', per);
    if (!column) return undefined;
    const grades = new GradeNames(
      column.name,
      scope.agent.roster!.names.map((_, agent) => column.text(agent)),
    );
    return seatsByGradeReader({
      heading: column.name,
      keys: new Set(grades.names.map((name) => grades.keyOf(name))),
    });
  },

  resolve(input) {
    const per = perOf(input.statements);
    if (!per) return { capacity: plainCapacities(input as TableInput<CountRow, Plain>) };
    const { reporter, object } = input.resolver.scope;
    for (const { per: other } of input.statements) {
      if (other && unquote(other.text) !== unquote(per.text))
        reporter.error(other, 'duplicate', `The seats are already per ${per.text}. Use one column.`);
    }
    const unread = !input.file && input.statements.some(({ source }) => source);
    const grades = unread ? undefined : resolveGrades(input as TableInput<CountRow, ByGrade>, per);
    return grades && grades.names.length > 0
      ? withGrades(grades)
      : { capacity: object.names.map(() => PLENTY) };
  },

  review: warnOfUnreadSeats,

  fields: ['capacities', 'grades'],
  fromData(data, names) {
    if (data.grades !== undefined) return withGrades(gradesFromData(data, names));
    const given = names.objects.table(data.capacities, 'capacities', (seats, where) =>
      plainCount(CAPACITY)(seats as number, where),
    );
    return { capacity: names.objects.names.map((_, object) => given.get(object) ?? 1) };
  },

  printHead: ({ grades }) => ({ clauses: grades && `per ${quote(grades.column)}` }),
  print({ capacity, grades }, { objects }) {
    if (!grades) return countRows(objects, capacity);
    const { names, seats } = grades;
    return objects.map(
      (name, object) =>
        `${name}: ${names.map((grade, at) => `${spell(grade)} = ${seats[object * names.length + at]}`).join(', ')}`,
    );
  },

  encode(out, { capacity, grades }, { agents, objects }) {
    objects.forEach((object) => out.number(capacity[object]));
    if (!grades) return;
    const count = grades.names.length;
    out.number(count);
    for (const name of grades.names) out.text(name);
    out.list(agents.map((agent) => grades.of[agent]));
    for (const object of objects) out.list(grades.seats.subarray(object * count, (object + 1) * count));
  },
};

/** One statement's `per` holds for all. */
function perOf(statements: readonly Table[]): Word | undefined {
  return statements.find(({ per }) => per)?.per;
}

function withGrades(grades: Grades): Draft {
  return { grades, capacity: totalSeats(grades.seats, grades.names.length) };
}

function plainCapacities(input: TableInput<CountRow, Plain>): Int32Array {
  const { resolver, file } = input;
  const { reporter } = resolver.scope;
  return resolveCounts(CAPACITY, input, (name) => {
    if (file && !reporter.failed) {
      const message = `${fileNameOf(file.origin.uri)} gives no capacity for ${quote(name)}, so it has 1 seat. Check its spelling.`;
      reporter.add('warning', file.origin.clause, 'no-capacity', message);
    }
    return 1;
  });
}

function gradesFromData(data: ProblemData, { agents, objects }: Sides<PlainNames>): Grades {
  const texts = agents.table(data.grades, 'grades', (grade, where) => {
    need(
      typeof grade === 'number' || (typeof grade === 'string' && grade !== ''),
      where,
      'a grade is a string or a number.',
    );
    return String(grade);
  });
  need(texts.size === agents.names.length && texts.size > 0, 'grades', 'every agent needs one.');
  const rows = objects.table(data.capacities, 'capacities', (row, where) =>
    typeof row === 'number'
      ? plainCount(CAPACITY)(row, where)
      : rowsOf(row, where, 'grades').map(
          ([grade, seats]) =>
            [String(grade), plainCount(CAPACITY)(seats, `${where}[${JSON.stringify(grade)}]`)] as const,
        ),
  );
  const labels = [...rows.values()].flatMap((row) =>
    typeof row === 'number' ? [] : row.map(([label]) => label),
  );
  const grades = new GradeNames('Grade', texts.values(), labels);
  const count = grades.names.length;
  const seats = seatTable(objects.names.length, grades);
  objects.names.forEach((name, object) => {
    const row = rows.get(object);
    need(
      row !== undefined,
      'capacities',
      `with grades, every object needs a row, and ${quote(name)} has none.`,
    );
    if (typeof row === 'number') seats.fill(row, object * count, (object + 1) * count);
    else for (const [label, each] of row) seats[object * count + grades.idOf(label)!] = each;
  });
  const of = Int32Array.from(agents.names, (_, agent) => grades.idOf(texts.get(agent)!)!);
  return { column: grades.column, names: grades.names, of, seats };
}

/** With no statement of capacities each object has 1 seat, whatever the objects' own file says. */
function warnOfUnreadSeats({ statements, resolver: { scope } }: TableInput<CountRow, Plain | ByGrade>): void {
  const { roster } = scope.object;
  if (statements.length > 0 || !roster) return;
  const columns = roster.attributes
    .map(({ column }) => column)
    .filter(({ index }) => !roster.ledger?.roles.has(index));
  const seats = headedCounts(columns, 'capacity').find(({ sample }) => sample.some((text) => text !== '1'));
  if (!seats) return;
  const { clause } = roster.origin;
  const line = `capacities ${scope.reporter.text.slice(clause.start, clause.end)}`;
  const message = `The column ${quote(seats.heading)} of this file is not used, so each object has 1 seat. To use it, write ${line}.`;
  const repair = insertion('Read the seats from this file', clause.end, `\n${line}`);
  scope.reporter.add('warning', clause, 'unread-seats', message, [repair]);
}
