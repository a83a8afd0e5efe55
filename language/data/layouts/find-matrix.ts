import { codeAt } from '../formats/table.js';
import { fail, shown, warning } from '../issues.js';
import { memo } from '../memo.js';
import { columnNamed, gridHeading, groupBy, knownShare } from '../sheet/columns.js';
import { idColumn, isIdHeading, namesOf, narrowed, otherNoun } from '../sheet/id-column.js';
import { headingCell, isNumeric } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { NOUNS, directionOf, isAside, namesIds, namesMeasure, statedDirection } from '../sheet/vocabulary.js';
import type { Direction, Noun } from '../sheet/vocabulary.js';
import type { Reading } from '../types.js';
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
  const questions = groupBy(headed, (column) => questionOf(column).toLowerCase()).filter(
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
  const isChosen = new Set(chosen);
  const mayBeId = (column: Column, index: number): boolean =>
    !isChosen.has(column) &&
    (index === 0 || isIdHeading(column, down) || (!isNumeric(column) && !across.knows(column.heading)));
  const candidates = sheet.columns.filter(mayBeId);
  if (
    candidates.length === 0 ||
    !(chosen ?? sheet.columns).some(
      (column) => !candidates.includes(column) && holdsValues(column, across.knows(column.heading)),
    )
  )
    return undefined;
  const id = idColumn(sheet, reading, down, candidates);
  const others = (chosen ?? sheet.columns).filter((column) => column !== id);
  const columns = chosen ? others : others.filter((column) => isAcross(sheet, reading, column, down));
  if (!columns.some((column) => holdsValues(column, across.knows(column.heading)))) return undefined;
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
    names: columns.map(({ heading }) => heading),
    direction,
  };
}

function holdsValues(column: Column, known: boolean): boolean {
  return isNumeric(column) || (known && column.filled > 0);
}

/** Agents go down, unless the known names or the corner show that the matrix is turned. */
function sideDown(sheet: Sheet, reading: Reading): Noun {
  const first = reading.options.id === undefined ? sheet.columns[0] : columnNamed(sheet, reading.options.id);
  const headings = {
    ...first,
    sample: sheet.columns
      .slice(0, 100)
      .filter((column) => column !== first)
      .map(({ heading }) => heading),
  };
  const fit = (down: Noun): number =>
    knownShare(first, namesOf(reading, down)) + knownShare(headings, namesOf(reading, otherNoun(down)));
  const lead = fit('object') - fit('agent');
  const headedAsObjects =
    NOUNS.object.has(first.words[0] ?? '') &&
    (namesIds(first.words, 'object') || NOUNS.agent.occurIn(first.words));
  return lead >= 0.5 || (lead >= 0 && headedAsObjects) ? 'object' : 'agent';
}

function isAcross(sheet: Sheet, reading: Reading, column: Column, down: Noun): boolean {
  const noun = otherNoun(down);
  const names = namesOf(reading, noun);
  const { heading, words, holds } = column;
  if (heading !== '' && names.knows(heading)) return true;
  const cell = headingCell(sheet, column);
  if (heading === '') {
    if (!isNumeric(column) || column === sheet.columns[0]) return false;
    fail('missing-name', `This column of numbers has no heading. Write the ${noun}'s name over it.`, cell);
  }
  const aside = isAside(words) || isIdHeading(column, down) || holds === 'dates';
  if (!aside && (isNumeric(column) || (holds === 'nothing' && !names.declared))) return true;
  if (!names.declared && (aside ? isNumeric(column) && !isIdHeading(column, down) : holds === 'text')) {
    const message = `The column ${shown(heading)} is not taken for an ${noun}, and is left out. The option "columns" says which columns to read.`;
    reading.report(warning('ignored-column', message, cell));
  }
  return false;
}
