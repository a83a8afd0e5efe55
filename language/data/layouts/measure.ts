import { doubt, fail, failOn, shown, warning } from '../issues.js';
import { memo } from '../memo.js';
import { orderOf, readValues } from '../sheet/column-values.js';
import type { ColumnValues } from '../sheet/column-values.js';
import { headingCell, isNumeric } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import type { Direction, Noun } from '../sheet/vocabulary.js';
import type { DataIssue, Reading } from '../types.js';
import type { Long, Matrix } from './layout.js';
import { MOST_WORDS, failOnWords, placesOnScale } from './words.js';

/** What the numbers of a matrix or a long table mean. */
export interface Measure {
  readonly direction: Direction | 'words';
  /** By code: the place, smallest for the best, or -1 where the cell ranks nothing. */
  readonly place: Int32Array;
}

/** In preferences, whose keys are agents, 0 is unacceptable. In priorities it is a number like any other. */
export function readMeasure(sheet: Sheet, reading: Reading, layout: Long | Matrix, key: Noun): Measure {
  const columns = layout.kind === 'long' ? [layout.measure] : layout.columns;
  const { scale, as } = reading.options;
  if (scale) return { direction: 'words', place: placesOnScale(sheet, reading, columns, scale) };
  if (
    columns.filter(({ holds }) => holds === 'text').length > columns.filter(isNumeric).length &&
    columns.every(({ sample }) => sample.length <= MOST_WORDS)
  )
    failOnWords(sheet, columns);
  if (as === 'ties') fail('bad-option', 'This file gives ranks or scores, not lists. Remove "as ties".');
  const direction = as ?? layout.direction ?? failOnDirection(sheet, columns[0]);
  if (layout.kind === 'matrix' && layout.source === 'Moodle export' && direction === 'ranks') {
    const finding = 'Moodle gives the first choice the highest number, even where people gave ranks.';
    const remedy = { answer: 'this is its export', options: { as: 'scores' } } as const;
    reading.report(doubt('reversed-ranks', finding, headingCell(sheet, columns[0]), [remedy]));
  }
  const name = `${layout.kind} ${key} ${direction} ${columns.map(({ index }) => index).join()}`;
  const { place, warnings } = memo(sheet, name, () => {
    const cells = readValues(sheet, sheet.rows, columns, 'order');
    const { place, count } = orderOf(sheet, cells);
    if (direction === 'scores') cells.codes.forEach((code) => (place[code] = count - 1 - place[code]));
    const doubts = key === 'agent' && !cells.dates ? dropZeros(cells, place, direction, layout.kind) : [];
    return { place, warnings: [...cells.warnings, ...doubts] };
  });
  warnings.forEach((issue) => reading.report(issue));
  return { direction, place };
}

function dropZeros(
  { readings, codes, texts, cell }: ColumnValues,
  place: Int32Array,
  direction: Direction,
  kind: string,
): DataIssue[] {
  const { values } = readings[0];
  values.forEach((value, index) => value === 0 && (place[codes[index]] = -1));
  const [zero, negative] = [values.indexOf(0), values.findIndex((value) => value < 0)];
  if (negative >= 0 && direction === 'ranks') {
    fail(
      'negative-rank',
      `${shown(texts[negative])} is not a rank. Ranks start at 1, and a blank or 0 is unacceptable.`,
      cell(negative),
    );
  }
  if (negative >= 0) {
    const message =
      'A score below 0 counts as acceptable, after all higher scores. Only a blank or 0 is unacceptable.';
    return [warning('negative-score', message, cell(negative))];
  }
  if (zero < 0 || direction === 'scores' || kind !== 'long') return [];
  return [
    warning(
      'rank-zero',
      'A rank of 0 means unacceptable. If 0 is the first choice here, add 1 to every rank.',
      cell(zero),
    ),
  ];
}

function failOnDirection(sheet: Sheet, column: Column): never {
  return failOn(
    doubt(
      'ranks-or-scores',
      'The numbers in this file could be ranks or scores.',
      headingCell(sheet, column),
      [
        { answer: 'the lowest number is the best', options: { as: 'ranks' } },
        { answer: 'the highest number is the best', options: { as: 'scores' } },
      ],
    ),
  );
}
