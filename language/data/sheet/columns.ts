import { groupBy } from '../../engine/algorithms/group-by.js';
import { doubt, error, fail, failOn, listed, shown } from '../issues.js';
import { NameIndex, looseKey } from '../match.js';
import { memo } from '../memo.js';
import { optionsText } from '../options.js';
import type { ReadOptions } from '../options.js';
import type { DataIssue, NameSpace, Remedy } from '../types.js';
import { headingCell, labelOf, letterOf } from './sheet.js';
import type { Column, Sheet } from './sheet.js';

const MOST_REMEDIES = 8;
const DASH = / [-–—] /;
/** Qualtrics' Pick, Group and Rank: the question and the group, and then the option. */
const PICKED = /^(.* - Ranks - .*?) - (.*) - Rank$/s;
/** Moodle's Questionnaire: `Q01_Rank->Pottery`. */
const ARROWED = /^(Q\d+_.*?)->(.+)$/s;

/** A column of a form's grid: `Rank these [Pottery]`, or Qualtrics' `Rank these - Pottery`. */
export interface GridHeading {
  readonly question: string;
  readonly option: string;
}

export function gridHeading(sheet: Sheet, column: Column): GridHeading | undefined {
  const { heading } = column;
  const { spanning } = sheet.header;
  const bracket = heading.endsWith(']') ? openingBracket(heading) : -1;
  if (bracket >= 0)
    return { question: heading.slice(0, bracket).trim(), option: heading.slice(bracket + 1, -1).trim() };
  const ranked = ARROWED.exec(heading) ?? (sheet.header.qualtrics && PICKED.exec(heading));
  if (ranked) return { question: ranked[1], option: ranked[2] };
  const question = memo(sheet, 'questions', () =>
    (spanning ? spanningQuestions : dashedQuestions)(sheet),
  ).get(column);
  if (question === undefined) return undefined;
  return { question, option: spanning ? heading : heading.slice(question.length + 3) };
}

/** The bracket that the last one closes: options may have brackets of their own. */
function openingBracket(heading: string): number {
  for (let at = heading.length - 1, depth = 0; at >= 0; at--) {
    depth += heading[at] === ']' ? 1 : heading[at] === '[' ? -1 : 0;
    if (depth === 0) return at;
  }
  return -1;
}

/** A question stands over the first of its options. */
function spanningQuestions({ columns }: Sheet): Map<Column, string> {
  const questions = new Map<Column, string>();
  let question = '';
  columns.forEach((column, at) => {
    question = column.alias || question;
    const isOption = (each?: Column): boolean => each?.alias === '' && !each.madeFrom;
    if (isOption(column) || isOption(columns[at + 1])) questions.set(column, question);
  });
  return questions;
}

/** Questions and options may both have dashes in them, so the question is all that its columns' headings share. */
function dashedQuestions({ header, columns }: Sheet): Map<Column, string> {
  const dashed = columns.filter(
    ({ heading, alias }) => DASH.test(heading) && !/_(?:TEXT|GROUP|DO(?:_\d+)?)$/i.test(alias),
  );
  const code = ({ alias, heading }: Column): string =>
    header.qualtrics && alias ? alias.replace(/_\d+$/, '') : heading.split(DASH)[0];
  const questions = new Map<Column, string>();
  for (const group of groupBy(dashed, code).values()) {
    const [first, ...others] = group.map(({ heading }) => heading.split(DASH).slice(0, -1));
    const differing = first.findIndex((part, at) => others.some((parts) => parts[at] !== part));
    const question = first.slice(0, differing < 0 ? first.length : differing).join(' - ');
    const isQuestion = header.qualtrics || /^(?:please )?(?:rank|rate|order) /i.test(question);
    if (question && isQuestion) group.forEach((column) => questions.set(column, question));
  }
  return questions;
}

/** The column that the option `id` names. One that it joins from several is the sheet's last. */
export function namedId(sheet: Sheet, { id }: ReadOptions): Column | undefined {
  const names = id === undefined ? undefined : [id].flat();
  return names && (names.length === 1 ? columnNamed(sheet, names[0]) : sheet.columns.at(-1));
}

export function columnNamed(sheet: Sheet, name: string): Column {
  const [column, twin] = columnsNamed(sheet, name);
  if (!twin) return column;
  const letters = [column, twin].map(({ index }) => letterOf(index));
  const message = `More than one column is called ${shown(name)}. Name the one you mean by its letter, ${listed(letters, 'or')}.`;
  return fail('ambiguous-column', message, headingCell(sheet, twin));
}

