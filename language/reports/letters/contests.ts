/** Who holds some seats and who waits for them, read off the result. Each is worked out once, when first asked for. */
import { memo } from '../../data/memo.js';
import { groupBy } from '../../engine/algorithms/group-by.js';
import { objectTotals, shareOf } from '../../engine/model/allocation.js';
import { applicantsOf } from '../../engine/model/applicants.js';
import { INELIGIBLE, NOTHING, classOf, pairOf } from '../../engine/model/problem.js';
import { quotaClasses, whyNoSharedRanking } from '../../engine/model/quota-ranking.js';
import { isMember } from '../../engine/model/seats.js';
import { gradeOf } from '../../engine/pools/layout.js';
import { seatView } from '../../engine/pools/view.js';
import type { SeatView } from '../../engine/pools/view.js';
import type { NamedGroup, OfficeWords } from '../sentences/office-words.js';
import { fixedPlacesOf } from './rule-reasons.js';
import { goesByPriority } from './situation.js';
import type { Situation } from './situation.js';
import { standingAt } from './standing.js';
import type { Seats } from './statements.js';

interface Rival {
  readonly agent: number;
  /** Her priority class for these seats. */
  readonly level: number;
}

export interface Contest {
  readonly seats: Seats;
  /** Absent where the seats have no one ranking. */
  readonly levelOf?: (agent: number) => number;
  /** A holder of the lowest priority. Fixed places do not count, here or below. */
  readonly last?: Rival;
  /** Whether nobody waits whose priority is above hers. */
  readonly orderly: boolean;
  /** Whether all who hold or wait have her priority. */
  readonly equals: boolean;
  /** Whether chance decided among those of her priority. */
  readonly byLot: boolean;
  /** The holders' groups, best first. None, unless all have names. */
  readonly groups: readonly NamedGroup[];
  /** Where one lottery numbered the agents: the highest number of any holder, and of one with the last's priority. */
  readonly lastNumbers?: { readonly ofAll: number; readonly ofEquals: number };
}

export class Contests {
  /** Its objects are the pools, which the methods below take. */
  readonly view: SeatView;
  private readonly holders: number[][];
  private readonly totals: readonly bigint[];
  private readonly inQuota: ReadonlyMap<number, number[]>;
  private readonly known = new Map<number, Contest | undefined>();

  constructor(
    private readonly situation: Situation,
    private readonly words: OfficeWords,
  ) {
    this.view = seatView(situation.problem, situation.allocation);
    const { problem, allocation } = this.view;
    this.totals = objectTotals(allocation, problem.objects.length);
    this.inQuota = groupBy(problem.quotaOf.keys(), (pool) => problem.quotaOf[pool]);
    this.holders = problem.objects.map(() => []);
    for (let agent = 0; agent < problem.agents.length; agent++) {
      for (let entry = allocation.start[agent]; entry < allocation.start[agent + 1]; entry++)
        this.holders[allocation.object[entry]].push(agent);
    }
  }

  /** The contest for a pool's seats or, if it has room, for its quota's. There is none if that has room too. */
  at(pool: number): Contest | undefined {
    if (!this.known.has(pool)) this.known.set(pool, this.inPool(pool) ?? this.inQuotaOf(pool));
    return this.known.get(pool);
  }

  seatsOf(pool: number): Seats {
    const { capacity, pools = [] } = this.view.problem;
    const { object, grade, reserve } = pools[pool] ?? {};
    const isDivided = [pools[pool - 1], pools[pool + 1]].some(
      (next) => next && next.object === object && next.grade === grade,
    );
    const of = reserve ? 'reserve' : isDivided ? 'open' : 'object';
    return { of, reserve: reserve?.name, ...this.countOf([pool], capacity[pool]) };
  }

  private inPool(pool: number): Contest | undefined {
    const { problem, allocation } = this.view;
    if (this.totals[pool] < BigInt(problem.capacity[pool]) * allocation.denominator) return undefined;
    const levelOf = (agent: number): number => classOf(problem, agent, pool);
    const holders = this.contenders(pool).map((agent) => ({ agent, level: levelOf(agent) }));
    const groups = this.groupsOf(holders, this.objectOf(pool));
    return { ...this.outcome(pool, holders, levelOf), seats: this.seatsOf(pool), levelOf, groups };
  }

