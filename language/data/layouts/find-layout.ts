import { doubt, fail, failOn, listed, shown } from '../issues.js';
import { chosenColumns, knownShare, withColumns } from '../sheet/columns.js';
import { besideId, idColumn, isIdHeading, namesOf, narrowed, otherNoun } from '../sheet/id-column.js';
import { areUnlike, mayHoldNumberedNames, rowsCountUp } from '../sheet/samples.js';
import { distinctIn, headingCell, isNumeric, labelOf } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { NOUNS, NO_CHOICE_HEADING, asksForChoice, isAside, namesMeasure } from '../sheet/vocabulary.js';
import type { Noun } from '../sheet/vocabulary.js';
import type { NameSpace, Reading } from '../types.js';
import { parseNumbered } from '../values/ordinals.js';
import { numberedChoices } from './find-choices.js';
import { findMoodleRatings } from './find-exports.js';
import { listColumn } from './find-list.js';
import { findLong } from './find-long.js';
import { findGrid, findMatrix } from './find-matrix.js';
import type { Layout, Matrix } from './layout.js';
import { listsInColumns, unnumberedChoices } from './unnumbered-choices.js';
import { areAnswers, failOnWords, wordColumns } from './words.js';

/** Recognises how a sheet holds the rankings of the `key` side, trying first the layouts that headings announce. */
export function findLayout(sheet: Sheet, reading: Reading, key: Noun): Layout {
  const chosen = chosenColumns(sheet, reading.options);
  if (chosen) return chosenLayout(sheet, reading, key, chosen);
  const items = namesOf(reading, otherNoun(key));
  const announced = findMoodleRatings(sheet, reading) ?? listsInColumns(sheet);
  if (announced) return announced;
  const words = wordColumns(sheet, reading, sheet.columns);
  const scaled =
    reading.options.scale &&
    (findGrid(sheet, reading, words, true) ?? findLong(sheet, reading) ?? matrixOf(sheet, reading, words));
  if (scaled) return scaled;
  // Under `Option 1` and `Option 2`, yes and no are no names.
  const answersOnly = areAnswers(words);
  const numbered = numberedChoices(sheet, reading, items, answersOnly ? words : []);
  // Beside a grid of ranks, `Roommate 1` and `Roommate 2` are another question.
  const isWeak = numbered?.every(
    (column) =>
      !parseNumbered(column.heading)?.choice &&
      !parseNumbered(column.heading)?.ordinal &&
      knownShare(column, items) < 0.5,
  );
  const grid = !numbered || isWeak ? findGrid(sheet, reading, sheet.columns) : undefined;
  if (grid && (!numbered || grid.direction === 'ranks')) return grid;
  if (numbered) return { kind: 'choices', columns: numbered };
  const list = listColumn(sheet, sheet.columns, items);
  if (list) return { kind: 'list', column: list };
  const numeric = findLong(sheet, reading) ?? findMatrix(sheet, reading);
  if (numeric && (numeric.kind === 'long' || isVouchedFor(sheet, reading, numeric)))
    return checked(sheet, reading, numeric);
  const lone = loneChoice(sheet, items, words, numeric !== undefined && areUnlike(sheet, numeric.columns));
  const worded = !lone && words.length > (numeric?.columns.filter(isNumeric).length ?? 0);
  const wordGrid = worded && (findGrid(sheet, reading, words, true) ?? matrixOf(sheet, reading, words));
  if (wordGrid) return wordGrid;
  if (numeric) return lone ? { kind: 'choices', columns: [lone] } : checked(sheet, reading, numeric);
  const id = idColumn(sheet, reading, key, sheet.header.row < 0 ? sheet.columns.slice(0, 1) : sheet.columns);
  const others = besideId(sheet.columns, id).filter((column) => !isAside(column.words));
  return {
    kind: 'choices',
    columns:
      unnumberedChoices(sheet, reading, others, items) ?? (lone ? [lone] : failOnLayout(sheet, others)),
  };
}

/** Whether anything but its having numbers says that a matrix holds rankings. */
function isVouchedFor(
  sheet: Sheet,
  { options, agents, objects }: Reading,
  { columns, names, direction }: Matrix,
): boolean {
  const named = names.some((name) => objects.knows(name) || agents.knows(name));
  return named || (options.as ?? direction) !== undefined || rowsCountUp(sheet, columns);
}

/**
 * The one column that asks for a choice, where each row makes only one. If the numbers beside it are `unlike` a
 * matrix, a column of text that some rows share will do.
 */
