/** What a letter says of each choice. A cause is given only where the result itself bears it out. */
import { memo } from '../../data/memo.js';
import { NOTHING, classOf } from '../../engine/model/problem.js';
import { bindingQuotas } from '../../engine/model/quota-ranking.js';
import { isMember } from '../../engine/model/seats.js';
import { clashesOf } from '../../engine/placing/clashes.js';
import { mayClose } from '../../engine/placing/closing.js';
import { admissionsOf } from '../measures/admissions.js';
import { UNLISTED, choiceNumbers } from '../measures/choices.js';
import { isAssignment } from '../measures/holdings.js';
import { distanceOf, listsByGrade, openPoolOf, poolsOf } from '../measures/pools.js';
import type { OfficeWords } from '../sentences/office-words.js';
import { chanceOf, equalChance } from './chances.js';
import { Contests } from './contests.js';
import type { Contest } from './contests.js';
import { fixedPlacesOf, neededAt, shortfallAt } from './rule-reasons.js';
import { goesByPriority, ignoresPriorities } from './situation.js';
import type { Situation } from './situation.js';
import { sharesAt, standingAt } from './standing.js';
import type { Wish } from './standing.js';
import type { ChoiceStatement, LetterChoice } from './statements.js';

type Said = ChoiceStatement | false | undefined;

export class Choices {
  /** Whether the result is an assignment, and not odds. */
  readonly isOutcome: boolean;
  private readonly contests: Contests;
  private readonly waitingPlaces = new Map<number, Map<number, number>>();

  constructor(
    private readonly situation: Situation,
    private readonly words: OfficeWords,
  ) {
    const { allocation } = situation;
    this.isOutcome = !allocation.sample && isAssignment(allocation);
    this.contests = new Contests(situation, words);
  }

  at(agent: number, pair: number): LetterChoice {
    const { problem, allocation } = this.situation;
    const { start, rank } = problem.preferences;
    const wish = { agent, pair, object: problem.preferences.object[pair] };
    const { share, reach } = sharesAt(problem, allocation, agent, pair);
    const isMet = reach >= BigInt(problem.demand[agent]) * allocation.denominator;
    const result = share > 0n ? 'held' : isMet ? 'unneeded' : 'missed';
    const choice = choiceNumbers(problem)[pair];
    const said: Said[] = result === 'unneeded' ? [{ kind: 'unneeded' }] : this.reasons(wish);
    return {
      object: wish.object,
      rank: choice === UNLISTED ? undefined : choice + 1,
      tied:
        (pair > start[agent] && rank[pair - 1] === rank[pair]) ||
        (pair + 1 < start[agent + 1] && rank[pair + 1] === rank[pair]),
      result,
      chance: this.isOutcome ? undefined : { n: share, d: allocation.denominator },
      waitingPlace: result === 'missed' ? this.waitingPlace(wish) : undefined,
      statements: said.filter((each) => !!each),
    };
  }

  private reasons(wish: Wish): Said[] {
    const { problem, allocation, odds } = this.situation;
    const standing = standingAt(problem, allocation, wish.agent, wish.pair);
    switch (standing) {
      case 'closed': {
        // Odds that are rounded close it before the draw, and they know how many it had.
        const before = odds && !odds.closesByDraw ? shortfallAt(problem, odds, wish.object) : undefined;
        return [{ kind: 'closed', shortfall: before ?? shortfallAt(problem, allocation, wish.object)! }];
      }
      case 'sure':
        if (fixedPlacesOf(problem, allocation, wish.agent).includes(wish.object)) return [];
        return [
          ...this.priority(wish, false),
          this.isOutcome ? chanceOf(this.situation, wish) : { kind: 'sure' },
        ];
      case 'satisfied':
        return [...this.priority(wish, false), { kind: 'fallback' }];
      case 'waits':
        return this.whyShort(wish);
      default:
        return [{ kind: standing }];
    }
  }

  /** Each reserve, and then the open seats. */
  private whyShort(wish: Wish): Said[] {
    const { pools, capacity } = this.contests.view.problem;
    const hers = poolsOf(this.contests.view, wish.agent, wish.object);
    const open = openPoolOf(this.contests.view, wish.agent, wish.object);
    const reserves = hers.flatMap((pool): Said[] => {
      const reserve = pools?.[pool].reserve;
      if (!reserve) return [];
      const member = isMember(reserve, wish.agent);
      const rule: Said = { kind: 'reserve', name: reserve.name, seats: capacity[pool], member };
      return member ? [rule, ...this.inPool(wish, pool, [])] : [rule];
    });
    if (capacity[open] === 0 && reserves.length === 0) return [{ kind: 'no-seats' }];
    const priority = this.priority(wish, true);
    return [
      ...reserves,
      ...(capacity[open] > 0 ? this.inPool(wish, open, priority) : priority),
      chanceOf(this.situation, wish),
      equalChance(this.situation, wish),
    ];
  }

