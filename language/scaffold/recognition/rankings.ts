/** Which table holds the preferences, and which the priorities. */
import { attempt, isDataIssue, listed, shown } from '../../data/issues.js';
import { findLayout } from '../../data/layouts/find-layout.js';
import type { Layout, Long, Matrix } from '../../data/layouts/layout.js';
import type { ReadOptions } from '../../data/options.js';
import { periodsOf } from '../../data/periods/split.js';
import { rankingsIn } from '../../data/readers/rankings.js';
import { openSheet } from '../../data/sheet/open.js';
import { countUp } from '../../data/sheet/samples.js';
import { isNumeric, labelOf } from '../../data/sheet/sheet.js';
import type { Sheet } from '../../data/sheet/sheet.js';
import { directionOf, namesMeasure } from '../../data/sheet/vocabulary.js';
import type { Noun } from '../../data/sheet/vocabulary.js';
import type { DataIssue, Rankings } from '../../data/types.js';
import { isCalled, isTabular } from './candidate.js';
import type { Candidate, TableUse, Tabular } from './candidate.js';
import { numberLists, withDirection } from './direction.js';
import { NOTHING_KNOWN, mostlyShared, overlap } from './known-names.js';
import type { KnownNames } from './known-names.js';
import { answersFor } from './questions.js';
import type { Question } from './questions.js';
import {
  CERTAIN,
  LIKELY,
  NONE,
  POSSIBLE,
  PRIORITIES,
  WISHES,
  drawOnOneSet,
  leaning,
  surenessOf,
  variety,
} from './signs.js';
import { onTrial, readingOf } from './trial.js';

export interface RankingsUse extends TableUse {
  readonly shape?: Layout;
  /** Absent where an error stopped the reading. */
  readonly content?: Rankings;
  /** The names that it holds. */
  readonly names: KnownNames;
  readonly sureness: number;
  /** Whether its numbers go 1, 2, 3, … for each key. */
  readonly countsUp: boolean;
  /** Where it holds several rankings, of which the first was read: how to read them all. */
  readonly periods?: NonNullable<DataIssue['periods']> & { readonly options: ReadOptions };
}

/** The best candidate for the preferences. `unlikely` candidates seem to be about something else, and must be sure. */
export function findPreferences(
  candidates: readonly Candidate[],
  known: KnownNames,
  unlikely = false,
): RankingsUse | undefined {
  const worth = (ranked: RankingsUse): number =>
    Math.min(ranked.sureness, LIKELY) * 100 +
    leaning(ranked) +
    ranked.sureness * 2 -
    (ranked.content || ranked.sureness === CERTAIN ? 0 : 50);
  const read = candidates
    .flatMap((candidate) => readAs('agent', candidate, known) ?? [])
    .filter((each) => !unlikely || isPlain(each) || isCalled(each.from, WISHES))
    .sort((a, b) => worth(b) - worth(a) || variety(a) - variety(b));
  const [best] = read;
  const isWeak = best?.sureness === POSSIBLE || (unlikely && best !== undefined && !isPlain(best));
  if (!best || !isWeak || best.question) return best;
  const finding = `No heading in ${best.from.label} says "choice" or "rank", and no other table seems to hold the wishes.`;
  if (
    best.shape?.kind === 'choices' &&
    (drawOnOneSet(best.shape.columns) || mostlyShared(best.names.objects, known.objects))
  )
    return { ...best, assumptions: [`${finding} It is taken that they are there.`, ...best.assumptions] };
  const answer = `it holds the wishes of ${listed(best.names.agents.slice(0, 2))} and others for ${listed(best.names.objects.slice(0, 3))} and so on`;
  return { ...best, question: { finding, answers: [{ answer, options: best.options }] } };
}

/** Its headings, its ranks or its grid of words show a table to hold rankings, whatever else it has. */
function isPlain({ sureness, countsUp, shape, options }: RankingsUse): boolean {
  const isWordGrid = options.scale !== undefined && shape?.kind === 'matrix' && shape.columns.length > 2;
  return sureness === CERTAIN || countsUp || isWordGrid;
}

/** Another table of wishes for the same objects, or one that looks as much like wishes. */
export function rivalPreferences(
  from: Tabular,
  chosen: RankingsUse,
  known: KnownNames,
): RankingsUse | undefined {
  const rival = readAs('agent', from, { agents: [], objects: known.objects });
  if (!rival || rival.sureness < Math.min(chosen.sureness, LIKELY)) return undefined;
  const isLists = rival.shape?.kind === 'choices' || rival.shape?.kind === 'list';
  const alike =
    rival.sureness >= chosen.sureness &&
    (isLists || rival.countsUp || isCalled(from, WISHES) || chosen.sureness < LIKELY);
  return alike || mostlyShared(rival.names.objects, known.objects) ? rival : undefined;
}

/** Whether a table's rows are those who wish, and not what they wish for. */
export function listsAgents({ sheet }: Tabular, { names }: RankingsUse): boolean {
  const [first] = sheet.columns;
  return (
    overlap(sheet, first, names.agents) >= 0.5 &&
    overlap(sheet, first, names.objects) < 0.5 &&
    !isNumeric(first)
  );
}

