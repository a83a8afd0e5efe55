/** A table of yes and no about pairs, which says who may have what, or who may not. */
import { eligibilityIn, holdsYesOrNo } from '../../data/readers/eligibility.js';
import { listed, shown } from '../../data/issues.js';
import { cleanName } from '../../data/match.js';
import { OpenNames } from '../../data/open-names.js';
import { sameRows } from '../../data/options.js';
import { distinctCells } from '../../data/sheet/column-values.js';
import { knownShare } from '../../data/sheet/columns.js';
import { isIdHeading } from '../../data/sheet/id-column.js';
import type { Column } from '../../data/sheet/sheet.js';
import { isNumeric, labelOf } from '../../data/sheet/sheet.js';
import { yesOrNo } from '../../data/values/levels.js';
import { quote } from '../../engine/names.js';
import { isCalled, isTabular } from './candidate.js';
import type { Candidate, TableUse, Tabular } from './candidate.js';
import type { KnownNames } from './known-names.js';
import { NOT_NEEDED } from './questions.js';
import type { Question } from './questions.js';
import type { RankingsUse } from './rankings.js';
import { onTrial } from './trial.js';

const ALLOWS =
  /^(?:el[ei]gib|allow|qualif|permit|compatib|suitab|approved|admissib|zulass|zugelassen|erlaubt|autoris|prerequisite|voraussetz)/;
const FORBIDS =
  /^(?:conflict|forbid|exclu|ineligib|unavailab|veto|block|banned|disallow|incompatib|ausschl|interdit)/;
/** Beside a table of wishes, these say who may have what. Alone, they are the wishes. */
const ABLE = /^(?:availab|disponib|verfugbar|skills?$|can$)/;
const NOT = /^(?:not?|non|nicht|pas|cannot)$/;
const BOUNDS = new Map(
  Object.entries({
    min: '>=',
    minimum: '>=',
    from: '>=',
    von: '>=',
    max: '<=',
    maximum: '<=',
    to: '<=',
    bis: '<=',
  }),
);

/** Whether its name or a heading says that it is about who may have what. */
export function isCalledEligibility(candidate: Candidate): boolean {
  return wordsAbout(candidate).some((words) => words.some((word) => ALLOWS.test(word) || FORBIDS.test(word)));
}

/** Those of its name, and of each heading of a narrow table. */
function wordsAbout(candidate: Candidate): (readonly string[])[] {
  const columns = isTabular(candidate) && candidate.sheet.columns.length <= 3 ? candidate.sheet.columns : [];
  return [...columns.map(({ words }) => words).reverse(), candidate.words];
}

/** Whether a yes under these words allows a pair or forbids it, if they say. */
function allowsBy(words: readonly string[]): boolean | undefined {
  const forbids = words.some((word) => FORBIDS.test(word));
  if (!forbids && !words.some((word) => ALLOWS.test(word) || ABLE.test(word))) return undefined;
  return forbids === words.some((word) => NOT.test(word));
}

/** The table that reads as eligibility. It is asked about unless it is called so, or the opposite. */
export function findEligibility(
  candidates: readonly Tabular[],
  known: KnownNames,
): { use: TableUse; question?: Question } | undefined {
  const objects = new OpenNames([...known.objects, ...known.agents]);
  for (const from of candidates) {
    const { columns } = from.sheet;
    const across = columns.slice(1).filter(({ heading }) => objects.knows(heading));
    const values =
      across.length > 0
        ? across
        : columns
            .slice(2)
            .filter((each) => each.filled > 0 && !isIdHeading(each, 'object') && holdsYesOrNo(each));
    const isPlain = across.length > 1 || (columns.length === 3 && values.length === 1);
    if (!values.every(holdsYesOrNo) || isCalled(from, /^priorit/) || !(isPlain || isCalledEligibility(from)))
      continue;
    const use = onTrial(from, known, eligibilityIn);
    const { agents = [], listed: byObject = new Map() } = use.content ?? {};
    const knows = (ids: Iterable<number>, names: readonly string[]): boolean =>
      [...ids].some((id) => id < names.length);
    if (!knows(agents, known.agents) || !knows(byObject.keys(), known.objects)) continue;
    const opposite = {
      ...use,
      options: { ...use.options, scale: { accepted: noWords(from, values), refused: [] } },
    };
    const [may, mayNot] = ['who may have what', 'who may not have what'].map((what) => `it marks ${what}`);
    const owning = (each: TableUse, answer: string): TableUse => ({
      ...each,
      assumptions: [`In ${from.label}: It is taken that ${answer}, going by its words.`],
    });
    const allows = wordsAbout(from)
      .map(allowsBy)
      .find((each) => each !== undefined);
    if (allows !== undefined) return { use: allows ? owning(use, may) : owning(opposite, mayNot) };
    const answers = [
      { answer: may, uses: { eligibility: use } },
      { answer: mayNot, uses: { eligibility: opposite } },
      {
        answer: 'it marks who comes first',
        uses: { priorities: { ...use, options: priorityOptions(from, values) } },
      },
      NOT_NEEDED,
    ];
    return {
      use,
      question: { finding: `There is a yes or a no for each agent and object in ${from.label}.`, answers },
    };
  }
  return undefined;
}

