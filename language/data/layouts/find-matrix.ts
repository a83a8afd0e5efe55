import { groupBy } from '../../engine/algorithms/group-by.js';
import { failOnRivals } from '../doubts/rivals.js';
import { codeAt } from '../formats/table.js';
import { memo } from '../memo.js';
import { gridHeading, knownShare, namedId } from '../sheet/columns.js';
import { besideId, idColumn, isIdHeading, namesOf, narrowed, otherNoun } from '../sheet/id-column.js';
import { partOf } from '../sheet/samples.js';
import { isNumeric, labelOf } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import {
  NOUNS,
  directionOf,
  isAside,
  namesBothSides,
  namesMeasure,
  statedDirection,
} from '../sheet/vocabulary.js';
import type { Direction, Noun } from '../sheet/vocabulary.js';
import type { NameSpace, Reading } from '../types.js';
import type { Matrix } from './layout.js';
import { wordColumns } from './words.js';

/** A form's grid: a question with a column for each object. With `words`, its cells need not be numbers. */
export function findGrid(
  sheet: Sheet,
  reading: Reading,
  among: readonly Column[],
  words = false,
): Matrix | undefined {
  const columns = gridColumns(sheet, reading, among, words);
  if (!columns) return undefined;
  const inGrid = new Set(columns);
  const headings = columns.map((column) => gridHeading(sheet, column)!);
  const { qualtrics } = sheet.header;
  const direction =
    cellDirection(columns) ??
    directionOf(headings[0].question) ??
    (qualtrics && isRankOrder(sheet, columns) ? 'ranks' : undefined);
  return {
    kind: 'matrix',
    source: qualtrics ? 'Qualtrics export' : 'form grid',
    id: idColumn(
      sheet,
      reading,
      'agent',
      sheet.columns.filter((column) => !inGrid.has(column) && !gridHeading(sheet, column)),
    ),
    down: 'agent',
    columns,
    names: headings.map(({ option }) => option),
    direction,
  };
}

/** Of several questions, the one about known objects, else the one that asks for a ranking. */
export function gridColumns(
  sheet: Sheet,
  reading: Reading,
  among: readonly Column[],
  words = false,
): Column[] | undefined {
  const { objects } = reading;
  const questionOf = (column: Column): string => gridHeading(sheet, column)!.question;
  const isAboutObjects = (columns: Column[]): boolean =>
    columns.some((column) => objects.knows(gridHeading(sheet, column)!.option));
  const isRanking = (columns: Column[]): boolean =>
    (cellDirection(columns) ?? directionOf(questionOf(columns[0]))) === 'ranks';
  // Under a spanning question a heading is the option itself. Objects under several such questions are one matrix.
  const named = new Set(among.filter((column) => objects.knows(column.heading)));
  const isOneQuestion =
    sheet.header.spanning &&
    new Set(Array.from(named, (column) => gridHeading(sheet, column)?.question)).size === 1;
  const headed = among.filter(
    (column) => gridHeading(sheet, column)?.option && (isOneQuestion || !named.has(column)),
  );
  const questions = [...groupBy(headed, (column) => questionOf(column).toLowerCase()).values()].filter(
    (columns) =>
      isAboutObjects(columns) ||
      (columns.some(isNumeric) && (columns.length > 1 || isRanking(columns))) ||
      (words && wordColumns(sheet, reading, columns).length > 1),
  );
  const best = [isAboutObjects, (columns: Column[]) => columns.some(isNumeric), isRanking].reduce(
    narrowed,
    questions,
  );
  if (best.length > 1)
    failOnRivals(
      sheet,
      best,
      best.map(([column]) => [questionOf(column)]),
    );
  return best[0];
}

/** What cells such as `2nd` or `1 (best)` say. */
export function cellDirection(columns: readonly Column[]): Direction | undefined {
  if (columns.some(({ holds }) => holds === 'ranks')) return 'ranks';
  const labels = columns
    .slice(0, 100)
    .flatMap(({ sample }) => sample.filter((text) => /^\d+\D+[a-z]{3}/i.test(text)));
  return labels.map(statedDirection).find(Boolean);
}

/** Whether every answer is 1, 2, 3, … in some order, as Qualtrics' rank order question writes it. */
function isRankOrder(sheet: Sheet, columns: readonly Column[]): boolean {
  const { table } = sheet;
  return memo(columns[0], `rank order of ${columns.length}`, () =>
    sheet.rows.every((row) => {
      const texts = columns.map(({ index }) => table.texts[codeAt(table, row, index)]).filter(Boolean);
      return texts
        .map(Number)
        .sort((a, b) => a - b)
        .every((rank, index) => rank === index + 1);
    }),
  );
}