  /** What became of the seats, what `priority` she has, and how that compares. */
  private inPool(wish: Wish, pool: number, priority: Said[]): Said[] {
    const { problem, allocation, method } = this.situation;
    // The mean of many draws does not show what happens within one.
    if (!this.isOutcome && method.byOrder) return [this.onlyWhen(wish, pool), ...priority];
    if (allocation.sample) return priority;
    const contest = this.contests.at(pool);
    if (!contest)
      return [
        {
          kind: 'room',
          neededAt: this.isOutcome ? neededAt(problem, allocation, wish.agent, wish.pair) : [],
        },
      ];
    const { seats, groups, byLot, equals } = contest;
    const quota = problem.quotaOf[wish.object];
    const limit: Said = seats.of === 'quota' && { kind: 'limit', quota, seats: problem.quotaSeats[quota] };
    if (seats.count === 0) return [limit];
    const isTold = contest.levelOf && contest.orderly && (equals ? byLot : goesByPriority(method));
    if (isTold && groups.length === 0 && contest.levelOf!(wish.agent) > contest.last!.level)
      return [limit, { kind: 'outranked', seats, alone: true }, ...priority];
    const went: Said = isTold ? { kind: 'went', seats, groups, byLot, equals } : { kind: 'taken', seats };
    return [limit, went, ...priority, ...this.comparison(wish, contest, Boolean(isTold))];
  }

  private comparison({ agent, object }: Wish, contest: Contest, isTold: boolean): Said[] {
    const { problem, allocation, method } = this.situation;
    const { seats, last, lastNumbers, levelOf, groups, byLot, equals } = contest;
    if (!last) return [];
    const order = levelOf && !ignoresPriorities(method) ? levelOf(agent) - last.level : NaN;
    const amongEquals = order === 0 && !equals;
    const number = amongEquals ? lastNumbers?.ofEquals : lastNumbers?.ofAll;
    const hers = allocation.draw?.order?.numbers?.[agent];
    const lostByNumber = (method.mechanism === 'sd' || (isTold && byLot && !(order > 0))) && hers! > number!;
    const inLastGroup =
      isTold && groups.length > 0 && this.words.groupOf(agent, object)?.place === groups.at(-1)!.place;
    const distance = inLastGroup && distanceOf(problem, last.agent, object);
    return [
      distance && { kind: 'last-distance', seats, distance },
      order > 0 && !distance && { kind: 'outranked', seats, alone: false },
      amongEquals &&
        !lostByNumber &&
        !(byLot && inLastGroup && !groups.at(-1)!.order) && { kind: 'level', seats },
      order < 0 && { kind: 'passed-over', seats },
      lostByNumber && { kind: 'last-number', seats, number: number!, amongEquals },
    ];
  }

  private onlyWhen({ agent, object }: Wish, pool: number): Said {
    const { problem, method } = this.situation;
    if (method.mechanism === 'min-rank' && (problem.minimum || problem.demand[agent] > 1)) return undefined;
    const quota = memo(problem, 'binding quotas', () => bindingQuotas(problem))[object];
    return {
      kind: 'only-when',
      seats: this.contests.seatsOf(pool),
      takenBy: method.mechanism === 'da' ? 'priority' : method.mechanism === 'sd' ? 'turn' : 'anybody',
      quota: quota === NOTHING ? undefined : quota,
      closes: mayClose(problem, object),
      clashes: problem.demand[agent] > 1 && (clashesOf(problem)?.[object].length ?? 0) > 0,
    };
  }

  /** Her group by its name, her distance, and else, if she `isShort` of it, how many are ahead of her. */
  private priority({ agent, object }: Wish, isShort: boolean): Said[] {
    const { problem, method } = this.situation;
    if (ignoresPriorities(method)) return [];
    const { view } = this.contests;
    const open = openPoolOf(view, agent, object);
    const { groups, applicants } = admissionsOf(view.problem, view.allocation).at(open);
    const { who, order, isRest, place } = this.words.groupOf(agent, object)!;
    const others = isRest
      ? this.words
          .policyAt(object)
          .slice(0, place)
          .map((group) => group.who)
      : [];
    const hasNames = others.every((other) => other !== undefined);
    const distance = distanceOf(problem, agent, object);
    const { ahead, size } = groups.get(classOf(view.problem, agent, open))!;
    const isRanked = isShort && groups.size > 1 && !distance && (!who || !hasNames || order !== undefined);
    return [
      groups.size > 1 && who !== undefined && !isRest && { kind: 'group', who },
      groups.size > 1 && hasNames && others.length > 0 && { kind: 'no-group', others },
      distance && { kind: 'distance', distance },
      isRanked && { kind: 'ahead', applicants, ahead, level: size - 1 },
    ];
  }

  private waitingPlace({ agent, object }: Wish): number | undefined {
    const { problem, allocation } = this.situation;
    const list = allocation.draw?.order?.waitingLists[object];
    if (list && !this.waitingPlaces.has(object)) {
      const places = new Map<number, number>();
      for (const inGrade of listsByGrade(problem, list).values())
        inGrade.forEach((each, at) => places.set(each, at + 1));
      this.waitingPlaces.set(object, places);
    }
    return this.waitingPlaces.get(object)?.get(agent);
  }
}