function wordsIn({ sheet }: Tabular, columns: readonly Column[], meaning: boolean): string[] {
  return distinctCells(sheet, sheet.rows, columns).texts.filter(
    (text) => yesOrNo(cleanName(text)) === meaning,
  );
}

function noWords(from: Tabular, columns: readonly Column[]): string[][] {
  return [wordsIn(from, columns, false)].filter(({ length }) => length > 0);
}

function priorityOptions(from: Tabular, columns: readonly Column[]): TableUse['options'] {
  return { scale: { accepted: [wordsIn(from, columns, true)], refused: [] } };
}

/** The wishes may have a column that says whether each pair is allowed, or that names what each agent may not have. */
export function eligibilityBeside(
  { from, shape, ledger, options }: RankingsUse,
  known: KnownNames,
): TableUse | undefined {
  const objects = new OpenNames(known.objects);
  const isLong = shape?.kind === 'long';
  const column = from.sheet?.columns.find(
    (each) =>
      !ledger?.roles.has(each.index) &&
      each.filled > 0 &&
      (isLong
        ? holdsYesOrNo(each) && allowsBy(each.words) !== undefined
        : knownShare(each, objects) >= 0.5 && allowsBy(each.words) === false),
  );
  if (!column) return undefined;
  const allows = allowsBy(column.words);
  const assumption = `The column ${shown(labelOf(column))} of ${from.label} says who may${allows ? '' : ' not'} have what.`;
  const own = isLong
    ? { columns: [shape.agent, shape.object, column].map(labelOf) }
    : { ...sameRows(options), columns: [labelOf(column)] };
  const scale = allows
    ? undefined
    : { accepted: isLong ? noWords(from as Tabular, [column]) : [], refused: [] };
  return onTrial(from, known, eligibilityIn, { options: { ...own, scale }, assumptions: [assumption] });
}

/** `Min grade` and `Max grade` in the table of the objects may be advice or a rule, so they are only pointed out. */
export function boundsOnAgents(objects: TableUse | undefined, people: TableUse): TableUse | undefined {
  const bounds = (objects?.from.sheet?.columns ?? []).flatMap((bound) => {
    const comparison = bound.words.map((word) => BOUNDS.get(word)).find(Boolean);
    const own = people.from.sheet?.columns.find(
      (column) =>
        isNumeric(column) &&
        column.words.length === 1 &&
        !isIdHeading(column, 'agent') &&
        bound.words.includes(column.words[0]),
    );
    return comparison && own && isNumeric(bound)
      ? { bound, condition: `${quote(labelOf(own))} ${comparison} this.${quote(labelOf(bound))}` }
      : [];
  });
  if (!objects || bounds.length === 0) return undefined;
  const names = bounds.map((_, at) => `fit${at + 1}`);
  const lines = [
    ...bounds.map(({ condition }, at) => `class ${names[at]} where ${condition}`),
    `priorities { rest: ${names.join(' & ')} > none }`,
  ];
  const assumption = `Anybody may get what she chose, whatever its ${listed(bounds.map(({ bound }) => labelOf(bound)))} in ${objects.from.label}. To make that a rule, read ${people.from.label} with "agents from", and write: ${lines.join('; ')}`;
  return { from: objects.from, options: {}, assumptions: [assumption], line: '' };
}
