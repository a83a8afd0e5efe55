/**
 * Works out what each of some files is for. Headings and the files' names point to the preferences, and every
 * other table must then share its names with them. A sure guess is noted as an assumption. Where two readings are
 * plausible, or a table that could matter is left over, there is a question.
 */
import { rulesIn } from '../../account/priority-rules.js';
import type { PriorityRule } from '../../account/types.js';
import { listed } from '../../data/issues.js';
import { chosenColumns } from '../../data/sheet/columns.js';
import { labelOf } from '../../data/sheet/sheet.js';
import type { Rankings } from '../../data/types.js';
import { candidatesIn, isTabular, splitAtSpaces } from './candidate.js';
import type { Candidate, GivenFile, TableUse, Tabular } from './candidate.js';
import { boundsOnAgents, eligibilityBeside, findEligibility, isCalledEligibility } from './eligibility.js';
import { NOTHING_KNOWN } from './known-names.js';
import { leftOverQuestions } from './left-over.js';
import { findDemands, findOrder, findOwners, findRoster, findWeights } from './people.js';
import { holdsAnswers, holdsOdds, holdsOnlyPairs } from './people.js';
import type { PriorityOrder } from './people.js';
import { withPeriods } from './periods.js';
import { findClashes, findFixed, findMinimums, findTogether, isCalledFixed } from './placing.js';
import { withOwnQuestions } from './questions.js';
import type { Question, Role, Uses } from './questions.js';
import { findPreferences, findPriorities, listsAgents } from './rankings.js';
import type { RankingsUse } from './rankings.js';
import { givesCapacities, holdsSeats, seatedNames } from './seat-columns.js';
import { findQuotas, findSeats, seatsBeside, seatsInRow } from './seats.js';
import { findDistances } from './distances.js';
import { findGradedSeats } from './grades.js';

export type { GivenFile, PriorityOrder, Question, Role, TableUse };

export interface Recognition {
  /** By the likeliest answers. Empty where no table holds preferences. */
  readonly uses: Uses;
  readonly questions: readonly Question[];
  readonly objects: readonly string[];
  /** Whether any choices are tied. */
  readonly tied: boolean;
  /** Whether each agent ranks the objects of several periods, whose choices tie with each other, apart from `tied`. */
  readonly periods: boolean;
  readonly order?: PriorityOrder;
  readonly rules: readonly PriorityRule[];
  /** A sentence for each table that is not used. */
  readonly leftOut: readonly string[];
}

export function recognise(files: readonly GivenFile[]): Recognition {
  const { candidates, unreadable } = candidatesIn(files);
  const found = rolesOf(candidates) ?? rolesOf(candidates.map(splitAtSpaces));
  const asked = new Set(
    found?.questions.flatMap(({ answers }) =>
      answers.flatMap(({ uses }) => Object.values(uses).map((use) => use.from)),
    ),
  );
  const leftOut = [
    ...unreadable,
    ...(found?.unused ?? candidates).filter((each) => !asked.has(each)).map(described),
  ];
  return { uses: {}, questions: [], objects: [], tied: false, periods: false, rules: [], ...found, leftOut };
}

