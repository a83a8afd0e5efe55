/** Columns that give rules of placing: minimums, slots that clash, fixed places, and who belongs together. */
import { countsIn } from '../../data/readers/counts.js';
import { LARGEST_USUAL_GROUP, groupsIn } from '../../data/readers/groups.js';
import { shown } from '../../data/issues.js';
import { OpenNames } from '../../data/open-names.js';
import { sameRows } from '../../data/options.js';
import { sharesIn } from '../../data/readers/shares.js';
import { knownShare, nameOf } from '../../data/sheet/columns.js';
import { headedCounts, holdsRanges } from '../../data/sheet/count-columns.js';
import { distinctIn, isNumeric, labelOf } from '../../data/sheet/sheet.js';
import type { Column, Sheet } from '../../data/sheet/sheet.js';
import { AMOUNT, MINIMUM, NAME, NOUNS, SEATS, namesPeriod } from '../../data/sheet/vocabulary.js';
import { yesOrNo } from '../../data/values/levels.js';
import { quote } from '../../engine/names.js';
import { isCalled } from './candidate.js';
import type { Candidate, TableUse, Tabular } from './candidate.js';
import type { KnownNames } from './known-names.js';
import { onTrial } from './trial.js';

const FIXED = /\b(?:fixed|pre ?(?:assign|allocat)\w*|guaranteed|locked|gesetzt)\b/;
const TOGETHER =
  /^(?:famil(?:y|ie|le|ia)|household|twins?|friends?|friendship|budd(?:y|ies)|partner|freund(?:e|in)?|freundesgruppe|together|zusammen|amis?|amigos?)$/;

/** `Min` or `Minimum students`, but not `Minimum age`. Sizes such as `2-4` have one too. */
function minimumColumn(sheet: Sheet): Column | undefined {
  const [column, other] = headedCounts(sheet.columns, 'minimum').filter(
    (each) =>
      isNumeric(each) &&
      MINIMUM.occurIn(each.words) &&
      each.words.every(
        (word) =>
          [MINIMUM, SEATS, AMOUNT, NOUNS.agent].some((kind) => kind.has(word)) ||
          /^(?:no|number|num|nb|of|group|team|bound|class)$/.test(word),
      ),
  );
  return other
    ? undefined
    : (column ??
        headedCounts(sheet.columns, 'capacity').find(
          (each) => holdsRanges(each) && each.sample.every((text) => /\D/.test(text)),
        ));
}

/** `objects` is a table with the names of the objects. */
export function findMinimums(objects: TableUse | undefined, known: KnownNames): TableUse | undefined {
  const sheet = objects?.from.sheet;
  const column = sheet && minimumColumn(sheet);
  if (!column) return undefined;
  const assumption = `An object runs only with at least its ${shown(labelOf(column))} in ${objects.from.label}, and is closed otherwise.`;
  const options = { ...sameRows(objects.options), columns: [nameOf(sheet, column)] };
  const trial = onTrial(objects.from, known, (file, reading) => countsIn(file, reading, 'minimum'), {
    options,
    assumptions: [assumption],
  });
  return trial.content?.entries.some(({ count }) => count > 1) ? trial : undefined;
}

/** The objects' column that says when each is, where two of them are at one time. It matters only with `demands`. */
export function findClashes(objects: TableUse | undefined, demands: boolean): TableUse | undefined {
  const sheet = objects?.from.sheet;
  const [column, other] = (sheet?.columns.slice(1) ?? []).filter(
    (each) =>
      namesPeriod(each.heading) &&
      objects!.ledger?.roles.get(each.index)?.kind !== 'names' &&
      !SEATS.occurIn(each.words.filter((word) => word !== 'slot')),
  );
  if (!sheet || !column || distinctIn(sheet, column) === column.filled) return undefined;
  const label = labelOf(column);
  if (!demands) {
    const assumption = `Each agent gets one object in all, whatever its ${shown(label)}. For one in each, write demands { rest: ${distinctIn(sheet, column)} } and clashes by ${quote(label)}, and use the method random(min-rank).`;
    return other
      ? undefined
      : { ...objects, question: undefined, layout: undefined, assumptions: [assumption], line: '' };
  }
  if (other) {
    const assumption = `${objects.from.label} says when each object is in more than one column, so no clashes are written. To keep anybody from getting two at one time, join them into one column, and write clashes by its heading.`;
    return { ...objects, assumptions: [assumption], line: '' };
  }
  const assumption = `Nobody gets two objects with the same ${shown(label)} in ${objects.from.label}.`;
  return { ...objects, question: undefined, assumptions: [assumption], line: `clashes by ${quote(label)}` };
}

export function isCalledFixed(from: Candidate): boolean {
  return FIXED.test(from.words.join(' ')) && !isCalled(from, /^pref/);
}

/** A column such as `Pre-assigned project`, or a table of pairs that is called so. */
export function findFixed(
  candidates: readonly Tabular[],
  known: KnownNames,
  preferences: TableUse,
): TableUse | undefined {
  const objects = new OpenNames(known.objects);
  for (const from of candidates) {
    const called = isCalledFixed(from) && from !== preferences.from;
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

/** A column such as `Family` or `Friends`, whose labels make small groups, or whose cells name agents who name each other. */
export function findTogether(
  uses: readonly (TableUse | undefined)[],
  known: KnownNames,
): TableUse | undefined {
  const agents = new OpenNames(known.agents);
  for (const use of uses) {
    const sheet = use?.ledger?.sheet;
    const column = sheet?.columns.find(
      (each) =>
        !use!.ledger!.roles.has(each.index) &&
        each.words.some((word) => TOGETHER.test(word)) &&
        !each.words.some((word) => /^(?:not|no|avoid|nicht|size|income|mail|email|phone)$/.test(word)) &&
        (knownShare(each, agents) > 0.5 || (each.words.length < 3 && !NAME.occurIn(each.words))),
    );
    if (!use || !sheet || !column) continue;
    const options = { ...sameRows(use.options), columns: [nameOf(sheet, column)] };
    const trial = onTrial(use.from, known, (file, reading) => groupsIn(file, reading, 'agent'), { options });
    const groups = trial.content?.entries.map(({ members }) => members).filter(({ length }) => length > 1);
    if (!groups?.length || column.sample.some((text) => yesOrNo(text))) continue;
    const where = `${shown(labelOf(column))} in ${use.from.label}`;
    const areNames = knownShare(column, agents) > 0.5;
    const pairs = new Set(groups.map((members) => members.join()));
    const isPlain = areNames
      ? groups.every((members) => pairs.has(members.toReversed().join()))
      : groups.every(({ length }) => length <= LARGEST_USUAL_GROUP);
    if (isPlain && trial.errors === 0) {
      const who = areNames ? 'Those who name each other under' : 'Those with the same';
      return {
        ...trial,
        layout: undefined,
        assumptions: [
          `${who} ${where} are kept together by the draw, where their odds allow. If not, delete the line "together".`,
        ],
      };
    }
    const assumption = `${where} is not used, as it does not make plain groups. To keep people together, give each group a label in one column, and write together by its heading.`;
    return { ...use, question: undefined, layout: undefined, assumptions: [assumption], line: '' };
  }
  return undefined;
}
