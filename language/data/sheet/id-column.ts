import { fail, failOn, shown } from '../issues.js';
import { looseKey } from '../match.js';
import type { NameSpace, Reading } from '../types.js';
import { parseNumbered, wordsOf } from '../values/ordinals.js';
import { choiceIssue, failOnChoice, failOnMissing, knownShare, namedId } from './columns.js';
import { distinctIn, headingCell, isNumeric, labelOf, textIn } from './sheet.js';
import type { Column, Sheet } from './sheet.js';
import { CODE, EMAIL, NAME, NOUNS, namePart, namesBothSides, namesIds, timeRank } from './vocabulary.js';
import type { Noun } from './vocabulary.js';

export function namesOf(reading: Reading, noun: Noun): NameSpace {
  return noun === 'agent' ? reading.agents : reading.objects;
}

export function otherNoun(noun: Noun): Noun {
  return noun === 'agent' ? 'object' : 'agent';
}

/** The column that says whose each row is: the one named by `id`, else the one with known names, else by heading. */
export function idColumn(sheet: Sheet, reading: Reading, noun: Noun, among: readonly Column[]): Column {
  return namedId(sheet, reading.options) ?? findIds(sheet, reading, noun, among);
}

function findIds(sheet: Sheet, reading: Reading, noun: Noun, among: readonly Column[]): Column {
  const matched = matchingColumn(sheet, namesOf(reading, noun), noun, among);
  if (matched) return matched;
  const column = headedColumn(sheet, noun, among);
  const other = otherNoun(noun);
  if (
    column.holds === 'text' &&
    !NOUNS[noun].occurIn(column.words) &&
    knownShare(column, namesOf(reading, other)) === 1
  ) {
    const message = `Each row here should start from an ${noun}, but ${shown(labelOf(column))} holds ${other}s. If another column has the ${noun}s, name it with (id: "Heading").`;
    fail('wrong-side', message, headingCell(sheet, column));
  }
  return column;
}

/** The columns other than the id and those that it was made from. */
export function besideId(columns: readonly Column[], id: Column): Column[] {
  return columns.filter((column) => column !== id && !id.madeFrom?.includes(column.index));
}

export function isIdHeading({ words }: Column, noun: Noun): boolean {
  return namesIds(words, noun) || namesBothSides(words);
}

/** The column with the most known names. Of several that are close, the one headed as an id. */
export function matchingColumn(
  sheet: Sheet,
  names: NameSpace,
  noun: Noun,
  among: readonly Column[],
): Column | undefined {
  const matches = among.flatMap((column) => {
    const share = knownShare(column, names);
    if (share < 0.5) return [];
    const distinct = distinctIn(sheet, column);
    const coincidence = isNumeric(column) && !isIdHeading(column, noun) && distinct * 2 <= column.filled;
    return coincidence ? [] : { column, known: share * distinct };
  });
  const own = narrowed(matches, ({ column }) => !isSerial(sheet, column));
  const most = own.reduce((best, { known }) => Math.max(best, known), 0);
  let columns = own.filter(({ known }) => known >= most * 0.7).map(({ column }) => column);
  columns = narrowed(columns, (column) => isIdHeading(column, noun));
  if (columns.every((column) => agree(sheet, column, columns[0]))) return columns[0];
  if (columns[0] === sheet.columns[0] && !isIdHeading(columns[0], noun)) return columns[0];
  return failOnChoice(sheet, columns, `the ${noun}s' names`, 'id');
}

/** With no names to go by: a form's email addresses, else the first column headed as an id, else the first. */
export function headedColumn(sheet: Sheet, noun: Noun, among: readonly Column[]): Column {
  const usable = among.filter(
    (column) => column.filled > 0 && timeRank(column.words) < 0 && !isAnonymous(column),
  );
  if (usable.length === 0)
    failOnNoNames(
      sheet,
      noun,
      sheet.columns.filter(({ heading }) => parseNumbered(heading)?.choice).length > 1,
    );
  const own = narrowed(usable, (column) => !isSerial(sheet, column));
  const headed = own.filter(
    (column) => isIdHeading(column, noun) && !(sheet.table.added && namePart(column.words)),
  );
  if (headed.length === 0) return unheadedColumn(sheet, noun, sheet.time ? own : usable);
  const complete = narrowed(headed, ({ filled }) => filled === sheet.rows.length);
  const [column] = sheet.time ? narrowed(complete, ({ words }) => EMAIL.occurIn(words)) : complete;
  if (EMAIL.occurIn(column.words)) {
    // A parent sends in the forms of two children from one address.
    const names = complete.find((other) => NAME.occurIn(other.words) && tellsApart(sheet, other, column));
    if (!names) return column;
    const sure = NOUNS[noun].occurIn(names.words) && !names.words.includes('family');
    failOnIds(sheet, [names, column], `the ${noun}s' names, as two of them share an address`, sure);
  }
  if (CODE.occurIn(column.words)) return column;
  // Two people may share a name, and must not be taken for one who answered twice.
  const finer = complete.filter((other) => distinctIn(sheet, other) > distinctIn(sheet, column));
  if (finer.length === 0) return column;
  const sure = distinctIn(sheet, column) * 4 <= distinctIn(sheet, finer[0]);
  return failOnIds(sheet, [...finer, column], `the ${noun}s' names`, sure);
}