/** Ids down one column, and a column of numbers for each name across. `chosen` are the columns that the user named. */
export function findMatrix(sheet: Sheet, reading: Reading, chosen?: readonly Column[]): Matrix | undefined {
  if (sheet.header.row < 0) return unheadedMatrix(sheet, reading, chosen);
  const down = sideDown(sheet, reading);
  const across = namesOf(reading, otherNoun(down));
  const named = new Set(chosen);
  const nameless = namedId(sheet, reading.options)?.madeFrom?.length === 0;
  const holdsValues = (column: Column): boolean =>
    isNumeric(column) || (column.filled > 0 && (named.has(column) || across.knows(column.heading)));
  const ids = new Set(
    sheet.columns.filter(
      (column, at) =>
        !named.has(column) && ((at === 0 && !nameless) || isIdHeading(column, down) || !holdsValues(column)),
    ),
  );
  if (
    (ids.size === 0 && !nameless) ||
    !(chosen ?? sheet.columns).some((column) => !ids.has(column) && holdsValues(column))
  )
    return undefined;
  const id = idColumn(sheet, reading, down, [...ids]);
  const others = besideId(chosen ?? sheet.columns, id);
  const columns = chosen ? others : others.filter((column) => isAcross(column, across, down));
  if (!columns.some(holdsValues)) return undefined;
  const titles = sheet.titles.map((title) =>
    namesMeasure(title) ? directionOf(title) : statedDirection(title),
  );
  const direction = cellDirection(columns) ?? directionOf(id.heading) ?? titles.find(Boolean);
  return {
    kind: 'matrix',
    source: 'matrix',
    id,
    down,
    columns,
    names: withoutAffix(
      columns.map(({ heading }) => heading),
      across,
    ),
    direction,
  };
}

/** `rank_Oak` and `rank_Elm` are for Oak and Elm, if those are known and they are not. */
function withoutAffix(headings: readonly string[], names: NameSpace): readonly string[] {
  if (headings.length < 2 || headings.some((heading) => names.knows(heading))) return headings;
  const [first] = headings;
  const cuts = Array.from(first.matchAll(/[\s_:>.-]+/g)).flatMap(({ 0: gap, index }) => {
    const [prefix, suffix] = [first.slice(0, index + gap.length), first.slice(index)];
    return [
      headings.every((each) => each.startsWith(prefix))
        ? headings.map((each) => each.slice(prefix.length))
        : [],
      headings.every((each) => each.endsWith(suffix))
        ? headings.map((each) => each.slice(0, -suffix.length))
        : [],
    ];
  });
  return (
    cuts.find(
      (cut) => partOf(cut, (name) => names.knows(name)) > 0.5 && cut.some((name) => /\D/.test(name)),
    ) ?? headings
  );
}

/** With no headings, `id` and `as` together say that the other columns are objects, called by their letters. */
function unheadedMatrix(sheet: Sheet, { options }: Reading, chosen?: readonly Column[]): Matrix | undefined {
  const id = namedId(sheet, options);
  const columns = id ? besideId(chosen ?? sheet.columns, id) : [];
  if (!id || !(options.as ?? options.scale) || options.as === 'ties' || !columns.some(isNumeric))
    return undefined;
  return {
    kind: 'matrix',
    source: 'matrix',
    id,
    down: options.down === 'objects' ? 'object' : 'agent',
    columns,
    names: columns.map(labelOf),
  };
}

/** Agents go down, unless the known names or a corner such as `School \ Pupil` show that the matrix is turned. */
function sideDown(sheet: Sheet, reading: Reading): Noun {
  if (reading.options.down) return reading.options.down === 'agents' ? 'agent' : 'object';
  const first = namedId(sheet, reading.options) ?? sheet.columns[0];
  const others = sheet.columns.slice(0, 100).filter((column) => column !== first);
  const headings = { ...first, sample: others.map(({ heading }) => heading) };
  const fit = (down: Noun): number =>
    knownShare(first, namesOf(reading, down)) + knownShare(headings, namesOf(reading, otherNoun(down)));
  const lead = fit('object') - fit('agent');
  const turnedCorner =
    NOUNS.object.has(first.words[0] ?? '') && /[\\/]/.test(first.heading) && namesBothSides(first.words);
  return lead >= 0.5 || (lead >= 0 && turnedCorner) ? 'object' : 'agent';
}

function isAcross(column: Column, names: NameSpace, down: Noun): boolean {
  const { heading, words, holds } = column;
  if (heading === '') return false;
  if (names.knows(heading)) return true;
  if (isAside(words) || isIdHeading(column, down)) return false;
  return isNumeric(column) || (holds === 'nothing' && !names.declared);
}
