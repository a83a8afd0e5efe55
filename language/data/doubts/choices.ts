/** Checks columns of choices against each other, and against the columns that they leave over. */
import { doubt, listed, shown } from '../issues.js';
import { looseKey } from '../match.js';
import type { ReadOptions } from '../options.js';
import { knownShare, withColumns } from '../sheet/columns.js';
import { firstRows, hasRepeat, keysIn, partOf, rowsCountUp, rowsOfKeys } from '../sheet/samples.js';
import { cellIn, distinctIn, headingCell, isNumeric, labelOf, textIn } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import {
  NO_CHOICE_HEADING,
  asksForBackup,
  asksForChoice,
  asksForNoWish,
  namesPeriod,
} from '../sheet/vocabulary.js';
import type { DataIssue, NameSpace, Reading, Remedy } from '../types.js';
import { mayMeanNothing, meansNothing, startsWithNo } from '../values/gaps.js';
import { parseNumbered } from '../values/ordinals.js';
import { rivalsDoubt } from './rivals.js';

const MOST_COLUMNS = 300;

interface Read {
  readonly sheet: Sheet;
  readonly id: Column;
  readonly columns: readonly Column[];
  /** The names that the choices are made from. */
  readonly items: NameSpace;
}

export function checkChoices(read: Read, { options, report }: Reading): void {
  if (read.sheet.columns.length > MOST_COLUMNS) return;
  const headless = read.sheet.header.row < 0;
  const issue =
    (headless && options.id === undefined ? noNames(read) : undefined) ??
    (options.columns
      ? undefined
      : (onePerPeriod(read) ??
        oddColumns(read) ??
        (headless && options.id === undefined ? ranksOrNames(read) : leftOver(read))));
  for (const each of [issue, filler(read, options) ?? (issue ? undefined : repeatedChoices(read))])
    if (each) report(each);
}

const labels = (columns: readonly Column[]): string => listed(columns.map(labelOf));

/** With no headings, a first column that holds what the others hold is one of them. */
function noNames({ sheet, id, columns }: Read): DataIssue | undefined {
  const chosen = new Set(rowsOfKeys(sheet, columns).flat());
  const first = keysIn(sheet, id);
  const rows = rowsOfKeys(sheet, [id, ...columns]);
  const isRanks = isNumeric(id) && columns.every(isNumeric) && rowsCountUp(sheet, [id, ...columns]);
  const repeated = distinctIn(sheet, id) * 4 <= id.filled * 3;
  if (!isRanks && (partOf(first, (key) => chosen.has(key)) < 0.8 || longTable(sheet).length > 0))
    return undefined;
  const counting = first.every((key, at) => at === 0 || Number(key) > Number(first[at - 1]));
  if (!isRanks && !repeated && (isNumeric(id) ? counting : partOf(rows, hasRepeat) > 0.1)) return undefined;
  const matrix: Remedy[] = [
    { answer: 'each column is an object, and the numbers are ranks', options: { id: [], as: 'ranks' } },
    { answer: 'each column is an object, and the numbers are scores', options: { id: [], as: 'scores' } },
  ];
  const lists = { answer: 'each row is a list of objects, best first', options: { id: [] } };
  const named = { answer: 'the first column holds the names', options: { id: labelOf(id) } };
  const remedies = !columns.every(isNumeric)
    ? [lists, named]
    : isRanks
      ? [matrix[0], lists, matrix[1], named]
      : [...matrix, ...(partOf(rows, hasRepeat) > 0.1 ? [] : [lists]), named];
  const finding = 'This file has no headings, and its first column looks like the others, not like names.';
  return doubt('no-names', finding, headingCell(sheet, id), remedies);
}

/** Three columns whose first repeats may be an agent, an object and a number. */
function longTable(sheet: Sheet): Remedy[] {
  const [first, , last, more] = sheet.columns;
  if (!last || more || !isNumeric(last) || distinctIn(sheet, first) === first.filled) return [];
  return (['ranks', 'scores'] as const).map((as) => ({
    answer: `the columns are an agent, an object and her ${as.slice(0, -1)}`,
    options: { as },
  }));
}

