/** The tables about the agents: the roster, their demands, their weights and what they own. */
import { OpenNames } from '../../data/open-names.js';
import { sameRows } from '../../data/options.js';
import type { ReadOptions } from '../../data/options.js';
import { sharesIn } from '../../data/readers/shares.js';
import { shown } from '../../data/issues.js';
import { knownShare } from '../../data/sheet/columns.js';
import { headedCounts } from '../../data/sheet/count-columns.js';
import { isIdHeading, isSerial } from '../../data/sheet/id-column.js';
import { partOf } from '../../data/sheet/samples.js';
import { distinctIn, isNumeric, labelOf } from '../../data/sheet/sheet.js';
import type { Column, Sheet } from '../../data/sheet/sheet.js';
import { DEMAND, GROUPS, NOUNS, SHARE, directionOf, namesMeasure } from '../../data/sheet/vocabulary.js';
import { parseNumbered } from '../../data/values/ordinals.js';
import { isCalled } from './candidate.js';
import type { Tabular, TableUse } from './candidate.js';
import type { RankingsUse } from './rankings.js';
import { namedIn, overlap, textsOf } from './known-names.js';
import type { KnownNames } from './known-names.js';
import { NOT_NEEDED } from './questions.js';
import type { Question } from './questions.js';
import { onTrial } from './trial.js';
import { rosterUse } from './rosters.js';

const OWNING = /^(?:owners?|owns|tenants?|current|existing|holders?|round|draw)$/;

export interface RosterUse extends TableUse {
  readonly from: Tabular;
  readonly names: readonly string[];
}

/** The table with a row for each of those who answered. Its id is the column that the answers share. */
export function findRoster(candidates: readonly Tabular[], preferences: RankingsUse): RosterUse | undefined {
  const spellings = waysToName(preferences);
  const [best] = candidates
    .flatMap((from) =>
      identifying(from.sheet).flatMap((id) => {
        const fit = Math.max(
          ...spellings.map((names) => partOf(names.slice(0, 200), namedIn(from.sheet, id))),
        );
        // Two columns of 1, 2, 3, … may agree by chance.
        const worth = fit - (isNumeric(id) ? 0.2 : 0) + (orderColumn(from.sheet) ? 0.02 : 0);
        const ofOthers =
          isNumeric(id) &&
          (NOUNS.object.occurIn(id.words) || GROUPS.occurIn(id.words)) &&
          !NOUNS.agent.occurIn(id.words) &&
          !preferences.from.sheet?.columns.some(({ heading }) => heading === id.heading);
        return fit >= 0.5 && !ofOthers ? { from, id, worth } : [];
      }),
    )
    .sort((a, b) => b.worth - a.worth || b.from.sheet.rows.length - a.from.sheet.rows.length);
  if (!best) return undefined;
  return { ...rosterUse(best.from, best.id, 'agent', preferences.names.agents), from: best.from };
}

/** The agents as the preferences name them, and as a form's other columns do. */
function waysToName({ from: { sheet }, names }: RankingsUse): (readonly string[])[] {
  const columns = sheet?.columns.filter((column) => isIdHeading(column, 'agent') && !isSerial(sheet, column));
  return [names.agents, ...(columns ?? []).map((column) => textsOf(sheet!, column))];
}

function identifying(sheet: Sheet): Column[] {
  return sheet.columns.filter(
    (column, at) =>
      distinctIn(sheet, column) * 5 > sheet.rows.length * 3 &&
      (at === 0 || column.holds === 'text' || isIdHeading(column, 'agent')),
  );
}

/** A roster's one column that is headed as a rank, a score or a priority. */
function orderColumn({ columns }: Sheet): Column | undefined {
  const [column, other] = columns.filter(
    (each) =>
      isNumeric(each) &&
      !isHeadedAsWeight(each) &&
      namesMeasure(each.heading) &&
      each.words.some((word) => directionOf(word) || word === 'priority'),
  );
  return other ? undefined : column;
}

export interface PriorityOrder {
  readonly column: string;
  readonly descending: boolean;
  readonly assumption: string;
}

/** One order of priority for all the objects, where the roster gives one. */
export function findOrder({ sheet, label }: Tabular): PriorityOrder | undefined {
  const column = orderColumn(sheet);
  if (!column) return undefined;
  const descending = directionOf(column.heading) === 'scores';
  const [end, change] = descending ? ['highest', 'remove'] : ['lowest', 'add'];
  const assumption = `Whoever has the ${end} ${shown(column.heading)} in ${label} comes first everywhere. To turn that round, ${change} the word "descending" after the column's name.`;
  return { column: labelOf(column), descending, assumption };
}

