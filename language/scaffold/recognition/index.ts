/**
 * Works out what each of some files is for. Headings and the files' names point to the preferences, and every
 * other table must then share its names with them. What the files leave open is noted as an assumption.
 */
import { listed } from '../../data/issues.js';
import { labelOf } from '../../data/sheet/sheet.js';
import type { Rankings } from '../../data/types.js';
import { candidatesIn, isTabular } from './candidate.js';
import type { Candidate, GivenFile, TableUse } from './candidate.js';
import {
  findDemands,
  findOrder,
  findOwners,
  findRoster,
  findWeights,
  holdsAnswers,
  holdsOdds,
  holdsOnlyPairs,
} from './people.js';
import type { PriorityOrder } from './people.js';
import { findPreferences, findPriorities } from './rankings.js';
import { rulesIn } from './rules.js';
import type { PriorityRule } from './rules.js';
import { findQuotas, findSeats, givesCapacities, holdsSeats, seatedNames } from './seats.js';

export type { GivenFile, PriorityOrder, PriorityRule, TableUse };
export type Role =
  | 'agents'
  | 'objects'
  | 'preferences'
  | 'priorities'
  | 'capacities'
  | 'quotas'
  | 'demands'
  | 'weights'
  | 'owners';

export interface Recognition {
  /** Empty where no table holds preferences. */
  readonly uses: Partial<Record<Role, TableUse>>;
  readonly objects: readonly string[];
  /** Whether any choices are tied. */
  readonly tied: boolean;
  readonly order?: PriorityOrder;
  readonly rules: readonly PriorityRule[];
  /** A sentence for each table that is not used. */
  readonly leftOut: readonly string[];
}

export function recognise(files: readonly GivenFile[]): Recognition {
  const { candidates, unreadable } = candidatesIn(files);
  const tables = candidates.filter(isTabular);
  const ranking = candidates.filter((each) => !isTabular(each) || !(holdsSeats(each) || holdsOdds(each)));
  const preferences = findPreferences(ranking, { agents: [], objects: seatedNames(tables) });
  if (!preferences)
    return {
      uses: {},
      objects: [],
      tied: false,
      rules: [],
      leftOut: [...unreadable, ...candidates.map(described)],
    };

  const taken = new Set<Candidate | undefined>([preferences.from]);
  const free = <Kind extends Candidate>(among: readonly Kind[]): Kind[] =>
    among.filter((each) => !taken.has(each));
  const { file } = preferences.from;
  const offered =
    file.kind === 'preflib'
      ? file.alternatives
      : preferences.shape?.kind === 'matrix' && preferences.shape.down === 'agent'
        ? preferences.shape.names
        : preferences.names.objects;
  const listing = free(tables).filter(givesCapacities);
  let seats = findSeats(listing, offered);
  const first = { agents: preferences.names.agents, objects: seats?.names ?? offered };
  const quotas = findQuotas(free(tables), first);
  const priorities = findPriorities(
    free(tables.filter((each) => !holdsOdds(each) && each !== quotas?.from)),
    preferences,
    first,
  );
  taken.add(priorities?.from).add(quotas?.from);
  seats ??= findSeats(free(tables), offered);
  taken.add(seats?.objects?.from);

  const known = { agents: first.agents, objects: seats?.names ?? offered };
  const owners = findOwners(free(tables), known);
  const lists = free(tables).filter((each) => !holdsOdds(each) && !holdsAnswers(each));
  const roster = findRoster(
    lists.filter((each) => each !== owners?.from || !holdsOnlyPairs(each)),
    preferences,
  );
  const everyone = { ...known, agents: roster?.names ?? known.agents };
  const demands = findDemands([...lists, ...tables.filter((each) => each === preferences.from)], everyone);
  const weights = findWeights(
    [...lists, ...tables.filter((each) => each === preferences.from && preferences.shape?.kind !== 'long')],
    everyone,
  );
  const order = priorities || !roster ? undefined : findOrder(roster.from);
  const people =
    roster?.from.sheet ?? (preferences.shape?.kind === 'long' ? undefined : preferences.from.sheet);
  const rules =
    people && !priorities
      ? rulesIn(people, known.objects, seats?.objects?.from.sheet, preferences.shape)
      : [];
  const spent = [order?.column, ...[demands, weights, owners].flatMap((use) => use?.options.columns ?? [])];

  const uses = {
    agents: roster,
    objects: seats?.objects,
    preferences,
    priorities,
    capacities: seats?.capacities,
    quotas,
    demands,
    weights,
    owners,
  };
  const used = new Set(Object.values(uses).map((use) => use?.from));
  return {
    uses,
    objects: known.objects,
    tied: preferences.content !== undefined && hasTies(preferences.content),
    order,
    rules: rules.filter(({ column }) => !spent.includes(column)),
    leftOut: [...unreadable, ...candidates.filter((each) => !used.has(each)).map(described)],
  };
}

function described({ label, sheet }: Candidate): string {
  return sheet
    ? `${label}, with the columns ${listed(sheet.columns.map(labelOf))}.`
    : `${label}, a PrefLib file.`;
}

function hasTies({ start, rank }: Rankings): boolean {
  return start.some((end, at) => at > 0 && end > start[at - 1] && rank[end - 1] < end - start[at - 1] - 1);
}