function rolesOf(
  candidates: readonly Candidate[],
): (Omit<Recognition, 'leftOut'> & { unused: Candidate[] }) | undefined {
  const tables = candidates.filter(isTabular);
  const preferences = preferencesAmong(candidates, tables);
  if (!preferences) return undefined;
  const taken = new Set<Candidate | undefined>([preferences.from]);
  const free = (): Tabular[] => tables.filter((each) => !taken.has(each) && !holdsOdds(each));
  const ofObjects = (): Tabular[] => free().filter((each) => !listsAgents(each, preferences));

  const offered = offeredIn(preferences);
  const people = tables.filter((each) => each === preferences.from || listsAgents(each, preferences));
  const graded = findGradedSeats(ofObjects(), people, offered);
  taken.add(graded?.capacities.from);
  const distances = findDistances(free(), { agents: preferences.names.agents, objects: offered });
  taken.add(distances?.from);
  let seats = findSeats(ofObjects().filter(givesCapacities), offered);
  const first = { agents: preferences.names.agents, objects: seats?.names ?? offered };
  const eligibility = findEligibility(free(), first);
  taken.add(eligibility?.use.from);
  let quotas = findQuotas(ofObjects(), first);
  taken.add(quotas?.from === seats?.objects?.from ? undefined : quotas?.from);
  const priorities = findPriorities(
    free().filter((each) => each !== quotas?.from),
    preferences,
    first,
  );
  taken.add(priorities?.use.from);
  seats ??= findSeats(ofObjects(), offered);
  taken.add(seats?.objects?.from);
  const known = { agents: first.agents, objects: seats?.names ?? offered, roster: seats?.roster };
  quotas ??= findQuotas(ofObjects(), known);
  taken.add(quotas?.from);

  const answers = tables.filter((each) => each === preferences.from);
  const fixed = findFixed([...free(), ...answers], known, preferences);
  if (fixed && (holdsOnlyPairs(fixed.from as Tabular) || isCalledFixed(fixed.from))) taken.add(fixed.from);
  const owners = findOwners(free(), known);
  const lists = free().filter((each) => !holdsAnswers(each));
  const rosters = lists.filter((each) => each !== owners?.use.from || !holdsOnlyPairs(each));
  const roster = findRoster(graded ? graded.people : rosters, preferences);
  const everyone = { ...known, agents: roster?.names ?? known.agents };
  const demands = findDemands([...lists, ...answers], everyone, preferences);
  const weights = findWeights(
    [...lists, ...(preferences.shape?.kind === 'long' ? [] : answers)],
    everyone,
    preferences,
  );
  const order = priorities || !roster ? undefined : findOrder(roster.from);
  const rules = priorities
    ? []
    : offeredRules(
        roster ?? preferences,
        [preferences, demands, weights, fixed, owners?.use],
        known.objects,
        seats?.objects,
        graded?.heading,
      );

  const single: Uses = {
    agents: roster,
    objects: seats?.objects,
    preferences,
    priorities: priorities?.use,
    eligibility:
      eligibility?.use ??
      eligibilityBeside(preferences, known) ??
      boundsOnAgents(seats?.objects, roster ?? preferences),
    distances,
    capacities:
      graded?.capacities ??
      seats?.capacities ??
      seatsInRow([...answers, ...free()], known) ??
      seatsBeside(preferences, known),
    quotas,
    demands,
    weights,
    owners: owners?.use,
    fixed,
    minimums: findMinimums(seats?.objects, known),
    together: findTogether([roster, preferences], everyone),
    clashes: findClashes(seats?.objects, demands !== undefined),
  };
  const periods = graded ? undefined : withPeriods(single, preferences, tables);
  const uses = periods?.uses ?? single;
  const used = new Set([...Object.values(single), ...Object.values(uses)].map((use) => use?.from));
  const unused = candidates.filter((each) => !used.has(each));
  const asked = [
    priorities?.question,
    eligibility?.question,
    owners?.question,
    periods ? periods.question : graded ? undefined : seats?.question,
  ].flatMap((each) => each ?? []);
  return {
    uses,
    questions: withOwnQuestions(
      [...asked, ...leftOverQuestions(unused.filter(isTabular), uses, preferences, known)],
      uses,
    ),
    objects: periods?.objects ?? known.objects,
    periods: periods !== undefined,
    tied: preferences.content !== undefined && hasTies(preferences.content),
    order,
    rules,
    unused,
  };
}

/** Lists of seats help to recognise the wishes, unless they turn out to be about those who wish. */
function preferencesAmong(
  candidates: readonly Candidate[],
  tables: readonly Tabular[],
): RankingsUse | undefined {
  const possible = candidates.filter((each) => !isTabular(each) || !(holdsSeats(each) || holdsOdds(each)));
  const ranking = possible.filter((each) => !isCalledEligibility(each));
  const unlikely = candidates.filter(
    (each) => !ranking.includes(each) && !(isTabular(each) && holdsOdds(each)),
  );
  const among = (seated: readonly Tabular[]): RankingsUse | undefined =>
    findPreferences(ranking, { agents: [], objects: seatedNames(seated) }) ??
    findPreferences(unlikely, NOTHING_KNOWN, true);
  const found = among(tables);
  if (found?.shape?.kind !== 'long' || !tables.some(givesCapacities)) return found;
  const unaided = among([]);
  if (
    unaided?.from !== found.from ||
    unaided.shape?.kind !== 'long' ||
    unaided.shape.agent === found.shape.agent
  )
    return found;
  return found.countsUp && !unaided.countsUp
    ? found
    : among(tables.filter((each) => !listsAgents(each, unaided)));
}

/** A file of wishes can serve as the roster, if it has a row for each agent. */
function offeredRules(
  { from }: TableUse,
  uses: readonly [RankingsUse, ...(TableUse | undefined)[]],
  objects: readonly string[],
  places?: TableUse,
  grades?: string,
): PriorityRule[] {
  const { shape } = uses[0];
  const byAgent = shape?.kind !== 'long' && (shape?.kind !== 'matrix' || shape.down === 'agent');
  if (!from.sheet || (from === uses[0].from && !byAgent)) return [];
  const spent = uses.flatMap((use) =>
    use?.from !== from
      ? []
      : use.ledger
        ? [...use.ledger.roles.keys()]
        : (chosenColumns(from.sheet!, use.options) ?? []).map(({ index }) => index),
  );
  spent.push(...from.sheet.columns.flatMap(({ heading, index }) => (heading === grades ? index : [])));
  return rulesIn({ people: from.sheet, spent: new Set(spent), objects, places: places?.from.sheet });
}

function offeredIn({ from: { file }, shape, names }: RankingsUse): readonly string[] {
  if (file.kind === 'preflib') return file.alternatives;
  return shape?.kind === 'matrix' && shape.down === 'agent' ? shape.names : names.objects;
}

function described({ label, sheet }: Candidate): string {
  return sheet
    ? `${label}, with the columns ${listed(sheet.columns.map(labelOf))}.`
    : `${label}, a PrefLib file.`;
}

function hasTies({ start, rank }: Rankings): boolean {
  return start.some((end, at) => at > 0 && end > start[at - 1] && rank[end - 1] < end - start[at - 1] - 1);
}
