import { IntList } from '../../engine/algorithms/int-list.js';
import { LIMITS } from '../../engine/model/limits.js';
import type { DataFile } from '../formats/file.js';
import { codeAt } from '../formats/table.js';
import { fail, failAtLimit, shown } from '../issues.js';
import { namesAcross } from '../layouts/collect.js';
import { findMatrix } from '../layouts/find-matrix.js';
import { readValues } from '../sheet/column-values.js';
import { chosenColumns, failOnChoice, failOnMissing, knownShare } from '../sheet/columns.js';
import { isIdHeading, narrowed, pairColumns } from '../sheet/id-column.js';
import { NumberedNames } from '../sheet/numbered-names.js';
import { openSheet } from '../sheet/open.js';
import { cellIn, isNumeric } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import type { Cell, Reading } from '../types.js';
import { splitNumber } from '../values/quantities.js';

const UNITS: readonly (readonly [RegExp, string])[] = [
  [/^(?:m|metres?|meters?)$/, 'm'],
  [/^(?:km|kilometres?|kilometers?)$/, 'km'],
  [/^(?:mi|miles?)$/, 'miles'],
  [/^(?:min|mins|minutes?)$/, 'min'],
];
const MEASURE = /^(?:distances?|dist|walk|walking|travel|time|entfernung|distancia|afstand)$/;

/** Pair `k` is from `agent[k]` to `object[k]`. A pair may repeat. */
export interface PairDistances {
  readonly layout: string;
  /** As it follows a number, or empty where the file does not say. */
  readonly unit: string;
  readonly agent: Int32Array;
  readonly object: Int32Array;
  readonly distance: Float64Array;
  cell(pair: number): Cell;
}

/** How far agents are from objects: a row for each pair, or a matrix either way round. A blank is no distance. */
export function distancesIn(file: DataFile, reading: Reading): PairDistances {
  const sheet = openSheet(file, reading, 'agent', 'distances');
  const names = { agent: new NumberedNames(reading, 'agent'), object: new NumberedNames(reading, 'object') };
  const chosen = chosenColumns(sheet, reading.options);
  const measure = measureColumn(sheet, reading, chosen);
  const matrix = measure ? undefined : findMatrix(sheet, reading, chosen);
  const columns = measure ? [measure] : (matrix?.columns ?? failOnMissing(sheet, 'the distances', 'columns'));
  const { byCode, unit } = valuesIn(sheet, reading, columns);

  const [agents, objects, rows, indexes] = [new IntList(), new IntList(), new IntList(), new IntList()];
  const add = (agent: number, object: number, row: number, column: Column): void => {
    if (agent < 0 || object < 0 || !byCode.has(codeAt(sheet.table, row, column.index))) return;
    if (agents.length >= LIMITS.pairs) failAtLimit(LIMITS.pairs, 'distances');
    agents.push(names.agent.id(agent));
    objects.push(names.object.id(object));
    rows.push(row);
    indexes.push(column.index);
  };
  if (matrix) {
    const across = namesAcross(sheet, matrix, names[matrix.down === 'agent' ? 'object' : 'agent']);
    reading.ledger.use(matrix.id, { kind: 'names', side: matrix.down });
    for (const row of sheet.rows) {
      const down = names[matrix.down].required(sheet, row, matrix.id);
      columns.forEach((column, at) =>
        matrix.down === 'agent' ? add(down, across[at], row, column) : add(across[at], down, row, column),
      );
    }
  } else {
    const pair = pairColumns(
      sheet,
      reading,
      sheet.columns.filter((column) => column !== measure && column.filled > 0),
    );
    for (const side of ['agent', 'object'] as const) reading.ledger.use(pair[side], { kind: 'names', side });
    for (const row of sheet.rows)
      add(
        names.agent.required(sheet, row, pair.agent),
        names.object.required(sheet, row, pair.object),
        row,
        measure!,
      );
  }
  const codeOf = (pair: number): number => codeAt(sheet.table, rows.get(pair), indexes.get(pair));
  return {
    layout: matrix ? 'matrix of distances' : 'long table of distances',
    unit,
    agent: agents.toArray(),
    object: objects.toArray(),
    distance: Float64Array.from({ length: rows.length }, (_, pair) => byCode.get(codeOf(pair))!),
    cell: (pair) =>
      cellIn(
        sheet,
        rows.get(pair),
        sheet.columns.find(({ index }) => index === indexes.get(pair))!,
      ),
  };
}

function unitIn(words: readonly string[]): string | undefined {
  return UNITS.find(([pattern]) => words.some((word) => pattern.test(word)))?.[1];
}

/** The column of numbers in a table with a row for each pair. A matrix has none. */
function measureColumn(sheet: Sheet, reading: Reading, chosen?: readonly Column[]): Column | undefined {
  const holds = (side: 'agent' | 'object'): Column[] =>
    sheet.columns.filter(
      (column) =>
        isIdHeading(column, side) ||
        (column.holds === 'text' && knownShare(column, reading[`${side}s`]) > 0.5),
    );
  const [agents, objects] = [holds('agent'), holds('object')];
  const isHeaded = ({ words }: Column): boolean =>
    words.some((word) => MEASURE.test(word)) || !!unitIn(words);
  const isName = ({ heading }: Column): boolean =>
    reading.objects.knows(heading) || reading.agents.knows(heading);
  const numbers = (chosen ?? sheet.columns).filter(
    (column) => isNumeric(column) && !agents.includes(column) && !objects.includes(column),
  );
  const paired = agents.some((column) => objects.some((other) => other !== column)) || numbers.some(isHeaded);
  if (!paired || sheet.columns.length < 3 || numbers.some(isName)) return undefined;
  const measures = narrowed(numbers, isHeaded);
  return measures.length > 1 ? failOnChoice(sheet, measures, 'the distances', 'columns') : measures[0];
}

function valuesIn(
  sheet: Sheet,
  reading: Reading,
  columns: readonly Column[],
): { byCode: Map<number, number>; unit: string } {
  const { codes, texts, readings, dates, warnings, cell } = readValues(sheet, sheet.rows, columns, 'value');
  warnings.forEach((issue) => reading.report(issue));
  for (const column of columns) reading.ledger.use(column, { kind: 'rule' });
  const values = readings[0].values.map(Number);
  const bad = dates ? 0 : values.findIndex((value) => value < 0);
  if (bad >= 0)
    fail('not-a-number', `A distance is a number, 0 or more, which ${shown(texts[bad])} is not.`, cell(bad));
  const words = [splitNumber(texts[0] ?? '').unit ?? '', ...(columns.length === 1 ? columns[0].words : [])];
  return { byCode: new Map(codes.map((code, at) => [code, values[at]])), unit: unitIn(words) ?? '' };
}