/** With no headings, `ana, 2, 3, 1` may list objects 2, 3 and 1, or rank three objects. */
function ranksOrNames({ sheet, id, columns, items }: Read): DataIssue | undefined {
  if (columns.length < 2 || !columns.every(isNumeric)) return undefined;
  const rows = rowsOfKeys(sheet, columns);
  const repeating = partOf(rows, hasRepeat) > 0.25;
  const whole = rowsCountUp(sheet, columns) && columns.some((column) => knownShare(column, items) < 1);
  const long = longTable(sheet);
  if (!repeating && !whole && long.length === 0) return undefined;
  const lists = withColumns('they are objects, best first', columns, sheet);
  const matrices = (['ranks', 'scores'] as const).map((as) => ({
    answer: `each column is an object, and they are ${as}`,
    options: { id: labelOf(id), as },
  }));
  const remedies =
    long.length > 0 ? [...long, lists] : repeating ? [...matrices, lists] : [lists, ...matrices];
  const finding = 'This file has no headings to say what its numbers are.';
  return doubt('unheaded-numbers', finding, headingCell(sheet, columns[0]), remedies);
}

/** `Session 1` and `Session 2` may each hold the one choice for that time. */
function onePerPeriod({ sheet, columns }: Read): DataIssue | undefined {
  const isPeriod = ({ heading }: Column): boolean => namesPeriod(heading) && !parseNumbered(heading)?.choice;
  if (columns.length < 2 || !columns.every(isPeriod)) return undefined;
  const { periods, ...issue } = rivalsDoubt(
    sheet,
    columns.map((column) => [column]),
  );
  const finding = `${labels(columns)} are read as one ranking, but may each hold the choice for one period.`;
  const one = withColumns('they are one ranking, best first', columns, sheet);
  return {
    ...doubt('several-periods', finding, issue.cell, [one, ...issue.remedies!]),
    periods: periods && { ...periods, sure: false },
  };
}

/** People choose among the same things at each place, so a column that shares nothing with the others is no choice. */
function oddColumns({ sheet, columns, items }: Read): DataIssue | undefined {
  const filled = columns.filter((column) => keysIn(sheet, column).some(Boolean));
  const places = new Map<string, number>();
  const values = filled.map((column) => [...new Set(keysIn(sheet, column))].filter(Boolean));
  for (const key of values.flat()) places.set(key, (places.get(key) ?? 0) + 1);
  const known = filled.filter((column) => knownShare(column, items) >= 0.5);
  const sharing = filled.filter((_, at) => values[at].some((key) => places.get(key)! > 1));
  const core = known.length > 0 ? known : longestRun(sharing, filled);
  const isUnlike = (column: Column): boolean =>
    core.every(({ holds }) => holds !== column.holds) || column.sample.every((text) => text.includes('@'));
  const enough = (column: Column): number =>
    sheet.header.row >= 0 ? 8 : column.index < core[0]?.index - 1 ? 1 : column.index < core[0]?.index ? 3 : 4;
  const odd = filled.filter(
    (column) =>
      !core.includes(column) &&
      !(sharing.includes(column) && !isUnlike(column) && known.length === 0 && sheet.header.row >= 0) &&
      ((sheet.header.row < 0 && (isUnlike(column) || known.length > 0)) || column.filled >= enough(column)),
  );
  if (core.length === 0 || odd.length === 0) return undefined;
  const kept = columns.filter((column) => !odd.includes(column));
  const beside = odd.filter((column) => kept.some(({ index }) => Math.abs(index - column.index) === 1));
  // Where few things are chosen again and again, a column that never repeats holds names.
  const coreKeys = rowsOfKeys(sheet, core).flat();
  const isDense = new Set(coreKeys).size * 3 <= coreKeys.length;
  const holdsNames = (column: Column): boolean =>
    isDense && distinctIn(sheet, column) * 4 > sheet.rows.length * 3;
  const sure =
    sheet.header.row < 0 && (known.length > 0 || beside.every((each) => isUnlike(each) || holdsNames(each)));
  const finding = `Nothing under ${labels(odd)} is chosen under ${labels(core)}.`;
  return doubt('odd-column', finding, headingCell(sheet, odd[0]), [
    { ...withColumns(`the choices are under ${labels(kept)}`, kept, sheet), sure },
    withColumns('all of them hold choices', columns, sheet),
  ]);
}

/** The most of some columns that stand side by side and hold one kind of cell. */
function longestRun(columns: readonly Column[], among: readonly Column[]): Column[] {
  const runs: Column[][] = [];
  among.forEach((column, at) => {
    if (!columns.includes(column)) return;
    const run = runs.at(-1);
    if (run && run.at(-1) === among[at - 1] && run[0].holds === column.holds) run.push(column);
    else runs.push([column]);
  });
  const [longest = []] = runs.sort((a, b) => b.length - a.length);
  return longest.length > 1 ? longest : [];
}