/** A column such as `Courses wanted`, in any table with a row for each agent. */
export function findDemands(
  candidates: readonly Tabular[],
  known: KnownNames,
  preferences: TableUse,
): TableUse | undefined {
  const objects = new OpenNames(known.objects);
  for (const from of candidates) {
    const { sheet } = from;
    const columns = headedCounts(sheet.columns, 'demand').filter(
      ({ words, heading }) =>
        !objects.knows(heading) &&
        !words.some((word) => /\d/.test(word)) &&
        (isCalled(from, /^demands?$/) ||
          words.some(asksHowMany) ||
          /^(?:num|nb|no\.? of|# |how many|max)/i.test(heading)) &&
        (DEMAND.occurIn(words) || isCalled(from, /^demands?$/)),
    );
    if (columns.length === 0 && from !== preferences.from && !isNumeric(sheet.columns[0]))
      columns.push(...sheet.columns.filter((each) => isNumeric(each) && /^capacity$/i.test(each.heading)));
    if (columns.length !== 1 || !namesAgents(sheet, known)) continue;
    const label = labelOf(columns[0]);
    const assumption = `The column ${shown(label)} of ${from.label} is how many objects each agent may get.`;
    return { from, options: optionsFor(from, preferences, label), assumptions: [assumption] };
  }
  return undefined;
}

/** A column such as `Weight` or `Lottery tickets`, in any table with a row for each agent. */
export function findWeights(
  candidates: readonly Tabular[],
  known: KnownNames,
  preferences: TableUse,
): TableUse | undefined {
  const objects = new OpenNames(known.objects);
  for (const from of candidates) {
    const { sheet } = from;
    const columns = headedCounts(sheet.columns, 'weight').filter(
      (column) =>
        !objects.knows(column.heading) && (isHeadedAsWeight(column) || isCalled(from, /^weights?$/)),
    );
    if (columns.length !== 1 || !namesAgents(sheet, known)) continue;
    const label = labelOf(columns[0]);
    const assumption = `The column ${shown(label)} of ${from.label} is how many times each agent counts in the lottery. If not, delete the line "weights from".`;
    return { from, options: optionsFor(from, preferences, label), assumptions: [assumption] };
  }
  return undefined;
}

/** `Tickets` alone may be how many she wants. */
function isHeadedAsWeight({ heading }: Column): boolean {
  return /^(?:weight(?:s|ing)?|(?:lottery|ballot|draw) (?:weights?|tickets|entries))$/i.test(heading);
}

/** A second statement on the file of wishes must see the same people. */
function optionsFor(from: Tabular, preferences: TableUse, column: string): ReadOptions {
  return { ...(from === preferences.from && sameRows(preferences.options)), columns: [column] };
}

function namesAgents(sheet: Sheet, { agents }: KnownNames): boolean {
  return identifying(sheet).some((id) => overlap(sheet, id, agents) >= 0.5);
}

function asksHowMany(word: string): boolean {
  return DEMAND.has(word) && !NOUNS.object.has(word) && !/^units?$/.test(word);
}

/** Who has what already: a draw's CSV, a list of tenants, or a roster's column such as `Current room`. */
export function findOwners(
  candidates: readonly Tabular[],
  known: KnownNames,
): { use: TableUse; question?: Question } | undefined {
  const objects = new OpenNames(known.objects);
  for (const from of candidates) {
    const { columns } = from.sheet;
    const pairs = holdsOnlyPairs(from) || isCalled(from, OWNING);
    const says = ({ words }: Column): boolean => words.some((word) => OWNING.test(word));
    const column = columns.find(
      (each) => knownShare(each, objects) >= 0.5 && NOUNS.object.occurIn(each.words) && (pairs || says(each)),
    );
    if (!column || holdsOdds(from)) continue;
    const options = columns.length > 2 ? { columns: [labelOf(column)] } : {};
    const trial = onTrial(from, known, (file, reading) => sharesIn(file, reading, 'owners'), { options });
    if (!trial.content?.entries.some(({ agent }) => agent < known.agents.length)) continue;
    const assumption = `Each agent already has the object under ${shown(labelOf(column))} in ${from.label}, and keeps it unless she gets one that she prefers. If not, delete the line "owners from".`;
    if (isOwnOutput(columns) || isCalled(from, OWNING) || says(column))
      return { use: { ...trial, layout: undefined, assumptions: [assumption, ...trial.assumptions] } };
    const answers = [
      {
        answer: 'each agent has that object already, and keeps it unless she gets a better one',
        uses: { owners: trial },
      },
      { answer: 'each agent gets that object, whatever she wishes', uses: { fixed: trial } },
      { answer: 'only those agents may have those objects', uses: { eligibility: trial } },
      NOT_NEEDED,
    ];
    return { use: trial, question: { finding: `Agents are paired with objects in ${from.label}.`, answers } };
  }
  return undefined;
}

/** Odds as Alloc writes them: `agent, object, share`. */
export function holdsOdds({ sheet: { columns } }: Tabular): boolean {
  return isOwnOutput(columns) && columns.some(({ words }) => SHARE.occurIn(words));
}

/** A table of who has what, which need not list everybody. */
export function holdsOnlyPairs({ sheet: { columns } }: Tabular): boolean {
  return isOwnOutput(columns) || columns.length === 2;
}

export function holdsAnswers({ sheet: { time, columns } }: Tabular): boolean {
  return time !== undefined || columns.some(({ heading }) => parseNumbered(heading)?.choice);
}

function isOwnOutput(columns: readonly Column[]): boolean {
  return ['agent', 'object'].every((word) => columns.some(({ heading }) => heading.toLowerCase() === word));
}
