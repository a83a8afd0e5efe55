/** Checks columns of choices against each other, and against the columns that they leave over. */
import { doubt, shown } from '../issues.js';
import { looseKey } from '../match.js';
import type { ReadOptions } from '../options.js';
import { knownShare, withColumns } from '../sheet/columns.js';
import { firstRows, hasRepeat, keysIn, partOf, rowsOfKeys } from '../sheet/samples.js';
import { cellIn, headingCell, isNumeric, textIn } from '../sheet/sheet.js';
import type { Column } from '../sheet/sheet.js';
import {
  NO_CHOICE_HEADING,
  asksForBackup,
  asksForChoice,
  asksForNoWish,
  namesPeriod,
} from '../sheet/vocabulary.js';
import type { DataIssue, Reading } from '../types.js';
import { mayMeanNothing, meansNothing, startsWithNo } from '../values/gaps.js';
import { parseNumbered } from '../values/ordinals.js';
import { labels } from './read-choices.js';
import type { ReadChoices } from './read-choices.js';
import { rivalsDoubt } from './rivals.js';
import { noNames, ranksOrNames } from './unheaded.js';

const MOST_COLUMNS = 300;

export function checkChoices(read: ReadChoices, { options, report }: Reading): void {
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

/** `Session 1` and `Session 2` may each hold the one choice for that time. */
function onePerPeriod({ sheet, columns }: ReadChoices): DataIssue | undefined {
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
function oddColumns({ sheet, columns, items }: ReadChoices): DataIssue | undefined {
  const filled = columns.filter((column) => keysIn(sheet, column).some(Boolean));
  const places = new Map<string, number>();
  const values = filled.map((column) => [...new Set(keysIn(sheet, column))].filter(Boolean));
  for (const key of values.flat()) places.set(key, (places.get(key) ?? 0) + 1);
  const known = filled.filter((column) => knownShare(column, items) >= 0.5);
  const sharing = filled.filter((_, at) => values[at].some((key) => places.get(key)! > 1));
  const core = known.length > 0 ? known : longestRun(sharing, filled);
  const isUnlike = (column: Column): boolean =>
    core.every((other) => kindOf(other) !== kindOf(column)) ||
    column.sample.every((text) => text.includes('@'));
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
  // Where few things are chosen again and again, a column of choices would have some of them.
  const coreKeys = rowsOfKeys(sheet, core).flat();
  const isDense = new Set(coreKeys).size * 3 <= coreKeys.length;
  const sure = sheet.header.row < 0 && (known.length > 0 || isDense || beside.every(isUnlike));
  const finding = `Nothing under ${labels(odd)} is chosen under ${labels(core)}.`;
  return doubt('odd-column', finding, headingCell(sheet, odd[0]), [
    { ...withColumns(`the choices are under ${labels(kept)}`, kept, sheet), sure },
    withColumns('all of them hold choices', columns, sheet),
  ]);
}

function kindOf({ holds, sample }: Column): string {
  return partOf(sample, (text) => /^\d+[.,]\d*[1-9]$/.test(text)) > 0.5 ? 'decimals' : holds;
}

/** The most of some columns that stand side by side and hold one kind of cell. */
function longestRun(columns: readonly Column[], among: readonly Column[]): Column[] {
  const runs: Column[][] = [];
  among.forEach((column, at) => {
    if (!columns.includes(column)) return;
    const run = runs.at(-1);
    if (run && run.at(-1) === among[at - 1] && kindOf(run[0]) === kindOf(column)) run.push(column);
    else runs.push([column]);
  });
  const [longest = []] = runs.sort((a, b) => b.length - a.length);
  return longest.length > 1 ? longest : [];
}

/** A further choice names what others chose, and not what this row chose already, as her zone or her result may. */
function leftOver({ sheet, id, columns, items }: ReadChoices): DataIssue | undefined {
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
  const leading = unread.filter(({ index }) => index < columns[0].index);
  const later = [...columns, ...unread.filter((column) => !leading.includes(column))];
  if (columns.every(({ index }, at) => at === 0 || index > columns[at - 1].index))
    later.sort((a, b) => a.index - b.index);
  const inOrder = [...later, ...leading];
  const finding = `The choices are read from ${labels(columns)}, but there are more of the same under ${labels(unread)}.`;
  const remedies = [
    withColumns('those are later choices', inOrder, sheet),
    withColumns('those are something else', columns, sheet),
  ];
  const first = withColumns('those come first', [...new Set([...leading, ...inOrder])], sheet);
  // `Choice` before `Choice.1`, or anything before `Alternative 1`.
  const isFirst =
    leading.length === 1 &&
    unread.length === 1 &&
    (columns.every(asksForBackup) ||
      columns.every(({ heading }) => heading.startsWith(leading[0].heading || '\0')));
  const lacksFirst = parseNumbered(columns[0].heading)?.place === leading.length + 1;
  if (leading.length > 0)
    remedies.splice(isFirst || lacksFirst || leading.some(asksForChoice) ? 0 : 2, 0, first);
  const sure = isFirst || (leading.length === 0 && unread.every(asksForBackup));
  const issue = doubt(
    'unread-choices',
    finding,
    headingCell(sheet, unread[0]),
    remedies.with(0, { ...remedies[0], sure }),
  );
  return { ...issue, leftOver: unread.map(({ index }) => index) };
}

/** A few people choose something twice. Where most seem to, the columns are hardly one ranking. */
function repeatedChoices({ sheet, columns }: ReadChoices): DataIssue | undefined {
  const rows = rowsOfKeys(sheet, columns).map((keys) => keys.filter((key) => !meansNothing(key)));
  if (rows.length < 4 || partOf(rows, hasRepeat) <= 0.5) return undefined;
  const finding = `Most rows have the same thing twice under ${labels(columns)}. These may be several rankings, or ratings.`;
  return doubt('repeated-choices', finding, headingCell(sheet, columns[0]), [
    { answer: 'they are one ranking', options: {} },
  ]);
}

/** A word that fills the end of short lists: it is never followed by a choice, and comes twice or means "none". */
function filler({ sheet, columns, items }: ReadChoices, { blank = [] }: ReadOptions): DataIssue | undefined {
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
