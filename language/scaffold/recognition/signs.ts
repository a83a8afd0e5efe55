/** The signs by which a table is taken to hold rankings, and whose. */
import { holdsYesOrNo } from '../../data/readers/eligibility.js';
import type { Layout } from '../../data/layouts/layout.js';
import { OpenNames } from '../../data/open-names.js';
import { isIdHeading } from '../../data/sheet/id-column.js';
import { areUnlike, countUp, partOf, rowsCountUp } from '../../data/sheet/samples.js';
import { distinctIn } from '../../data/sheet/sheet.js';
import type { Column, Sheet } from '../../data/sheet/sheet.js';
import { NOUNS, namesMeasure } from '../../data/sheet/vocabulary.js';
import type { Noun } from '../../data/sheet/vocabulary.js';
import { isChoiceWord, parseNumbered } from '../../data/values/ordinals.js';
import { isCalled } from './candidate.js';
import type { Candidate } from './candidate.js';
import { numberLists } from './direction.js';
import type { KnownNames } from './known-names.js';

export const WISHES =
  /^(?:pref|choice|wish|respon|answer|antwort|form|survey|bid|wahl|wunsch|availab|keuze|choix|v(?:oe|œ)u|application)/;
export const PRIORITIES = /^(?:priorit|merit|admission|distance)/;
const ABOUT_A_PERSON = /^(?:distance|gpa|income|height|lottery|siblings?|credits?|test|exam)$/;

/** How sure it is that a table holds rankings at all. */
export const [NONE, POSSIBLE, LIKELY, CERTAIN] = [0, 1, 2, 3];

export function surenessOf(from: Candidate, shape: Layout | undefined, known: KnownNames): number {
  const sheet = from.sheet!;
  const named = isCalled(from, WISHES) || isCalled(from, PRIORITIES);
  const objects = new OpenNames(known.objects);
  switch (shape?.kind) {
    case undefined:
      return sheet.columns.some(({ heading }) => parseNumbered(heading)?.choice) ? LIKELY : NONE;
    case 'choices': {
      if (shape.places) return CERTAIN;
      const [{ words }, second] = shape.columns;
      const places = shape.columns.map(({ heading }) => parseNumbered(heading));
      if (places.some((place) => place?.choice || place?.ordinal)) return CERTAIN;
      const isAsking = (word: string): boolean =>
        isChoiceWord(word) ||
        /^(?:requested|wanted|desired|applied|applying|souhaitee?|demandee?|gewunschte?[rs]?|onskad|pretendid[ao]|desead[ao]|solicitad[ao])$/.test(
          word,
        );
      const asked =
        !second &&
        words.some(isAsking) &&
        words.every((word) => isAsking(word) || NOUNS.object.has(word) || word.length < 4);
      return asked || named || sheet.time || places.every(Boolean) || sharesChoices(shape.columns)
        ? LIKELY
        : POSSIBLE;
    }
    case 'list':
      return named || sheet.time || shape.column.sample.some((text) => /;$|>/.test(text)) ? CERTAIN : LIKELY;
    case 'long':
      return distinctIn(sheet, shape.agent) < sheet.rows.length ? LIKELY : POSSIBLE;
    case 'matrix': {
      if (shape.source !== 'matrix') return CERTAIN;
      if (shape.names.some((name) => objects.knows(name))) return LIKELY;
      return shape.columns.length < 2
        ? NONE
        : shape.columns.some(describesAPerson) ||
            isScattered(sheet, shape.columns) ||
            areUnlike(sheet, shape.columns)
          ? POSSIBLE
          : LIKELY;
    }
  }
}

/** What is first for one is second for another. */
function sharesChoices([first, ...others]: readonly Column[]): boolean {
  const isList = first.holds === 'text' || others.length > 2;
  return (
    isList && others.slice(0, 3).some(({ sample }) => first.sample.some((text) => sample.includes(text)))
  );
}

/** Numbers with several columns of text between them answer different questions. */
function isScattered(sheet: Sheet, columns: readonly Column[]): boolean {
  const between = sheet.columns.filter(
    ({ index }) => index > columns[0].index && index < columns.at(-1)!.index,
  );
  return (
    between.filter((column) => column.holds === 'text' && !columns.includes(column)).length > 1 &&
    !rowsCountUp(sheet, columns)
  );
}

/** Whether there are several columns, and most have a value that another has too. */
export function drawOnOneSet(columns: readonly Column[]): boolean {
  const first = columns.slice(0, 20);
  return (
    partOf(first, (column) =>
      first.some((other) => other !== column && other.sample.some((text) => column.sample.includes(text))),
    ) > 0.5
  );
}

function describesAPerson({ heading, words }: Column): boolean {
  return namesMeasure(heading) || words.some((word) => ABOUT_A_PERSON.test(word));
}

interface Laid {
  readonly from: Candidate;
  readonly shape?: Layout;
}

/** Above 0 for what looks like the agents' wishes, and below 0 for what looks like priorities. */
export function leaning({ from, shape }: Laid): number {
  const { sheet, words } = from;
  const called = (noun: Noun): boolean => NOUNS[noun].occurIn(words);
  let lean = isCalled(from, PRIORITIES) ? -8 : 0;
  // `project_preference` is what the projects prefer, unless it stands alone.
  if (isCalled(from, WISHES)) lean += called('agent') ? 6 : called('object') ? -1 : 3;
  else if (called('agent') !== called('object')) lean += called('agent') ? 1 : -1;
  if (sheet?.time) lean += 8;
  // Of two tables of choices, that of those who are chosen is the shorter.
  if (sheet && shape?.kind === 'choices') lean += Math.min(Math.log10(sheet.rows.length), 3) / 2;
  if (!sheet || !shape) return lean;
  if (shape.kind === 'choices' || shape.kind === 'list') {
    const [first] = sheet.columns;
    return lean + (isIdHeading(first, 'agent') ? 6 : isIdHeading(first, 'object') ? -6 : 0);
  }
  const values = shape.kind === 'long' ? [shape.measure] : shape.columns;
  if (values.every(holdsYesOrNo)) lean -= 3;
  if (shape.kind === 'long') {
    if (shape.measure.words.some((word) => PRIORITIES.test(word))) lean -= 4;
    if (shape.object.index < shape.agent.index) lean -= 1;
  }
  const ranksBy = (key: Noun): number => Number(countUp(numberLists(sheet, shape, key)));
  return lean + 2 * (ranksBy('agent') - ranksBy('object'));
}

/** People give few levels, and scores that an office works out have many. */
export function variety({ from: { file } }: Laid): number {
  return file.kind === 'table' ? file.texts.length : file.item.length;
}