/** A further choice names what others chose, and not what this row chose already, as her zone or her result may. */
function leftOver({ sheet, id, columns, items }: Read): DataIssue | undefined {
  const chosen = columns.map((column) => keysIn(sheet, column));
  const all = new Set(chosen.flat());
  const last = columns.at(-1)!;
  /** `Tweede optie` straight after `Eerste keuze`, whatever it holds. */
  const goesOn = ({ heading, index, holds, words }: Column): boolean => {
    const { ordinal, place } = parseNumbered(heading) ?? {};
    const isNext = index > last.index && place === columns.length + index - last.index;
    return (
      ordinal === true &&
      isNext &&
      holds === last.holds &&
      !words.some((word) => /name|language|parent|mail|phone/.test(word))
    );
  };
  const unread = sheet.columns.filter((column) => {
    if (column === id || columns.includes(column) || NO_CHOICE_HEADING.occurIn(column.words)) return false;
    const cells = keysIn(sheet, column).flatMap((key, at) => (key ? { key, at } : []));
    const isNumbered = parseNumbered(column.heading)?.choice === true;
    if (goesOn(column)) return true;
    if (!isNumbered && asksForNoWish(column) && !/\b(?:if|wenn|falls)\b/i.test(column.heading)) return false;
    if (isNumeric(column) && !isNumbered && cells.length < 20) return false;
    const named = partOf(cells, ({ key }) => all.has(key) || items.knows(key));
    const again = partOf(cells, ({ key, at }) => chosen.some((keys) => keys[at] === key));
    return (
      named >= (isNumeric(column) ? 0.9 : 0.5) && (isNumbered || again <= (isNumeric(column) ? 0.02 : 0.2))
    );
  });
  if (unread.length === 0) return undefined;
  const inOrder = [...columns, ...unread];
  const leading = unread.filter(({ index }) => index < columns[0].index);
  const finding = `The choices are read from ${labels(columns)}, but there are more of the same under ${labels(unread)}.`;
  const remedies = [
    withColumns('those are later choices', inOrder, sheet),
    withColumns('those are something else', columns, sheet),
  ];
  const first = withColumns('those come first', [...new Set([...leading, ...inOrder])], sheet);
  if (leading.length > 0) remedies.splice(leading.some(asksForChoice) ? 0 : 2, 0, first);
  const sure = leading.length === 0 && unread.every(asksForBackup);
  const issue = doubt(
    'unread-choices',
    finding,
    headingCell(sheet, unread[0]),
    remedies.with(0, { ...remedies[0], sure }),
  );
  return { ...issue, leftOver: unread.map(({ index }) => index) };
}

/** A few people choose something twice. Where most seem to, the columns are hardly one ranking. */
function repeatedChoices({ sheet, columns }: Read): DataIssue | undefined {
  const rows = rowsOfKeys(sheet, columns).map((keys) => keys.filter((key) => !meansNothing(key)));
  if (rows.length < 4 || partOf(rows, hasRepeat) <= 0.5) return undefined;
  const finding = `Most rows have the same thing twice under ${labels(columns)}. These may be several rankings, or ratings.`;
  return doubt('repeated-choices', finding, headingCell(sheet, columns[0]), [
    { answer: 'they are one ranking', options: {} },
  ]);
}

/** A word that fills the end of short lists: it is never followed by a choice, and comes twice or means "none". */
function filler({ sheet, columns, items }: Read, { blank = [] }: ReadOptions): DataIssue | undefined {
  const rows = rowsOfKeys(sheet, columns);
  const followed = new Set(rows.flatMap((keys) => keys.filter((key) => key !== keys.at(-1))));
  const twice = new Set(
    rows.flatMap((keys) => (keys.length > 1 && keys.at(-1) === keys.at(-2) ? keys.at(-1)! : [])),
  );
  const first = new Set(rows.map(([key]) => key));
  const key = rows
    .map((keys) => keys.at(-1)!)
    .find((last) => {
      if (followed.has(last) || items.knows(last) || (items.declared && meansNothing(last))) return false;
      return mayMeanNothing(last)
        ? columns.length > 1 || last !== '0'
        : (twice.has(last) || startsWithNo(last)) && !first.has(last);
    });
  for (const row of key === undefined ? [] : firstRows(sheet)) {
    const column = columns.find((each) => looseKey(textIn(sheet, row, each)) === key);
    if (!column) continue;
    const text = textIn(sheet, row, column);
    const sure = mayMeanNothing(text) && (text !== '0' || twice.has(text));
    return doubt('filler', `${shown(text)} only ever ends a list.`, cellIn(sheet, row, column), [
      { answer: 'it means that there is no further choice', options: { blank: [...blank, text] }, sure },
      { answer: 'it is a choice like any other', options: {} },
    ]);
  }
  return undefined;
}
