import { groupBy } from '../algorithms/group-by.js';
import { IntList } from '../algorithms/int-list.js';
import { FIRST_CLASS, INELIGIBLE, NOTHING, OWNER, classUnder, pairOf } from './problem.js';
import type { ClassTable, EveryField, Ownership, Preferences, Priority, Problem } from './problem.js';
import { countsAcrossPools } from './seats.js';
import type { Grades, Pool, Reserves } from './seats.js';
import { spell } from '../names.js';
import { Refusal } from '../refusal.js';
import { withUnansweredLast } from './unanswered.js';

/** Ids in tie classes, best first. */
export type Ranking = readonly (readonly number[])[];

export interface Quota {
  readonly objects: readonly number[];
  readonly seats: number;
  /** Whose limit it is. Only reports read it, and the problem does not keep it. */
  readonly name?: string;
}

/** What a problem is made from. The caller has checked it. */
export interface ProblemParts {
  readonly agents: readonly string[];
  readonly objects: readonly string[];
  readonly preferences: Preferences;
  readonly priorities?: readonly Priority[];
  readonly capacity?: ArrayLike<number>;
  readonly demand?: ArrayLike<number>;
  readonly weight?: ArrayLike<number>;
  readonly quotas?: readonly Quota[];
  readonly owners?: readonly Ownership[];
  readonly unanswered?: Uint8Array;
  readonly fixed?: readonly Ownership[];
  readonly minimum?: ArrayLike<number>;
  readonly clashes?: Problem['clashes'];
  readonly together?: Problem['together'];
  readonly grades?: Grades;
  readonly reserves?: Reserves;
  readonly pools?: readonly Pool[];
  readonly choiceOf?: Int32Array;
  readonly rowOrder?: Problem['rowOrder'];
}

export const EMPTY_TABLE: ClassTable = { agents: new Int32Array(0), classes: new Int32Array(0) };
export const EVERYBODY_TIED: Priority = { own: EMPTY_TABLE, shared: EMPTY_TABLE, otherwise: FIRST_CLASS };

/** Fills in the defaults, puts owners first at what they own, and puts that on their lists. */
export function buildProblem(parts: ProblemParts): Problem {
  const { agents, objects, owners = [], quotas = [] } = parts;
  const unanswered = parts.unanswered?.includes(1) ? parts.unanswered : undefined;
  const stated = parts.priorities ?? objects.map(() => EVERYBODY_TIED);
  const priorities = withOwnersFirst(unanswered ? withUnansweredLast(stated, unanswered) : stated, owners);
  const preferences = withOwnedListed(parts.preferences, owners);
  const weight = Int32Array.from(parts.weight ?? []);
  const quotaOf = new Int32Array(objects.length).fill(NOTHING);
  quotas.forEach((quota, index) => quota.objects.forEach((object) => (quotaOf[object] = index)));
  return {
    agents,
    objects,
    capacity: parts.capacity ? Int32Array.from(parts.capacity) : new Int32Array(objects.length).fill(1),
    demand: parts.demand ? Int32Array.from(parts.demand) : new Int32Array(agents.length).fill(1),
    weight: weight.some((each) => each !== 1) ? weight : undefined,
    preferences,
    priorities,
    pairClass: pairClasses(preferences, priorities),
    quotaOf,
    quotaSeats: Int32Array.from(quotas, (quota) => quota.seats),
    owners,
    unanswered,
    fixed: parts.fixed?.length ? parts.fixed : undefined,
    ...minimumsOf(parts),
    clashes: parts.clashes?.length ? parts.clashes : undefined,
    together: parts.together?.length ? parts.together : undefined,
    grades: parts.grades,
    reserves: parts.reserves,
    pools: parts.pools,
    choiceOf: parts.choiceOf,
    rowOrder: parts.rowOrder ?? { agents: false, ties: false },
  } satisfies EveryField<Problem>;
}

function minimumsOf(parts: ProblemParts): EveryField<Pick<Problem, 'minimum' | 'staysOpen'>> {
  const minimum = Int32Array.from(parts.minimum ?? []);
  if (minimum.every((least) => least === 0)) return { minimum: undefined, staysOpen: undefined };
  const held = [...(parts.owners ?? []), ...(parts.fixed ?? [])].map(({ object }) => object);
  return { minimum, staysOpen: Uint8Array.from(countsAcrossPools(parts, held), Math.sign) };
}

/** What an agent says that her preferences are. */
export interface ReportedList {
  readonly agent: number;
  readonly ranking: Ranking;
}

/** The same problem with some agents' lists replaced. */
export function withReportedLists(problem: Problem, reports: readonly ReportedList[]): Problem {
  for (const report of reports) requireKnownClasses(problem, report);
  const reported = new Map(reports.map(({ agent, ranking }) => [agent, ranking]));
  const lists = new PreferencesBuilder();
  for (let agent = 0; agent < problem.agents.length; agent++) {
    const ranking = reported.get(agent);
    if (ranking) lists.addRanking(ranking);
    else lists.copyList(problem.preferences, agent);
    lists.endList();
  }
  const preferences = withOwnedListed(lists.finish(), problem.owners);
  return withPreferences(problem, preferences, pairClasses(preferences, problem.priorities));
}

function requireKnownClasses(problem: Problem, { agent, ranking }: ReportedList): void {
  const unknown = ranking
    .flat()
    .find((object) => problem.priorities[object].applicantsOnly && pairOf(problem, agent, object) < 0);
  if (unknown === undefined) return;
  throw new Refusal(
    'limit',
    `In a problem this large, ${spell(problem.objects[unknown])} ranks only those who list it, and ${spell(problem.agents[agent])} does not. Write her new list under preferences instead.`,
  );
}

