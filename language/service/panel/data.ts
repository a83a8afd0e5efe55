/** The Data view: what was made of each file, and the edits that change it. It works on a text with errors too. */
import { accountOf } from '../../account/account.js';
import { NO_PRIORITIES, assumptionsIn } from '../../account/assumptions.js';
import { roleChanges } from '../../account/role-edits.js';
import { usingRules } from '../../account/rule-edits.js';
import { droppedText } from '../../account/text.js';
import type { ColumnAccount, SheetAccount } from '../../account/types.js';
import type { Fix } from '../../analysis/diagnostic.js';
import { counted } from '../../engine/text/numbers.js';
import { wordList } from '../../engine/text/word-list.js';
import { listInWords, totalsOf } from '../../reports/understood.js';
import type { Revision } from '../revision.js';

/** Of the columns that are used, and again of those that are not. */
const MOST_COLUMNS = 60;
const MOST_FAULTS = 5;

export interface ColumnPlace {
  readonly uri: string;
  readonly sheet?: string;
  readonly column: number;
}

export interface SheetView extends Omit<ColumnPlace, 'column'> {
  readonly title: string;
  /** What it is read as, and from how many rows. */
  readonly reading: string;
  readonly notes: readonly string[];
  readonly columns: readonly { index: number; heading: string; role?: string }[];
  readonly rows: SheetAccount['firstRows'];
}

export interface DataView {
  readonly questions: readonly { finding: string; blocking: boolean; answers: readonly string[] }[];
  /** The first few errors and warnings that are no questions. */
  readonly faults: readonly { isError: boolean; message: string }[];
  readonly moreFaults: number;
  /** What `init` guessed, but for the lack of priorities, which the rules show. */
  readonly assumptions: readonly string[];
  readonly totals: readonly string[];
  readonly lists: readonly string[];
  /** Those in use come first, in their order. An `order` sorts within the classes, and so follows them. */
  readonly rules: readonly { title: string; kind: 'class' | 'order'; used: boolean }[];
  readonly sheets: readonly SheetView[];
}

export type DataChange =
  | { readonly question: number; readonly answer: number }
  | (ColumnPlace & { readonly role: string })
  | { readonly rules: readonly string[] };

export function data({ analysis }: Revision): DataView {
  const { files, questions, rules } = accountOf(analysis);
  const { problem, diagnostics } = analysis;
  const asked = new Set(questions.map(({ range }) => range.start.line));
  const faults = diagnostics
    .filter(({ severity }) => severity === 'error' || severity === 'warning')
    .filter(({ clause, range, fixes }) => !(fixes?.length && asked.has((clause ?? range).start.line)))
    .map(({ severity, message }) => ({ isError: severity === 'error', message }))
    .sort((a, b) => Number(b.isError) - Number(a.isError));
  const count = problem?.agents.length ?? 0;
  const examples = count === 0 ? [] : [...new Set([0, count >> 1, count - 1])];
  return {
    questions: questions.map(({ finding, blocking, answers }) => ({
      finding,
      blocking,
      answers: answers.map(({ title }) => title),
    })),
    faults: faults.slice(0, MOST_FAULTS),
    moreFaults: Math.max(faults.length - MOST_FAULTS, 0),
    assumptions: assumptionsIn(analysis.scope.reporter.text)
      .map(({ sentence }) => sentence)
      .filter((sentence) => !sentence.includes(NO_PRIORITIES)),
    totals: problem ? totalsOf(problem) : [],
    lists: examples.map((agent) => listInWords(problem!, agent)),
    rules: rules
      .toSorted((a, b) => (a.place ?? rules.length) - (b.place ?? rules.length))
      .map(({ title, kind, place }) => ({ title, kind, used: place !== undefined })),
    sheets: files.flatMap(({ uri, name, sheets }) =>
      sheets.map((sheet) => sheetView(uri, sheets.length > 1 ? `${name}, sheet ${sheet.name}` : name, sheet)),
    ),
  };
}

function sheetView(uri: string, title: string, sheet: SheetAccount): SheetView {
  const { statements, columns, columnCount, firstRows } = sheet;
  const first = (isUsed: boolean): ColumnAccount[] =>
    columns.filter(({ uses }) => uses.length > 0 === isUsed).slice(0, MOST_COLUMNS);
  const kept = new Set([...first(true), ...first(false)]);
  const keywords = wordList([...new Set(statements.map(({ keyword }) => keyword))]);
  const rows = Math.max(0, ...statements.map(({ rowsUsed }) => rowsUsed));
  const dropped = new Set(statements.flatMap(({ rowsDropped }) => rowsDropped.map(droppedText)));
  const unseen = columnCount - kept.size;
  return {
    uri,
    sheet: sheet.name,
    title,
    reading: statements.length === 0 ? 'not used' : `${keywords}, from ${counted(rows, 'row')}`,
    notes: [
      ...Array.from(dropped, (text) => `Left out: ${text}.`),
      ...(unseen > 0 ? [`${counted(unseen, 'more column is', 'more columns are')} not shown.`] : []),
    ],
    columns: columns
      .filter((column) => kept.has(column))
      .map(({ index, heading, letter, uses }) => ({
        index,
        heading: heading || letter,
        role: wordList([...new Set(uses.map(({ text }) => text))]) || undefined,
      })),
    rows: firstRows.map(({ number, cells }) => ({
      number,
      cells: cells.filter((_, at) => kept.has(columns[at])),
    })),
  };
}

/** The other roles that a column can be given. */
export function roles({ analysis }: Revision, { uri, sheet, column }: ColumnPlace): string[] {
  return roleChanges(analysis, uri, sheet, column).map(({ title }) => title);
}

/** The edits to the `.alloc` text that make a change. */
export function dataEdits({ analysis }: Revision, { change }: { change: DataChange }): Fix['edits'] {
  if ('role' in change) {
    const changes = roleChanges(analysis, change.uri, change.sheet, change.column);
    return changes.find(({ title }) => title === change.role)?.edits ?? [];
  }
  const { questions, rules } = accountOf(analysis);
  if ('question' in change) return questions[change.question]?.answers[change.answer]?.edits ?? [];
  return usingRules(
    analysis,
    change.rules.flatMap((wanted) => rules.find(({ title }) => title === wanted) ?? []),
  ).edits;
}