/** `sure`: that it is the first of them. */
function failOnIds(sheet: Sheet, columns: readonly Column[], what: string, sure: boolean): never {
  const issue = choiceIssue(sheet, columns, what, 'id');
  return failOn({ ...issue, remedies: issue.remedies!.with(0, { ...issue.remedies![0], sure }) });
}

/** The first column that differs from row to row. In a form, one that asks for a name or an address goes first. */
function unheadedColumn(sheet: Sheet, noun: Noun, usable: readonly Column[]): Column {
  const distinct = usable.filter((column) => distinctIn(sheet, column) * 2 > sheet.rows.length);
  const asksWho = ({ words }: Column): boolean =>
    sheet.time !== undefined && [NAME, EMAIL, CODE].some((kind) => kind.occurIn(words));
  const [column = usable[0]] = narrowed(distinct, asksWho);
  const measures =
    column !== sheet.columns[0] && column.sample.some((text) => /^\d+[.,]\d*[1-9]$/.test(text));
  return measures ? failOnNoNames(sheet, noun, false) : column;
}

function failOnNoNames(sheet: Sheet, noun: Noun, sure: boolean): never {
  const remedy = { answer: 'the rows are to be numbered', options: { id: [] }, sure };
  return failOnMissing(sheet, `the ${noun}s' names`, 'id', [remedy]);
}

/** Whether two rows with one id have names that are not the same one in full and in short. */
function tellsApart(sheet: Sheet, names: Column, id: Column): boolean {
  const firstRows = new Map<string, number>();
  return sheet.rows.some((row) => {
    const key = looseKey(textIn(sheet, row, id));
    const first = firstRows.get(key);
    if (first === undefined) return void firstRows.set(key, row);
    const [a, b] = [first, row]
      .map((at) => wordsOf(textIn(sheet, at, names)))
      .sort((a, b) => a.length - b.length);
    return !a.every((word) => b.some((other) => other.startsWith(word) || word.startsWith(other)));
  });
}

/** The two columns of a table with an agent and an object in each row, in either order. */
export function pairColumns(
  sheet: Sheet,
  reading: Reading,
  among: readonly Column[],
  chosen = among,
): Record<Noun, Column> {
  const named = namedId(sheet, reading.options);
  const fit = (column: Column, noun: Noun): number =>
    knownShare(column, namesOf(reading, noun)) * 1.5 +
    (NOUNS[noun].occurIn(column.words) ? (isIdHeading(column, noun) ? 1 : 0.5) : 0);
  if (among.length === 2) {
    const [first, second] = among;
    const swapped = fit(second, 'agent') + fit(first, 'object') - fit(first, 'agent') - fit(second, 'object');
    const known = among.some(
      (column) => knownShare(column, reading.agents) + knownShare(column, reading.objects) > 0,
    );
    const reversed =
      swapped === 0 || (!known && named && among.includes(named)) ? named === second : swapped > 0;
    return reversed ? { agent: second, object: first } : { agent: first, object: second };
  }
  const rest = among.filter((column) => column !== named);
  const candidates = narrowed(rest, (column) => chosen.includes(column));
  const fits = candidates.map((column) => fit(column, 'object') - fit(column, 'agent') / 4);
  const best = fits.reduce((most, value) => Math.max(most, value), -Infinity);
  const objects = narrowed(
    candidates.filter((_, index) => fits[index] === best),
    (column) => column.holds === 'text',
  );
  if (objects.length === 0) failOnMissing(sheet, 'the objects', 'columns');
  if (objects.length > 1) failOnChoice(sheet, objects, 'the objects', 'columns');
  const others = narrowed(
    among.filter((column) => column !== objects[0]),
    (column) => chosen.includes(column),
  );
  return { agent: named ?? findIds(sheet, reading, 'agent', others), object: objects[0] };
}

/** Those that pass the test, or all if none does. */
export function narrowed<T>(items: readonly T[], test: (item: T) => boolean): T[] {
  const passing = items.filter(test);
  return passing.length > 0 ? passing : [...items];
}

/** A number that a form or a program gave to each row, which is nobody's own. */
export function isSerial(sheet: Sheet, column: Column): boolean {
  const heading = column.words.join(' ');
  if (/^(?:response|respondent|submission|entry) ?id$/.test(heading)) return true;
  if (heading === 'id')
    return sheet.columns.some(({ words }) => /^(?:start|completion) time$/.test(words.join(' ')));
  return (
    sheet.header.row >= 0 && /^(?:|no|nr|row|index|unnamed 0)$/.test(heading) && column.holds === 'numbers'
  );
}

function isAnonymous({ sample }: Column): boolean {
  return sample.length === 1 && /^anonym/i.test(sample[0]);
}

function agree(sheet: Sheet, a: Column, b: Column): boolean {
  return (
    a === b || sheet.rows.every((row) => looseKey(textIn(sheet, row, a)) === looseKey(textIn(sheet, row, b)))
  );
}