/** The best candidate for the priorities: it must rank the known agents at the known objects. */
export function findPriorities(
  candidates: readonly Candidate[],
  preferences: RankingsUse,
  known: KnownNames,
): { use: RankingsUse; question?: Question } | undefined {
  const [best] = candidates
    .flatMap((candidate) => (isTabular(candidate) && readAs('object', candidate, known)) || [])
    .filter(
      ({ names }) => mostlyShared(names.agents, known.agents) && mostlyShared(names.objects, known.objects),
    )
    .filter(
      (ranked) =>
        (ranked.content !== undefined || isCalled(ranked.from, PRIORITIES)) &&
        leaning(ranked) < 5 &&
        (ranked.sureness > POSSIBLE ||
          isCalled(ranked.from, PRIORITIES) ||
          (ranked.shape?.kind === 'choices' && ranked.shape.columns.length > 1)),
    )
    .sort((a, b) => leaning(a) - leaning(b));
  const use = best ?? besidePreferences(preferences, known);
  if (
    !best ||
    isCalled(best.from, PRIORITIES) ||
    best.shape?.kind === 'choices' ||
    best.shape?.kind === 'list'
  )
    return use && { use };
  const sides = (wishes: RankingsUse, ranks: RankingsUse): string =>
    `the agents' wishes are in ${wishes.from.label}, and how the objects rank the agents is in ${ranks.from.label}`;
  const either = preferences.shape?.kind === 'long' || preferences.shape?.kind === 'matrix';
  const swapped = either && [readAs('agent', best.from, known), readAs('object', preferences.from, known)];
  if (swapped && swapped[0] && swapped[1] && leaning(preferences) - leaning(swapped[0]) < 2) {
    const answers = [
      [preferences, best],
      [swapped[0], swapped[1]],
    ].flatMap(([wishes, ranks]) =>
      answersFor(sides(wishes, ranks), 'preferences', wishes).flatMap((first) =>
        answersFor(first.answer, 'priorities', ranks).map(({ answer, uses }) => ({
          answer,
          uses: { ...first.uses, ...uses },
        })),
      ),
    );
    return {
      use: best,
      question: { finding: 'Two tables have a number for each agent and object.', answers },
    };
  }
  const assumption = `It is taken that ${sides(preferences, best)}.${either ? ' If it is the other way round, swap the two files.' : ''}`;
  return { use: { ...best, assumptions: [assumption, ...best.assumptions] } };
}

/** A long table may have a second column of numbers: `agent, object, rank, priority`. */
function besidePreferences({ from, shape }: RankingsUse, known: KnownNames): RankingsUse | undefined {
  if (shape?.kind !== 'long') return undefined;
  const column = from.sheet!.columns.find(
    (other) => other.index !== shape.measure.index && isNumeric(other) && namesMeasure(other.heading),
  );
  const ranked = column && readAs('object', from, known, { columns: [labelOf(column)] });
  const assumption = `The column ${shown(column?.heading ?? '')} says how each object ranks the agent.`;
  return ranked && { ...ranked, assumptions: [assumption, ...ranked.assumptions] };
}

export function readAs(
  key: Noun,
  from: Candidate,
  known: KnownNames,
  given: ReadOptions = {},
): RankingsUse | undefined {
  const layoutUnder = (options: ReadOptions): { sheet: Sheet; shape: Layout } | undefined => {
    const reading = readingOf(from, known, options);
    const found = attempt(() => {
      const whole = openSheet(from.file, reading, key, 'preferences');
      const sheet = options.periods ? periodsOf(whole, options.periods, reading)[0].sheet : whole;
      return { sheet, shape: findLayout(sheet, reading, key) };
    });
    return isDataIssue(found) ? undefined : found;
  };
  let periods: RankingsUse['periods'];
  const advise = (issue: DataIssue, options: ReadOptions): DataIssue | undefined => {
    periods ??= issue.periods && { ...issue.periods, options };
    if (issue.code === 'unknown-layout' && !isCalled(from, WISHES)) return undefined;
    const { sheet, shape } = (issue.code === 'ranks-or-scores' && layoutUnder(options)) || {};
    return isNumbers(shape) ? withDirection(issue, sheet!, shape, key, from.words) : bothSides(issue, key);
  };
  const trial = onTrial(from, known, (file, reading) => rankingsIn(file, reading, key), {
    options: given,
    advise,
  });
  const { content, names, options } = trial;
  const { sheet, shape } = layoutUnder(options) ?? {};
  const sureness = from.sheet && !given.periods ? surenessOf(from, shape, known) : CERTAIN;
  if (sureness === NONE) return undefined;
  const countsUp = isNumbers(shape) && countUp(numberLists(sheet!, shape, key));
  const held = content ? namesIn(content, names, key) : shape ? names : NOTHING_KNOWN;
  return { ...trial, layout: content?.layout, shape, names: held, sureness, countsUp, periods };
}

function isNumbers(shape: Layout | undefined): shape is Long | Matrix {
  return shape?.kind === 'long' || shape?.kind === 'matrix';
}

/** Of a long table's `Rank` and `Score`, the first is the agent's. The other is then taken for the object's. */
function bothSides(issue: DataIssue, key: Noun): DataIssue {
  const [first, second, third] = issue.remedies!;
  const directions = [first, second].map((remedy) => directionOf(remedy?.options.columns?.join() ?? ''));
  const isPlain =
    key === 'agent' && !third && first.options.columns?.length === 1 && directions.join() === 'ranks,scores';
  return isPlain ? { ...issue, remedies: [{ ...first, sure: true }, second] } : issue;
}

function namesIn({ keys, item }: Rankings, { agents, objects }: KnownNames, key: Noun): KnownNames {
  const pick = (ids: Int32Array, names: readonly string[]): string[] =>
    Array.from(new Set(ids), (id) => names[id]);
  return key === 'agent'
    ? { agents: pick(keys, agents), objects: pick(item, objects) }
    : { agents: pick(item, agents), objects: pick(keys, objects) };
}
