/** Which table holds the preferences, and which the priorities. */
import { shown } from '../../data/issues.js';
import { findLayout } from '../../data/layouts/find-layout.js';
import type { Layout } from '../../data/layouts/layout.js';
import { rankingsIn } from '../../data/rankings.js';
import { isIdHeading } from '../../data/sheet/id-column.js';
import { openSheet } from '../../data/sheet/open.js';
import { distinctIn, isNumeric, labelOf } from '../../data/sheet/sheet.js';
import type { Column } from '../../data/sheet/sheet.js';
import { NOUNS, namesMeasure } from '../../data/sheet/vocabulary.js';
import type { Noun } from '../../data/sheet/vocabulary.js';
import type { Rankings, ReadOptions } from '../../data/types.js';
import { parseNumbered } from '../../data/values/ordinals.js';
import { isCalled, isTabular } from './candidate.js';
import type { Candidate, TableUse } from './candidate.js';
import { countUp, guessDirection, numberLists } from './direction.js';
import { OpenNames, onTrial } from './trial.js';
import type { KnownNames } from './trial.js';

const WISHES =
  /^(?:pref|choice|wish|respon|answer|antwort|form|survey|bid|wahl|wunsch|v(?:oe|œ)u|application)/;
const PRIORITIES = /^(?:priorit|merit|admission|distance)/;
const ABOUT_A_PERSON = /^(?:distance|gpa|income|height|lottery|siblings?|credits?|test|exam)$/;

/** How sure it is that a table holds rankings at all. */
const [NONE, POSSIBLE, LIKELY, CERTAIN] = [0, 1, 2, 3];

export interface RankingsUse extends TableUse {
  readonly shape?: Layout;
  /** Absent where an error stopped the reading. */
  readonly content?: Rankings;
  /** The names that it holds. */
  readonly names: KnownNames;
  readonly sureness: number;
}

/** The best candidate for the preferences. */
export function findPreferences(
  candidates: readonly Candidate[],
  known: KnownNames,
): RankingsUse | undefined {
  const worth = (ranked: RankingsUse): number =>
    Math.min(ranked.sureness, LIKELY) * 100 + leaning(ranked) + ranked.sureness * 2;
  const [best] = candidates
    .flatMap((candidate) => readAs('agent', candidate, known) ?? [])
    .sort((a, b) => worth(b) - worth(a) || variety(a) - variety(b));
  if (best?.sureness !== POSSIBLE) return best;
  const doubt = `The preferences are in ${best.from.label}, although no heading there says "choice" or "rank".`;
  return { ...best, assumptions: [doubt, ...best.assumptions] };
}

/** The best candidate for the priorities: it must rank the known agents at the known objects. */
export function findPriorities(
  candidates: readonly Candidate[],
  preferences: RankingsUse,
  known: KnownNames,
): RankingsUse | undefined {
  const fits = (names: readonly string[], among: readonly string[]): boolean => {
    const space = new OpenNames(among);
    return names.filter((name) => space.knows(name)).length * 2 > Math.min(names.length, among.length);
  };
  const [best] = candidates
    .flatMap((candidate) => (isTabular(candidate) && readAs('object', candidate, known)) || [])
    .filter(({ names }) => fits(names.agents, known.agents) && fits(names.objects, known.objects))
    .filter(
      (ranked) =>
        leaning(ranked) < 5 &&
        (ranked.sureness > POSSIBLE ||
          isCalled(ranked.from, PRIORITIES) ||
          (ranked.shape?.kind === 'choices' && ranked.shape.columns.length > 1)),
    )
    .sort((a, b) => leaning(a) - leaning(b));
  if (!best) return besidePreferences(preferences, known);
  if (isCalled(best.from, PRIORITIES) || best.shape?.kind === 'choices' || best.shape?.kind === 'list')
    return best;
  const doubt = `The agents' wishes are in ${preferences.from.label}, and how the objects rank the agents is in ${best.from.label}.`;
  const either = preferences.shape?.kind === 'long' || preferences.shape?.kind === 'matrix';
  const assumption = `${doubt}${either ? ' If it is the other way round, swap the two files.' : ''}`;
  return { ...best, assumptions: [assumption, ...best.assumptions] };
}

/** A long table may have a second column of numbers: `agent, object, rank, priority`. */
function besidePreferences({ from, shape }: RankingsUse, known: KnownNames): RankingsUse | undefined {
  if (shape?.kind !== 'long') return undefined;
  const column = from.sheet!.columns.find(
    (other) => other !== shape.measure && isNumeric(other) && namesMeasure(other.heading),
  );
  const ranked = column && readAs('object', from, known, { columns: [labelOf(column)] });
  const assumption = `The column ${shown(column?.heading ?? '')} says how each object ranks the agent.`;
  return ranked && { ...ranked, assumptions: [assumption, ...ranked.assumptions] };
}