  private inQuotaOf(pool: number): Contest | undefined {
    const { problem } = this.situation;
    const quota = this.view.problem.quotaOf[pool];
    if (quota === NOTHING) return undefined;
    const pools = this.inQuota.get(quota)!;
    if (this.totalOf(pools) < BigInt(problem.quotaSeats[quota]) * this.view.allocation.denominator)
      return undefined;
    const classes = memo(problem, 'shared classes', () => ({
      ofPair: problem.reserves || whyNoSharedRanking(problem) ? undefined : quotaClasses(problem),
    })).ofPair;
    const levelAt = (agent: number, at: number): number =>
      classes?.[pairOf(problem, agent, this.objectOf(at))] ?? INELIGIBLE;
    const holders = pools.flatMap((at) =>
      this.contenders(at).map((agent) => ({ agent, level: levelAt(agent, at) })),
    );
    const levelOf = (agent: number): number => levelAt(agent, pool);
    const isRanked = classes && holders.every(({ level }) => level < INELIGIBLE);
    const seats: Seats = { of: 'quota', ...this.countOf(pools, problem.quotaSeats[quota]) };
    return {
      ...this.outcome(pool, holders, levelOf),
      seats,
      levelOf: isRanked ? levelOf : undefined,
      groups: [],
    };
  }

  private outcome(
    pool: number,
    holders: readonly Rival[],
    levelOf: (agent: number) => number,
  ): Omit<Contest, 'seats' | 'groups'> {
    if (holders.length === 0) return { orderly: false, equals: false, byLot: false };
    const last = holders.reduce((worst, each) => (each.level > worst.level ? each : worst));
    const isLevel = ({ level }: Rival): boolean => level === last.level;
    const waiting = this.waiting(pool).map((agent) => ({ agent, level: levelOf(agent) }));
    const numbers = this.situation.allocation.draw?.order?.numbers;
    const highest = (rivals: readonly Rival[]): number =>
      rivals.reduce((most, { agent }) => Math.max(most, numbers![agent]), 0);
    const lastNumbers = numbers && { ofAll: highest(holders), ofEquals: highest(holders.filter(isLevel)) };
    return {
      last,
      orderly: waiting.every(({ level }) => level >= last.level),
      equals: holders.every(isLevel) && waiting.every(isLevel),
      byLot: this.lostByLot(waiting.filter(isLevel), pool, lastNumbers?.ofEquals),
      lastNumbers,
    };
  }

  private lostByLot(losers: readonly Rival[], pool: number, lastNumber = 0): boolean {
    const { method, allocation, odds = allocation } = this.situation;
    if (!method.byOrder) return losers.some(({ agent }) => shareOf(odds, agent, this.objectOf(pool)).n > 0n);
    if (losers.length === 0 || method.preordered || method.mechanism === 'min-rank') return false;
    const numbers = allocation.draw?.order?.numbers;
    return numbers ? losers.every(({ agent }) => numbers[agent] > lastNumber) : goesByPriority(method);
  }

  private groupsOf(holders: readonly Rival[], object: number): NamedGroup[] {
    const groups = new Map<number, NamedGroup>();
    for (const { agent } of holders) {
      const group = this.words.groupOf(agent, object);
      if (!group?.who) return [];
      groups.set(group.place, group);
    }
    return [...groups.values()].sort((a, b) => a.place - b.place);
  }

  /** For a reserve, only those of its class. */
  private waiting(pool: number): number[] {
    const { problem, allocation } = this.situation;
    const { object = pool, grade = 0, reserve } = this.view.problem.pools?.[pool] ?? {};
    return [...memo(problem, 'applicants', () => applicantsOf(problem))[object]].filter(
      (agent) =>
        gradeOf(problem, agent) === grade &&
        (!reserve || isMember(reserve, agent)) &&
        standingAt(problem, allocation, agent, pairOf(problem, agent, object)) === 'waits',
    );
  }

  /** The holders whose places were not fixed. */
  private contenders(pool: number): number[] {
    const { problem, allocation } = this.situation;
    const object = this.objectOf(pool);
    return this.holders[pool].filter((agent) => !fixedPlacesOf(problem, allocation, agent).includes(object));
  }

  /** Fixed places, and those kept from an earlier round, can be more than the stated seats. */
  private countOf(pools: readonly number[], stated: number): Pick<Seats, 'count' | 'fixed'> {
    return {
      count: Math.max(stated, Number(this.totalOf(pools) / this.view.allocation.denominator)),
      fixed: pools.reduce((sum, pool) => sum + this.holders[pool].length - this.contenders(pool).length, 0),
    };
  }

  private totalOf(pools: readonly number[]): bigint {
    return pools.reduce((sum, pool) => sum + this.totals[pool], 0n);
  }

  private objectOf(pool: number): number {
    return this.view.problem.pools?.[pool].object ?? pool;
  }
}
