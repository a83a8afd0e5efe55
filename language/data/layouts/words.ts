/** Grids that hold words, such as `Preferred` and `Cannot`, where others hold numbers. */
import { doubt, error, failOn, listed, shown, warning } from '../issues.js';
import { NameIndex, looseKey } from '../match.js';
import { optionsText } from '../options.js';
import type { Scale } from '../options.js';
import { distinctCells } from '../sheet/column-values.js';
import { isIdHeading } from '../sheet/id-column.js';
import { hasRepeat, partOf, rowsOfKeys } from '../sheet/samples.js';
import { headingCell } from '../sheet/sheet.js';
import type { Column, Sheet } from '../sheet/sheet.js';
import { isAside } from '../sheet/vocabulary.js';
import type { Reading } from '../types.js';
import { isPlaceholder } from '../values/gaps.js';
import { guessScale, isLevel, yesOrNo } from '../values/levels.js';

export const MOST_WORDS = 8;

/** The columns that draw on one short list of words which are no names, if there are several. */
export function wordColumns(
  sheet: Sheet,
  { options, objects, agents }: Reading,
  among: readonly Column[],
): Column[] {
  const keysOf = ({ sample }: Column): string[] =>
    sample.filter((text) => !isPlaceholder(text)).map(looseKey);
  // Beside the names of objects, `Any allergies?` is another question.
  const isQuestion = ({ heading }: Column): boolean => heading.endsWith('?') && !objects.knows(heading);
  const asksOthers = partOf(among, isQuestion) < 0.3;
  const possible = among.filter(
    (column) =>
      column.heading !== '' &&
      !(asksOthers && isQuestion(column)) &&
      (column.holds === 'text' || (options.scale !== undefined && column.filled > 0)) &&
      (objects.knows(column.heading) || !(isAside(column.words) || isIdHeading(column, 'agent'))),
  );
  if (options.scale) {
    const words = new Set([...options.scale.accepted.flat(), ...(options.scale.refused ?? [])].map(looseKey));
    const telling = possible.filter(
      (column) => column !== sheet.columns[0] && partOf(keysOf(column), (key) => words.has(key)) > 0.3,
    );
    for (const key of telling.flatMap(keysOf)) words.add(key);
    return possible.filter(
      (column) => telling.includes(column) || keysOf(column).every((key) => words.has(key)),
    );
  }
  const few = possible.filter(
    (column) =>
      column.sample.length <= MOST_WORDS &&
      !column.sample.some((text) => objects.knows(text) || agents.knows(text)),
  );
  const families: { words: Set<string>; columns: Column[] }[] = [];
  for (const column of few.slice(0, 2000)) {
    const keys = keysOf(column);
    const family = families.find(
      ({ words }) => keys.some((key) => words.has(key)) || [...words, ...keys].every(isLevel),
    );
    if (!family) families.push({ words: new Set(keys), columns: [column] });
    else if (family.columns.push(column)) keys.forEach((key) => family.words.add(key));
  }
  const [best] = families.sort((a, b) => b.columns.length - a.columns.length);
  if (!best || best.columns.length < 2 || best.words.size > MOST_WORDS) return [];
  const isGrid =
    areAnswers(best.columns) ||
    guessScale([...best.words]).sure ||
    best.columns.some(({ heading }) => objects.knows(heading)) ||
    partOf(rowsOfKeys(sheet, best.columns), hasRepeat) > 0.25;
  return isGrid ? best.columns : [];
}

/** Whether some columns hold only usual answers, of which one is a plain yes or no, or a lone mark. */
export function areAnswers(columns: readonly Column[]): boolean {
  const words = [
    ...new Set(columns.flatMap(({ sample }) => sample.filter((text) => !isBlank(text)).map(looseKey))),
  ];
  const isPlain = (word: string): boolean => yesOrNo(word) === false || /^(?:yes|ja|oui|ok)$/.test(word);
  return words.length > 0 && words.every(isLevel) && (words.length === 1 || words.some(isPlain));
}

/** Among words, `no preference` is an answer like any other. */
function isBlank(text: string): boolean {
  return isPlaceholder(text) && !text.includes(' ');
}

/** Stops, as nothing says what the words mean, and offers the likeliest scale. */
export function failOnWords(sheet: Sheet, columns: readonly Column[]): never {
  const { texts } = distinctCells(sheet, sheet.rows, columns);
  const words = [
    ...new Map(texts.filter((text) => !isBlank(text)).map((text) => [looseKey(text), text])).values(),
  ];
  const { scale, sure } = guessScale(words.slice(0, 2 * MOST_WORDS));
  const meaning = ({ accepted, refused }: Scale): string =>
    `the order is ${listed(accepted.flat())}, best first${refused ? `, and ${listed(refused)} means unacceptable` : ''}`;
  const scales = sure ? [scale] : ordersOf(scale.accepted).map((accepted) => ({ ...scale, accepted }));
  const remedies = scales.map((each) => ({ answer: meaning(each), options: { scale: each }, sure }));
  const finding = `The cells hold words, ${listed(words)}, and the option "scale" says what they mean.`;
  return failOn(doubt('unknown-scale', finding, headingCell(sheet, columns[0]), remedies));
}

/** The guess and its reverse, and of three words also the other orders. */
function ordersOf<Word>(guess: readonly Word[]): (readonly Word[])[] {
  const turned =
    guess.length === 3 ? [0, 1, 2].map((at) => [...guess.slice(at), ...guess.slice(0, at)]) : [guess];
  return turned.flatMap((order) => (order.length > 1 ? [order, order.toReversed()] : [order]));
}

/** By code: each word's place on the scale, or -1 for a blank and for what is unacceptable. */
export function placesOnScale(
  sheet: Sheet,
  reading: Reading,
  columns: readonly Column[],
  scale: Scale,
): Int32Array {
  const words = new NameIndex();
  const places: number[] = [];
  scale.accepted.forEach((tie, at) => tie.forEach((word) => (places[words.add(word)] ??= at)));
  scale.refused?.forEach((word) => (places[words.add(word)] ??= -1));
  const place = new Int32Array(sheet.table.texts.length).fill(-1);
  const { codes, texts, cell } = distinctCells(sheet, sheet.rows, columns);
  texts.forEach((text, at) => {
    const [word] = words.match(text);
    if (word !== undefined) return void (place[codes[at]] = places[word]);
    if (isPlaceholder(text)) return;
    const near = words.suggest(text);
    const unknown = `${shown(text)} is not on the scale ${optionsText({ scale })}.`;
    const hint = near === undefined ? '' : ` Did you mean ${shown(near)}?`;
    if (!scale.refused)
      reading.report(
        error('unknown-word', `${unknown}${hint || ' Add it, or end the scale with "> none".'}`, cell(at)),
      );
    else if (hint || scale.refused.length > 0 || (isLevel(text) && guessScale([text]).sure))
      reading.report(warning('unknown-word', `${unknown} It counts as unacceptable.${hint}`, cell(at)));
  });
  return place;
}
