/** Checks a matrix of numbers against what its cells show. */
import { doubt, failOn, listed, shown, warning } from '../issues.js';
import type { Matrix } from '../layouts/layout.js';
import { knownShare, nameOf, withColumns } from '../sheet/columns.js';
import { isIdHeading, namesOf, otherNoun } from '../sheet/id-column.js';
import {
  ascending,
  countUp,
  firstRows,
  hasRepeat,
  keysIn,
  mayHoldNumberedNames,
  partOf,
  rangeOf,
  rowsCountUp,
  rowsOfKeys,
} from '../sheet/samples.js';
import { distinctIn, headingCell, isNumeric, labelOf } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { NOUNS, describesRow, isAside } from '../sheet/vocabulary.js';
import type { Noun } from '../sheet/vocabulary.js';
import type { DataIssue, Reading, Remedy } from '../types.js';
import { oddRanks, oddWord } from './ranks.js';

const MOST_COLUMNS = 2000;
/** `key` is the side whose rankings these are. Priorities may be on any scale, so they get fewer checks. */
export function checkMatrix(sheet: Sheet, reading: Reading, matrix: Matrix, key: Noun): void {
  if (sheet.columns.length > MOST_COLUMNS) return;
  const { options } = reading;
  const chosen = options.columns !== undefined;
  const wishes = key === 'agent' && matrix.down === 'agent' && !options.scale;
  const ofAnyMatrix = wishes ? (oddWord(sheet, matrix) ?? oddRanks(sheet, reading, matrix)) : undefined;
  const issues =
    matrix.source !== 'matrix'
      ? [ofAnyMatrix]
      : [
          ...(chosen ? [] : unreadColumns(sheet, reading, matrix)),
          wishes && !options.as && !matrix.direction ? numbersAsNames(sheet, reading, matrix) : undefined,
          options.id === undefined ? noNames(sheet, matrix) : undefined,
          key === 'agent' && !options.down ? sides(sheet, reading, matrix) : undefined,
          chosen ? undefined : oddColumns(sheet, reading, matrix, key),
          ofAnyMatrix,
        ];
  for (const issue of issues) if (issue) reading.report(issue);
}

/** Undeclared names cannot tell whether a column that was left out was meant. */
export function unreadColumns(sheet: Sheet, reading: Reading, { id, down, columns }: Matrix): DataIssue[] {
  const noun = otherNoun(down);
  const read = new Set([id.index, ...(id.madeFrom ?? []), ...columns.map(({ index }) => index)]);
  return sheet.columns.flatMap((column) => {
    if (read.has(column.index)) return [];
    const cell = headingCell(sheet, column);
    if (column.heading === '' && isNumeric(column) && column !== sheet.columns[0]) {
      const finding = `The column ${labelOf(column)} has numbers and no heading. Write the ${noun}'s name over it.`;
      const except = [...(reading.options.except ?? []), nameOf(sheet, column)];
      failOn(doubt('missing-name', finding, cell, [{ answer: 'it is something else', options: { except } }]));
    }
    const doubtful = isAside(column.words) ? isNumeric(column) : column.holds === 'text';
    if (!doubtful || isIdHeading(column, down) || namesOf(reading, noun).declared) return [];
    const message = `The column ${shown(labelOf(column))} is not taken for an ${noun}, and is left out. The option "columns" says which columns to read.`;
    return { ...warning('ignored-column', message, cell), leftOver: [column.index] };
  });
}

/** A first column that completes each row's ranks is one more object, and the rows have no names. */
function noNames(sheet: Sheet, { id, columns, down }: Matrix): DataIssue | undefined {
  if (!isNumeric(id) || id.heading === '' || isIdHeading(id, down) || sheet.rows.length < 3) return undefined;
  const sure = rowsCountUp(sheet, [id, ...columns]) && !rowsCountUp(sheet, columns);
  if (!sure && distinctIn(sheet, id) * 4 > id.filled * 3) return undefined;
  const finding = `The names are read from ${shown(labelOf(id))}, which looks like the other columns.`;
  return doubt('no-names', finding, headingCell(sheet, id), [
    { answer: 'it is one of them, and the rows are to be numbered', options: { id: [] }, sure },
    { answer: 'it holds the names', options: { id: nameOf(sheet, id) } },
  ]);
}

/** With no known names, a matrix is turned if its corner names the objects, or if its columns count 1, 2, 3, …. */
function sides(sheet: Sheet, reading: Reading, { id, down, columns, names }: Matrix): DataIssue | undefined {
  if (
    down === 'object' ||
    knownShare(id, reading.agents) > 0 ||
    names.some((name) => reading.objects.knows(name))
  )
    return undefined;
  const whole = firstRows(sheet).length === sheet.rows.length;
  const byColumn =
    whole &&
    countUp(
      columns
        .filter(({ heading }) => !describesRow(heading))
        .map((column) => ascending(keysIn(sheet, column))),
    );
  const byRow = rowsCountUp(sheet, columns);
  const headed = NOUNS.object.occurIn(id.words) && isIdHeading(id, 'object') && !isIdHeading(id, 'agent');
  if (!headed && (byRow || !byColumn)) return undefined;
  const remedies: Remedy[] = [
    {
      answer: 'each column is one agent’s wishes',
      options: { down: 'objects' },
      sure: headed && byColumn && !byRow,
    },
    { answer: 'each row is one agent’s wishes', options: { down: 'agents' } },
  ];
  const finding = `The rows${id.heading && !id.madeFrom ? ` under ${shown(labelOf(id))}` : ''} are read as agents, but they look like objects.`;
  return doubt('assumed-sides', finding, headingCell(sheet, id), byRow ? remedies.reverse() : remedies);
}

