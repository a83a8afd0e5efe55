import { fail, listed, shown } from '../issues.js';
import { chosenColumns, columnsOption } from '../sheet/columns.js';
import { idColumn, namesOf, otherNoun } from '../sheet/id-column.js';
import { headingCell, isNumeric, labelOf } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { isAside, namesMeasure } from '../sheet/vocabulary.js';
import type { Noun } from '../sheet/vocabulary.js';
import type { Reading } from '../types.js';
import { parseNumbered } from '../values/ordinals.js';
import { numberedChoices, unnumberedChoices } from './find-choices.js';
import { listColumn } from './find-list.js';
import { findLong } from './find-long.js';
import { findGrid, findMatrix } from './find-matrix.js';
import type { Layout } from './layout.js';

/** Recognises how a sheet holds the rankings of the `key` side, trying first the layouts that headings announce. */
export function findLayout(sheet: Sheet, reading: Reading, key: Noun): Layout {
  const chosen = chosenColumns(sheet, reading.options);
  if (chosen) return chosenLayout(sheet, reading, key, chosen);
  const items = namesOf(reading, otherNoun(key));
  const numbered = numberedChoices(sheet, reading, items);
  if (numbered) return { kind: 'choices', columns: numbered };
  const grid = findGrid(sheet, reading, sheet.columns);
  if (grid) return grid;
  const list = listColumn(sheet, sheet.columns, items);
  if (list) return { kind: 'list', column: list };
  const numeric = findLong(sheet, reading) ?? findMatrix(sheet, reading);
  if (numeric) return checked(sheet, reading, numeric);
  const id = idColumn(sheet, reading, key, sheet.header.row < 0 ? sheet.columns.slice(0, 1) : sheet.columns);
  const others = sheet.columns.filter((column) => column !== id && !isAside(column.words));
  return {
    kind: 'choices',
    columns: unnumberedChoices(sheet, reading, others, items) ?? failOnLayout(sheet, others),
  };
}

function chosenLayout(sheet: Sheet, reading: Reading, key: Noun, chosen: readonly Column[]): Layout {
  const items = namesOf(reading, otherNoun(key));
  if (chosen.length === 0) fail('unknown-column', 'The option "columns" names no column.');
  const headedAsChoices = chosen.every(
    (column) => column.holds !== 'ranks' && parseNumbered(column.heading)?.choice,
  );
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
    chosen.every(({ heading, sample }) => !items.knows(heading) && sample.every((text) => items.knows(text)));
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
  const labels = others.filter(({ filled }) => filled > 0).map(labelOf);
  const remedies = labels.length > 0 && labels.length <= 30 ? [columnsOption(labels)] : [];
  const message = `No ranking was found among the columns ${listed(sheet.columns.map(labelOf))}. Head them "1st choice", "2nd choice" and so on, or name them, best first, as in ${remedies[0] ?? columnsOption(['First', 'Second'])}.`;
  return fail('unknown-layout', message, headingCell(sheet, others[0] ?? sheet.columns[0]), remedies);
}
