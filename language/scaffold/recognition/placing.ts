/** Columns that give rules of placing: minimums, slots that clash, and places that are fixed. */
import { countsIn, headedCounts } from '../../data/counts.js';
import { shown } from '../../data/issues.js';
import { OpenNames } from '../../data/open-names.js';
import { sameRows } from '../../data/options.js';
import { sharesIn } from '../../data/shares.js';
import { knownShare, nameOf } from '../../data/sheet/columns.js';
import { distinctIn, isNumeric, labelOf } from '../../data/sheet/sheet.js';
import { AMOUNT, MINIMUM, NOUNS, SEATS, namesPeriod } from '../../data/sheet/vocabulary.js';
import { quote } from '../../engine/names.js';
import { isCalled } from './candidate.js';
import type { TableUse, Tabular } from './candidate.js';
import type { KnownNames } from './known-names.js';
import { onTrial } from './trial.js';

const FIXED = /\b(?:fixed|pre ?(?:assign|allocat)\w*|guaranteed|locked|gesetzt)\b/;

/** `Min` or `Minimum students` in the table of the objects, but not `Minimum age`. */
export function findMinimums(objects: TableUse | undefined, known: KnownNames): TableUse | undefined {
  const sheet = objects?.from.sheet;
  const columns = headedCounts(sheet?.columns ?? [], 'minimum').filter(
    (column) =>
      isNumeric(column) &&
      MINIMUM.occurIn(column.words) &&
      column.words.every(
        (word) =>
          [MINIMUM, SEATS, AMOUNT, NOUNS.agent].some((kind) => kind.has(word)) ||
          /^(?:no|number|num|of|group|bound|class)$/.test(word),
      ),
  );
  if (!sheet || columns.length !== 1) return undefined;
  const assumption = `An object runs only with at least its ${shown(labelOf(columns[0]))} in ${objects.from.label}, and is closed otherwise.`;
  const options = { ...sameRows(objects.options), columns: [nameOf(sheet, columns[0])] };
  const trial = onTrial(objects.from, known, (file, reading) => countsIn(file, reading, 'minimum'), {
    options,
    assumptions: [assumption],
  });
  return trial.content?.entries.some(({ count }) => count > 1) ? trial : undefined;
}

/** The objects' column that says when each is, where two of them are at one time. */
export function findClashes(objects: TableUse | undefined): TableUse | undefined {
  const sheet = objects?.from.sheet;
  const [column, other] = (sheet?.columns.slice(1) ?? []).filter(
    (each) =>
      namesPeriod(each.heading) &&
      objects!.ledger?.roles.get(each.index)?.kind !== 'names' &&
      !SEATS.occurIn(each.words.filter((word) => word !== 'slot')),
  );
  if (!sheet || !column || distinctIn(sheet, column) === column.filled) return undefined;
  const label = labelOf(column);
  if (other) {
    const assumption = `${objects.from.label} says when each object is in more than one column, so no clashes are written. To keep anybody from getting two at one time, join them into one column, and write clashes by its heading.`;
    return { ...objects, assumptions: [assumption], line: '' };
  }
  const assumption = `Nobody gets two objects with the same ${shown(label)} in ${objects.from.label}.`;
  return { ...objects, question: undefined, assumptions: [assumption], line: `clashes by ${quote(label)}` };
}

/** A column such as `Pre-assigned project`, or a table of pairs that is called so. */
export function findFixed(
  candidates: readonly Tabular[],
  known: KnownNames,
  preferences: TableUse,
): TableUse | undefined {
  const objects = new OpenNames(known.objects);
  for (const from of candidates) {
    const called = FIXED.test(from.words.join(' ')) && from !== preferences.from && !isCalled(from, /^pref/);
    const column = from.sheet.columns.find(
      (each, at) =>
        at > 0 && knownShare(each, objects) >= 0.5 && (called || FIXED.test(each.words.join(' '))),
    );
    if (!column) continue;
    const options = {
      ...(from === preferences.from && sameRows(preferences.options)),
      columns: [nameOf(from.sheet, column)],
    };
    const assumption = `Whoever has an object under ${shown(labelOf(column))} in ${from.label} gets it, whatever the lists say.`;
    const trial = onTrial(from, known, (file, reading) => sharesIn(file, reading, 'owners'), {
      options,
      assumptions: [assumption],
    });
    if (trial.content?.entries.length) return trial;
  }
  return undefined;
}