function readAs(
  key: Noun,
  from: Candidate,
  known: KnownNames,
  given: ReadOptions = {},
): RankingsUse | undefined {
  const found = onTrial(
    known,
    (reading) => from.sheet && findLayout(openSheet(from.file, reading, key, 'rankings'), reading, key),
    given,
  );
  const shape = found.content;
  const sureness = from.sheet ? surenessOf(from, shape, known) : CERTAIN;
  if (sureness === NONE) return undefined;
  const numeric = shape?.kind === 'long' || shape?.kind === 'matrix';
  const guess = numeric && !shape.direction && isTabular(from) ? guessDirection(from, shape, key) : undefined;
  const { content, options, assumptions, names } = onTrial(
    known,
    (reading) => rankingsIn(from.file, reading, key),
    { ...found.options, ...(guess && { as: guess.as }) },
    [...found.assumptions, ...(guess ? [guess.assumption] : [])],
  );
  const held = content ? namesIn(content, names, key) : names;
  return { from, options, assumptions, layout: content?.layout, shape, content, names: held, sureness };
}

function namesIn({ keys, item }: Rankings, { agents, objects }: KnownNames, key: Noun): KnownNames {
  const pick = (ids: Int32Array, names: readonly string[]): string[] =>
    Array.from(new Set(ids), (id) => names[id]);
  return key === 'agent'
    ? { agents: pick(keys, agents), objects: pick(item, objects) }
    : { agents: pick(item, agents), objects: pick(keys, objects) };
}

function surenessOf(from: Candidate, shape: Layout | undefined, known: KnownNames): number {
  const sheet = from.sheet!;
  const named = isCalled(from, WISHES) || isCalled(from, PRIORITIES);
  const objects = new OpenNames(known.objects);
  switch (shape?.kind) {
    case undefined:
      return sheet.columns.some(({ heading }) => parseNumbered(heading)?.choice) ? LIKELY : NONE;
    case 'choices':
      if (shape.columns.every(({ heading }) => parseNumbered(heading))) return CERTAIN;
      return named || sheet.time ? LIKELY : POSSIBLE;
    case 'list':
      return named || sheet.time || shape.column.sample.some((text) => /;$|>/.test(text)) ? CERTAIN : LIKELY;
    case 'long':
      return distinctIn(sheet, shape.agent) < sheet.rows.length ? LIKELY : POSSIBLE;
    case 'matrix': {
      if (shape.source !== 'matrix') return CERTAIN;
      if (shape.names.some((name) => objects.knows(name))) return LIKELY;
      return shape.columns.length < 2 ? NONE : shape.columns.some(describesAPerson) ? POSSIBLE : LIKELY;
    }
  }
}

function describesAPerson({ heading, words }: Column): boolean {
  return namesMeasure(heading) || words.some((word) => ABOUT_A_PERSON.test(word));
}

/** Above 0 for what looks like the agents' wishes, and below 0 for what looks like priorities. */
function leaning({ from, shape }: RankingsUse): number {
  const { sheet, words } = from;
  const called = (noun: Noun): boolean => NOUNS[noun].occurIn(words);
  let lean = isCalled(from, PRIORITIES) ? -8 : 0;
  // `project_preference` is what the projects prefer, unless it stands alone.
  if (isCalled(from, WISHES)) lean += called('agent') ? 6 : called('object') ? -1 : 3;
  else if (called('agent') !== called('object')) lean += called('agent') ? 1 : -1;
  if (sheet?.time) lean += 8;
  if (!sheet || !shape) return lean;
  if (shape.kind === 'choices' || shape.kind === 'list') {
    const [first] = sheet.columns;
    return lean + (isIdHeading(first, 'agent') ? 6 : isIdHeading(first, 'object') ? -6 : 0);
  }
  if (shape.kind === 'long') {
    if (shape.measure.words.some((word) => PRIORITIES.test(word))) lean -= 4;
    if (shape.object.index < shape.agent.index) lean -= 1;
  }
  const ranksBy = (key: Noun): number => Number(countUp(numberLists(sheet, shape, key)));
  return lean + 2 * (ranksBy('agent') - ranksBy('object'));
}

/** People give few levels, and scores that an office works out have many. */
function variety({ from: { file } }: RankingsUse): number {
  return file.kind === 'table' ? file.texts.length : file.item.length;
}