function loneChoice(
  sheet: Sheet,
  items: NameSpace,
  words: readonly Column[],
  unlike: boolean,
): Column | undefined {
  const texts = sheet.columns
    .slice(1)
    .filter(
      (column) =>
        column.holds === 'text' && !words.includes(column) && !NO_CHOICE_HEADING.occurIn(column.words),
    );
  const holdsItems = (column: Column): boolean => knownShare(column, items) >= 0.5;
  const asked = texts.filter((column) => asksForChoice(column) || holdsItems(column));
  const shared = texts.filter(
    (column) =>
      (unlike || (sheet.time !== undefined && isIdHeading(column, 'object'))) &&
      !isAside(column.words) &&
      distinctIn(sheet, column) < column.filled,
  );
  const [column, rival] =
    asked.length > 0
      ? narrowed(asked, holdsItems)
      : narrowed(shared, ({ words }) => NOUNS.object.occurIn(words));
  return rival || (column && areAnswers([column]) && column.sample.length > 1) ? undefined : column;
}

/** Some columns of words as a matrix, with the empty ones between them. */
function matrixOf(sheet: Sheet, reading: Reading, words: readonly Column[]): Matrix | undefined {
  if (words.length === 0) return undefined;
  const within = ({ index, filled }: Column): boolean =>
    filled === 0 && index > words[0].index && index < words.at(-1)!.index;
  return findMatrix(
    sheet,
    reading,
    sheet.columns.filter((column) => words.includes(column) || within(column)),
  );
}

function chosenLayout(sheet: Sheet, reading: Reading, key: Noun, chosen: readonly Column[]): Layout {
  const items = namesOf(reading, otherNoun(key));
  if (chosen.length === 0) fail('unknown-column', 'The option "columns" names no column.');
  const headedAsChoices = chosen.every(
    (column) => column.holds !== 'ranks' && parseNumbered(column.heading)?.choice,
  );
  if (reading.options.scale) {
    const scaled =
      findGrid(sheet, reading, chosen, true) ??
      findLong(sheet, reading, chosen) ??
      findMatrix(sheet, reading, chosen);
    if (scaled) return scaled;
  }
  const words = wordColumns(sheet, reading, chosen);
  if (words.length === chosen.length && areAnswers(words)) failOnWords(sheet, words);
  if (!chosen.some(isNumeric) || (headedAsChoices && !reading.options.as)) {
    const list = chosen.length === 1 ? listColumn(sheet, chosen, items) : undefined;
    const dated = chosen.some(({ holds }) => holds === 'dates')
      ? findLong(sheet, reading, chosen)
      : undefined;
    return dated ?? (list ? { kind: 'list', column: list } : { kind: 'choices', columns: chosen });
  }
  const numeric = findGrid(sheet, reading, chosen) ?? findLong(sheet, reading, chosen);
  const holdsNames =
    !reading.options.as &&
    (chosen.every(
      ({ heading, sample }) => !items.knows(heading) && sample.every((text) => items.knows(text)),
    ) ||
      mayHoldNumberedNames(sheet, chosen, items));
  return (
    numeric ??
    (holdsNames ? undefined : findMatrix(sheet, reading, chosen)) ?? { kind: 'choices', columns: chosen }
  );
}

/** A lone `Score` is one order of the agents, and must not become an object of that name. */
function checked(sheet: Sheet, reading: Reading, layout: Layout): Layout {
  if (layout.kind !== 'matrix') return layout;
  const [column] = layout.columns;
  const isMeasure = namesMeasure(column.heading) || column.words.includes('lottery');
  if (layout.columns.length > 1 || !isMeasure || reading.objects.knows(column.heading)) return layout;
  const message = `This file has a ${shown(column.heading)} in each row, but no column of ${otherNoun(layout.down)}s that it is for. For one order of priority everywhere, read the file with "agents from", and write: priorities { rest: rest by ${shown(column.heading)} }`;
  return fail('missing-column', message, headingCell(sheet, column));
}

function failOnLayout(sheet: Sheet, others: readonly Column[]): never {
  const filled = others.filter((column) => column.filled > 0);
  const remedies =
    filled.length > 0 && filled.length <= 30 && filled.every(({ holds }) => holds === filled[0].holds)
      ? [withColumns('they hold the choices, best first', filled, sheet)]
      : [];
  const finding = `No ranking was found among the columns ${listed(sheet.columns.map(labelOf))}. Head them "1st choice", "2nd choice" and so on, or name them, best first, with the option "columns".`;
  return failOn(
    doubt('unknown-layout', finding, headingCell(sheet, others[0] ?? sheet.columns[0]), remedies),
  );
}
