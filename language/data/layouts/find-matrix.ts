import { groupBy } from '../../engine/algorithms/group-by.js';
import { codeAt } from '../formats/table.js';
import { fail, shown, warning } from '../issues.js';
import { memo } from '../memo.js';
import { columnNamed, gridHeading, knownShare } from '../sheet/columns.js';
import { idColumn, isIdHeading, namesOf, narrowed, otherNoun } from '../sheet/id-column.js';
import { headingCell, isNumeric, labelOf } from '../sheet/sheet.js';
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
import { failOnRivals } from './find-choices.js';
import type { Matrix } from './layout.js';

/** A form's grid: a question with a column for each object. */
export function findGrid(sheet: Sheet, reading: Reading, among: readonly Column[]): Matrix | undefined {
  const columns = gridColumns(sheet, reading, among);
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
  { objects }: Reading,
  among: readonly Column[],
): Column[] | undefined {
  const questionOf = (column: Column): string => gridHeading(sheet, column)!.question;
  const isAboutObjects = (columns: Column[]): boolean =>
    columns.some((column) => objects.knows(gridHeading(sheet, column)!.option));
  const isRanking = (columns: Column[]): boolean =>
    (cellDirection(columns) ?? directionOf(questionOf(columns[0]))) === 'ranks';
  const headed = among.filter(
    (column) => gridHeading(sheet, column)?.option && !objects.knows(column.heading),
  );
  const questions = [...groupBy(headed, (column) => questionOf(column).toLowerCase()).values()].filter(
    (columns) =>
      isAboutObjects(columns) || (columns.some(isNumeric) && (columns.length > 1 || isRanking(columns))),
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
  if (sheet.header.row < 0) return undefined;
  const down = sideDown(sheet, reading);
  const across = namesOf(reading, otherNoun(down));
  const holdsValues = (column: Column): boolean =>
    isNumeric(column) || (column.filled > 0 && across.knows(column.heading));
  const named = new Set(chosen);
  const ids = new Set(
    sheet.columns.filter(
      (column, at) => !named.has(column) && (at === 0 || isIdHeading(column, down) || !holdsValues(column)),
    ),
  );
  if (ids.size === 0 || !(chosen ?? sheet.columns).some((column) => !ids.has(column) && holdsValues(column)))
    return undefined;
  const id = idColumn(sheet, reading, down, [...ids]);
  const others = (chosen ?? sheet.columns).filter((column) => column !== id);
  const columns = chosen ? others : others.filter((column) => isAcross(column, across, down));
  if (!columns.some(holdsValues)) return undefined;
  const titles = sheet.titles.map((title) =>
    namesMeasure(title) ? directionOf(title) : statedDirection(title),
  );
  const direction = cellDirection(columns) ?? directionOf(id.heading) ?? titles.find(Boolean);
  const matrix: Matrix = {
    kind: 'matrix',
    source: 'matrix',
    id,
    down,
    columns,
    names: columns.map(({ heading }) => heading),
    direction,
  };
  if (!chosen) reportDoubts(sheet, reading, matrix);
  return matrix;
}

/** Agents go down, unless the known names or a corner such as `School \ Pupil` show that the matrix is turned. */
function sideDown(sheet: Sheet, reading: Reading): Noun {
  const first = reading.options.id === undefined ? sheet.columns[0] : columnNamed(sheet, reading.options.id);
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

/** Undeclared names cannot tell whether a column that was left out was meant, or whether the matrix is turned. */
function reportDoubts(sheet: Sheet, reading: Reading, { id, down, columns }: Matrix): void {
  const noun = otherNoun(down);
  const read = new Set([id, ...columns]);
  for (const column of sheet.columns.filter((other) => !read.has(other))) {
    const cell = headingCell(sheet, column);
    if (column.heading === '' && isNumeric(column) && column !== sheet.columns[0]) {
      fail('missing-name', `This column of numbers has no heading. Write the ${noun}'s name over it.`, cell);
    }
    const doubtful = isAside(column.words) ? isNumeric(column) : column.holds === 'text';
    if (!doubtful || isIdHeading(column, down) || namesOf(reading, noun).declared) continue;
    const message = `The column ${shown(labelOf(column))} is not taken for an ${noun}, and is left out. The option "columns" says which columns to read.`;
    reading.report(warning('ignored-column', message, cell));
  }
  if (
    down === 'agent' &&
    isIdHeading(id, 'object') &&
    !isIdHeading(id, 'agent') &&
    knownShare(id, reading.agents) === 0
  ) {
    const message = `The rows under ${shown(id.heading)} are read as agents, and the columns as objects. If it is the other way round, declare the agents or the objects.`;
    reading.report(warning('assumed-sides', message, headingCell(sheet, id)));
  }
}