/** A column that says something about each row, such as how many it needs, and is no name across. */
function oddColumns(
  sheet: Sheet,
  reading: Reading,
  { down, columns }: Matrix,
  key: Noun,
): DataIssue | undefined {
  const across = namesOf(reading, otherNoun(down));
  const unknown = columns.filter(({ heading, filled }) => filled > 0 && !across.knows(heading));
  if (columns.length < 3 || sheet.header.row < 0) return undefined;
  const headed = unknown.filter(({ heading }) => describesRow(heading));
  const ends = unknown.filter(
    (column) => columns.indexOf(column) < 3 || columns.indexOf(column) > columns.length - 3,
  );
  const spoilers = key === down ? spoilingRanks(sheet, columns, ends) : [];
  const outliers =
    key === 'agent' && down === 'agent'
      ? ends.filter((each) => isOutlier(sheet, each, columns) || isAloneFull(sheet, each, columns))
      : [];
  const strangers = unknown.length * 2 < columns.filter(({ filled }) => filled > 0).length ? unknown : [];
  const odd = columns.filter((column) => [headed, spoilers, outliers].some((kind) => kind.includes(column)));
  const all = odd.length > 0 || across.declared ? odd : strangers;
  if (all.length === 0 || all.length > columns.length - 2) return undefined;
  const rest = columns.filter((column) => !all.includes(column));
  const signs = [headed, spoilers, outliers, strangers].filter((kind) =>
    all.every((each) => kind.includes(each)),
  );
  const sure =
    signs.length > 1 ||
    (signs[0] === headed &&
      !rest.some(({ heading }) => /\d$/.test(heading) && describesRow(heading.replace(/\W*\d+$/, ''))));
  const finding = `${listed(all.map(labelOf))} ${all.length > 1 ? 'do' : 'does'} not look like the ${otherNoun(down)}s of the other columns.`;
  const except = [...(reading.options.except ?? []), ...all.map((column) => nameOf(sheet, column))];
  return doubt('odd-column', finding, headingCell(sheet, all[0]), [
    { answer: `the ${otherNoun(down)}s are only the others`, options: { except }, sure },
    withColumns(`all of them are ${otherNoun(down)}s`, columns, sheet),
  ]);
}

/** The fewest columns at either end without which each row counts 1, 2, 3, …, if it does not with them. */
function spoilingRanks(sheet: Sheet, columns: readonly Column[], ends: readonly Column[]): Column[] {
  const isStrict = (kept: readonly Column[]): boolean =>
    rowsCountUp(sheet, kept) &&
    partOf(
      rowsOfKeys(sheet, kept).map((keys) => ascending(keys).filter(Boolean)),
      hasRepeat,
    ) < 0.1;
  if (sheet.rows.length < 3 || rowsCountUp(sheet, columns)) return [];
  const runs = [1, 2, 3].flatMap((count) => [columns.slice(0, count), columns.slice(-count)]);
  const possible = runs.filter(
    (run) => run.length < columns.length - 1 && run.every((each) => ends.includes(each)),
  );
  return possible.find((run) => isStrict(columns.filter((column) => !run.includes(column)))) ?? [];
}

/** Everybody has a number in it, where most cells of each other column are blank or 0. */
function isAloneFull(sheet: Sheet, column: Column, columns: readonly Column[]): boolean {
  const filledPart = (each: Column): number =>
    partOf(keysIn(sheet, each), (key) => key !== '' && key !== '0');
  const others = columns.slice(0, 50).filter((other) => other !== column);
  return (
    sheet.rows.length >= 10 &&
    filledPart(column) === 1 &&
    others.every((other) => filledPart(other) < 0.6) &&
    !rowsCountUp(sheet, columns)
  );
}

/** Its numbers are far above those of the usual column, or it is the first and they are far below. */
function isOutlier(sheet: Sheet, column: Column, columns: readonly Column[]): boolean {
  const own = ascending(keysIn(sheet, column));
  const tops = columns
    .filter((other) => other !== column)
    .map((other) => ascending(keysIn(sheet, other)).at(-1) ?? 0);
  const usual = tops.sort((a, b) => a - b)[Math.floor(tops.length / 2)];
  const others = columns.slice(1, 50).map((other) => rangeOf(sheet, other));
  const alike = others.every(([least, most]) => least <= others[0][1] && most >= others[0][0]);
  const isBelow = column === columns[0] && alike && others.every(([least]) => own.at(-1)! * 2 < least);
  const isAbove = own[0] > usual * 3 || (own.length >= 10 && own[own.length >> 1] > usual * 5);
  return own.length >= 3 && usual > 0 && (isBelow || isAbove);
}

/** Under `V1`, `V2` and `V3`, the numbers 27, 12 and 31 may be those of objects. */
function numbersAsNames(sheet: Sheet, { objects }: Reading, { columns }: Matrix): DataIssue | undefined {
  if (!mayHoldNumberedNames(sheet, columns, objects)) return undefined;
  const finding = `The numbers under ${listed(columns.map(labelOf))} may be objects, as no row has one twice.`;
  return doubt('unheaded-numbers', finding, headingCell(sheet, columns[0]), [
    withColumns('they are objects, best first', columns, sheet),
    { answer: 'each column is an object, and the highest number is the best', options: { as: 'scores' } },
    { answer: 'each column is an object, and the lowest number is the best', options: { as: 'ranks' } },
  ]);
}
