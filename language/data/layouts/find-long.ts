import { looseKey } from '../match.js';
import { failOnChoice, knownShare, namedId } from '../sheet/columns.js';
import { narrowed, pairColumns } from '../sheet/id-column.js';
import { rowsCountUp } from '../sheet/samples.js';
import { distinctIn, isNumeric } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { NOUNS, directionOf, isAside, namesIds, namesMeasure, timeRank } from '../sheet/vocabulary.js';
import type { Reading } from '../types.js';
import { isLevel } from '../values/levels.js';
import { cellDirection } from './find-matrix.js';
import type { Long } from './layout.js';
import { MOST_WORDS } from './words.js';

/** More columns than a table of pairs has. */
const WIDEST = 100;

/** An agent, an object and a number in each row. `chosen` are the columns that the user named. */
export function findLong(sheet: Sheet, reading: Reading, chosen?: readonly Column[]): Long | undefined {
  const filled = sheet.columns.filter((column) => column.filled > 0);
  if (filled.length < 3 || filled.length > WIDEST) return undefined;
  if (namedId(sheet, reading.options)?.madeFrom?.length === 0) return undefined;
  const measures = measureColumns(sheet, reading, filled, chosen);
  if (measures.length === 0) return undefined;
  const rest = filled.filter(
    (column) => !measures.includes(column) && column.holds !== 'dates' && timeRank(column.words) < 0,
  );
  const others =
    rest.length > 2 ? rest.filter(({ words }) => !isAside(words) || namesIds(words, 'agent')) : rest;
  if (others.length < 2 || !hasPairs(sheet, reading, others, namesMeasure(measures[0].heading)))
    return undefined;
  if (measures.length > 1) failOnChoice(sheet, measures, 'the ranks or scores', 'columns');
  const [measure] = measures;
  const direction = cellDirection(measures) ?? directionOf(measure.heading);
  return { kind: 'long', ...pairColumns(sheet, reading, others, chosen), measure, direction };
}

function measureColumns(
  sheet: Sheet,
  reading: Reading,
  filled: readonly Column[],
  chosen?: readonly Column[],
): Column[] {
  const isName = ({ words, heading }: Column): boolean =>
    namesIds(words, 'agent') ||
    namesIds(words, 'object') ||
    (heading !== '' && reading.objects.knows(heading));
  const candidates = (chosen ?? filled).filter((column) => column.filled > 0 && !isName(column));
  // `Rank` over a first column of names is the corner of a matrix.
  const mayMeasure = (column: Column): boolean =>
    column.holds !== 'text' ||
    (column !== filled[0] && (directionOf(column.heading) !== undefined || isOnScale(column, reading)));
  const headed = candidates.filter((column) => namesMeasure(column.heading) && mayMeasure(column));
  if (headed.length > 0) return narrowed(headed, ({ heading }) => directionOf(heading) !== undefined);
  const worded = candidates.filter((column) => column.holds === 'text' && isOnScale(column, reading));
  if (worded.length === 1 && (reading.options.scale ?? filled.length === 3)) return worded;
  const numeric = candidates.filter((column) => isNumeric(column) || column.holds === 'dates');
  const isMatrix =
    chosen &&
    numeric.length > 1 &&
    sheet.header.row >= 0 &&
    (chosen.length !== 3 || (numeric.length === 3 && rowsCountUp(sheet, chosen)));
  if (isMatrix && numeric.length === chosen.length) return [];
  return sheet.header.row < 0 || chosen?.length === 3 ? numeric.slice(-1) : narrowed(numeric, isNumeric);
}

/** Whether its cells are words such as `High` and `Low`, or those of the option `scale`. */
function isOnScale({ sample }: Column, { options: { scale } }: Reading): boolean {
  if (!scale) return sample.length > 1 && sample.length <= MOST_WORDS && sample.every(isLevel);
  const words = new Set(scale.accepted.flat().map(looseKey));
  return sample.some((text) => words.has(looseKey(text)));
}

/** Under a heading such as `Rank`, two columns of names suffice. Else the names must also repeat, as pairs do. */
function hasPairs(sheet: Sheet, reading: Reading, columns: readonly Column[], headed: boolean): boolean {
  const holdsObjects = (column: Column): boolean =>
    (NOUNS.object.occurIn(column.words) && namesIds(column.words, 'object')) ||
    (!isNumeric(column) && knownShare(column, reading.objects) >= 0.5);
  const repeats = (column: Column): boolean => distinctIn(sheet, column) < column.filled;
  if (headed)
    return (
      columns.length === 2 ||
      columns.some(holdsObjects) ||
      columns.every(repeats) ||
      columns.filter((column) => column.holds === 'text' && repeats(column)).length > 1
    );
  // With no headings, numbers may be choices, unless they stand before the objects and come several times each.
  const areIds =
    sheet.columns.length === 3 &&
    !isNumeric(columns[1]) &&
    columns.every((column) => distinctIn(sheet, column) * 2 <= column.filled);
  if (sheet.header.row < 0 && columns.some(isNumeric) && !reading.options.as && !areIds) return false;
  const objects = columns.filter(holdsObjects);
  if (objects.length > 0 && sheet.columns.length === 3) return true;
  return (
    columns.every(repeats) &&
    (objects.length > 0 || sheet.columns.length === 3 || reading.options.columns !== undefined)
  );
}