/** The same problem with other lists. Every field that is copied here must hold whatever the lists are. */
export function withPreferences(problem: Problem, preferences: Preferences, pairClass: Int32Array): Problem {
  return {
    preferences,
    pairClass,
    agents: problem.agents,
    objects: problem.objects,
    capacity: problem.capacity,
    demand: problem.demand,
    weight: problem.weight,
    priorities: problem.priorities,
    quotaOf: problem.quotaOf,
    quotaSeats: problem.quotaSeats,
    owners: problem.owners,
    unanswered: problem.unanswered,
    fixed: problem.fixed,
    minimum: problem.minimum,
    staysOpen: problem.staysOpen,
    clashes: problem.clashes,
    together: problem.together,
    grades: problem.grades,
    reserves: problem.reserves,
    pools: problem.pools,
    choiceOf: problem.choiceOf,
    rowOrder: problem.rowOrder,
  } satisfies EveryField<Problem>;
}

/** Collects the agents' lists, one agent after another. */
export class PreferencesBuilder {
  private readonly start = new IntList();
  private readonly object: IntList;
  private readonly rank: IntList;
  private lastRank = -1;

  constructor(expectedPairs = 0) {
    this.object = new IntList(expectedPairs);
    this.rank = new IntList(expectedPairs);
    this.start.push(0);
  }

  get pairs(): number {
    return this.object.length;
  }

  /** Adds an object to the current list, below the one before it or tied with that. */
  add(object: number, tied: boolean): void {
    if (!tied || this.lastRank < 0) this.lastRank++;
    this.object.push(object);
    this.rank.push(this.lastRank);
  }

  addRanking(ranking: Ranking): void {
    for (const tie of ranking) tie.forEach((object, index) => this.add(object, index > 0));
  }

  copyList({ start, object, rank }: Preferences, agent: number): void {
    for (let pair = start[agent]; pair < start[agent + 1]; pair++) {
      this.add(object[pair], pair > start[agent] && rank[pair] === rank[pair - 1]);
    }
  }

  endList(): void {
    this.start.push(this.object.length);
    this.lastRank = -1;
  }

  finish(): Preferences {
    return { start: this.start.toArray(), object: this.object.toArray(), rank: this.rank.toArray() };
  }
}

export function preferencesFrom(rankings: readonly Ranking[]): Preferences {
  const lists = new PreferencesBuilder();
  for (const ranking of rankings) {
    lists.addRanking(ranking);
    lists.endList();
  }
  return lists.finish();
}

/** One object's priorities from its ranking of agents. Those it leaves out come last, or are ineligible. */
export function priorityFrom(ranking: Ranking, others: 'last' | 'ineligible' = 'last'): Priority {
  const classes = new Map<number, number>();
  ranking.forEach((tie, index) => tie.forEach((agent) => classes.set(agent, FIRST_CLASS + index)));
  const otherwise = others === 'last' ? FIRST_CLASS + ranking.length : INELIGIBLE;
  return { own: classTable(classes), shared: EMPTY_TABLE, otherwise };
}

export function classTable(classes: ReadonlyMap<number, number>): ClassTable {
  const agents = Int32Array.from(classes.keys()).sort();
  return { agents, classes: agents.map((agent) => classes.get(agent)!) };
}

function pairClasses({ start, object }: Preferences, priorities: readonly Priority[]): Int32Array {
  const pairClass = new Int32Array(object.length);
  // Agents come in ascending order, so each object's own table is read once, from front to back.
  const cursor = new Int32Array(priorities.length);
  const fallbacks = priorities.map((priority) => ({ ...priority, own: EMPTY_TABLE }));
  for (let agent = 0; agent + 1 < start.length; agent++) {
    for (let pair = start[agent]; pair < start[agent + 1]; pair++) {
      const { agents, classes } = priorities[object[pair]].own;
      let at = cursor[object[pair]];
      while (at < agents.length && agents[at] < agent) at++;
      cursor[object[pair]] = at;
      const listed = at < agents.length && agents[at] === agent;
      pairClass[pair] = listed ? classes[at] : classUnder(fallbacks[object[pair]], agent);
    }
  }
  return pairClass;
}

function withOwnersFirst(priorities: readonly Priority[], owners: readonly Ownership[]): readonly Priority[] {
  const byObject = groupBy(owners, ({ object }) => object);
  return priorities.map((priority, object) => {
    const tenants = byObject.get(object);
    if (!tenants) return priority;
    const classes = new Map<number, number>();
    priority.own.agents.forEach((agent, index) => classes.set(agent, priority.own.classes[index]));
    for (const { agent } of tenants) classes.set(agent, OWNER);
    return { ...priority, own: classTable(classes) };
  });
}

function withOwnedListed(preferences: Preferences, owners: readonly Ownership[]): Preferences {
  if (owners.length === 0) return preferences;
  const byAgent = groupBy(owners, ({ agent }) => agent);
  const lists = new PreferencesBuilder();
  for (let agent = 0; agent + 1 < preferences.start.length; agent++) {
    lists.copyList(preferences, agent);
    const listed = preferences.object.subarray(preferences.start[agent], preferences.start[agent + 1]);
    for (const { object } of byAgent.get(agent) ?? []) {
      if (!listed.includes(object)) lists.add(object, false);
    }
    lists.endList();
  }
  return lists.finish();
}