/** The columns that the option `columns` names, in its order. A form's question stands for all of its columns. */
export function chosenColumns(sheet: Sheet, { columns }: ReadOptions): Column[] | undefined {
  return columns && [...new Set(columns.flatMap((name) => columnsNamed(sheet, name)))];
}

function columnsNamed(sheet: Sheet, name: string): Column[] {
  const key = looseKey(name);
  const spellings: ((column: Column) => string | undefined)[] = [
    ({ heading }) => heading,
    ({ alias }) => alias,
    (column) => gridHeading(sheet, column)?.question,
    (column) => gridHeading(sheet, column)?.option,
    ({ index }) => letterOf(index),
    ({ index }) => `column ${letterOf(index)}`,
  ];
  const exact = sheet.columns.filter(({ heading }) => heading === name);
  if (exact.length > 0) return exact;
  for (const spelling of spellings) {
    const found = sheet.columns.filter((column) => key !== '' && looseKey(spelling(column) ?? '') === key);
    if (found.length > 0) return found;
  }
  const labels = new NameIndex();
  sheet.columns.forEach((column) => labels.add(labelOf(column)));
  const near = labels.suggest(name);
  const hint =
    near === undefined ? `Its columns are ${listed(labels.names)}.` : `Did you mean ${shown(near)}?`;
  return fail('unknown-column', `This file has no column ${shown(name)}. ${hint}`);
}

/** The part of a column's first few texts that are known names, from 0 to 1. */
export function knownShare({ sample }: Column, names: NameSpace): number {
  return sample.length === 0 ? 0 : sample.filter((text) => names.knows(text)).length / sample.length;
}

/** The remedy that reads these columns. */
export function withColumns(answer: string, columns: readonly Column[], sheet: Sheet): Remedy {
  return { answer, options: { columns: columns.map((column) => nameOf(sheet, column)) } };
}

/** What an option must call a column: its letter, where another has the same heading. */
export function nameOf(sheet: Sheet, column: Column): string {
  const label = labelOf(column);
  const counts = memo(sheet, 'labels', () => groupBy(sheet.columns, labelOf));
  if ((counts.get(label)?.length ?? 0) <= 1) return label;
  const letter = letterOf(column.index);
  return sheet.columns.some(({ heading }) => looseKey(heading) === looseKey(letter))
    ? `column ${letter}`
    : letter;
}

/** Stops, as any of the columns could hold `what`, and offers the option that says which. */
export function failOnChoice(...terms: Parameters<typeof choiceIssue>): never {
  return failOn(choiceIssue(...terms));
}

export function choiceIssue(
  sheet: Sheet,
  columns: readonly Column[],
  what: string,
  option: 'id' | 'columns',
  more: readonly Remedy[] = [],
): DataIssue {
  const remedies = columns.slice(0, MOST_REMEDIES).map((column): Remedy => {
    const answer = `it is ${shown(labelOf(column))}`;
    return option === 'id'
      ? { answer, options: { id: nameOf(sheet, column) } }
      : withColumns(answer, [column], sheet);
  });
  const finding = `${listed(columns.map(labelOf), 'or')} could hold ${what}.`;
  const { message } = doubt(
    '',
    `${finding} Say which, as in ${optionsText(remedies[0].options)}.`,
    undefined,
    more,
  );
  const code = option === 'id' ? 'ambiguous-id' : 'ambiguous-columns';
  return { ...error(code, message, headingCell(sheet, columns[0]), [...remedies, ...more]), finding };
}

/** Stops, as no column was found to hold `what`. */
export function failOnMissing(
  sheet: Sheet,
  what: string,
  option: 'id' | 'columns',
  remedies: readonly Remedy[] = [],
): never {
  const example = option === 'id' ? '(id: "Heading")' : '(columns: {"Heading"})';
  const finding = `No column was found with ${what}.`;
  const advice = `${finding} The columns are ${listed(sheet.columns.map(labelOf))}. If it is there, name it, as in ${example}.`;
  const { message } = doubt('', advice, undefined, remedies);
  return failOn({
    ...error('missing-column', message, headingCell(sheet, sheet.columns[0]), remedies),
    finding,
  });
}
