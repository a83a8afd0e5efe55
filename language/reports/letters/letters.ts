/** The letters about one result. After the first, each costs about as much as her own list. */
import { groupBy } from '../../engine/algorithms/group-by.js';
import { sharesOf } from '../../engine/model/allocation.js';
import type { Move } from '../../engine/model/allocation.js';
import { NOTHING, OWNER, classOf, pairOf } from '../../engine/model/problem.js';
import { splitGroups } from '../../engine/placing/groups.js';
import type { Ratio } from '../../engine/ratio.js';
import { holdingsOf } from '../measures/holdings.js';
import { reservedFor } from '../measures/pools.js';
import { OfficeWords } from '../sentences/office-words.js';
import { Choices } from './choices.js';
import { fixedPlacesOf } from './rule-reasons.js';
import { ignoresPriorities } from './situation.js';
import type { Situation } from './situation.js';
import type { Letter, LetterChoice, Place, Statement } from './statements.js';

type Said = Statement | false | undefined;

export class Letters {
  readonly words: OfficeWords;
  private readonly choices: Choices;
  private readonly moves: ReadonlyMap<number, Move[]>;
  private readonly declined: ReadonlySet<string>;
  private readonly earlier?: ReadonlySet<string>;
  /** Each agent's group of `together`, by its number. */
  private readonly groupOf = new Map<number, number>();
  private readonly parted: ReadonlySet<number>;

  constructor(readonly situation: Situation) {
    const { problem, terms, allocation, method } = situation;
    this.words = new OfficeWords(problem, terms);
    this.choices = new Choices(situation, this.words);
    this.moves = groupBy(allocation.draw?.offers?.moves ?? [], ({ agent }) => agent);
    this.declined = new Set(allocation.draw?.offers?.declined);
    this.earlier = method.earlier && new Set(method.earlier);
    this.parted = new Set(splitGroups(problem, { ...allocation, unequalGroups: undefined }));
    problem.together?.forEach((members, group) => members.forEach((agent) => this.groupOf.set(agent, group)));
  }

  /** Whether they are about an assignment, and not odds. */
  get isOutcome(): boolean {
    return this.choices.isOutcome;
  }

  to(agent: number): Letter {
    const { problem, allocation, method } = this.situation;
    if (this.declined.has(problem.agents[agent]))
      return { agent, opening: [{ kind: 'declined' }], choices: [], closing: [] };
    const { start } = problem.preferences;
    const choices = [];
    for (let pair = start[agent]; pair < start[agent + 1]; pair++) choices.push(this.choices.at(agent, pair));
    const waits = choices.some(({ waitingPlace }) => waitingPlace);
    const hasReserves = choices.some(({ statements }) => statements.some(({ kind }) => kind === 'reserve'));
    const fixed = fixedPlacesOf(problem, allocation, agent);
    const isInLottery = !this.earlier && choices.length > 0 && fixed.length < problem.demand[agent];
    const comesLast =
      method.mechanism === 'min-rank' ||
      (!ignoresPriorities(method) && allocation.draw?.order?.byPriority !== false);
    const opening: Said[] = [
      ...(this.isOutcome ? this.outcome(agent, choices) : this.odds(agent)),
      ...fixed.map((object): Said => ({ kind: 'fixed', object })),
      problem.unanswered?.[agent] === 1
        ? { kind: 'unanswered', comesLast }
        : choices.length === 0 && { kind: 'no-choices' },
      ...(isInLottery ? this.lottery(agent) : []),
    ];
    const closing: Said[] = [
      this.policy(choices),
      isInLottery && problem.weight && { kind: 'weight', weight: problem.weight[agent] },
      waits && this.earlier?.has(problem.agents[agent]) === false && { kind: 'late' },
      waits && { kind: 'list-order', byPriority: allocation.draw!.order!.byPriority, hasReserves },
    ];
    return {
      agent,
      opening: opening.filter((each) => !!each),
      choices,
      closing: closing.filter((each) => !!each),
    };
  }

  private outcome(agent: number, choices: readonly LetterChoice[]): Said[] {
    const { problem, allocation } = this.situation;
    const places = holdingsOf(problem, allocation, agent).map(({ object }): Place => {
      const { rank, tied = false } = choices.find((choice) => choice.object === object) ?? {};
      return { object, rank, tied };
    });
    const round = allocation.draw?.offers?.round;
    const ends = (end: 'from' | 'to'): number[] =>
      (this.moves.get(agent) ?? []).map((move) => move[end]).filter((object) => object !== NOTHING);
    const reserve = reservedFor(problem, allocation, agent);
    const owned = round ? [] : places.filter(({ object }) => classOf(problem, agent, object) === OWNER);
    return [
      { kind: 'places', places },
      reserve !== undefined && { kind: 'reserved', reserve },
      ...owned.map(({ object }): Said => ({ kind: 'kept', object })),
      round !== undefined && {
        kind: 'round',
        number: round,
        gained: ends('to'),
        left: ends('from'),
        keeps: places.length > 0,
      },
      problem.demand[agent] > Math.max(places.length, 1) && { kind: 'demand', demand: problem.demand[agent] },
    ];
  }

  private odds(agent: number): Said[] {
    const { problem, allocation } = this.situation;
    const [shares, demand, d] = [sharesOf(allocation, agent), problem.demand[agent], allocation.denominator];
    const total: Ratio = { n: shares.reduce((sum, { amount }) => sum + amount, 0n), d };
    const fixed = fixedPlacesOf(problem, allocation, agent);
    return [
      demand > 1
        ? { kind: 'demand', demand, expected: total }
        : { kind: 'unplaced', chance: { n: total.n < d ? d - total.n : 0n, d } },
      ...shares
        .filter(({ object }) => pairOf(problem, agent, object) < 0 && !fixed.includes(object))
        .map(({ object, amount }): Said => ({ kind: 'unlisted', object, chance: { n: amount, d } })),
    ];
  }

  private lottery(agent: number): Said[] {
    const { problem, allocation } = this.situation;
    const number = allocation.draw?.order?.numbers?.[agent];
    return [
      number !== undefined && { kind: 'number', number, of: problem.agents.length },
      allocation.draw && this.together(agent),
    ];
  }

  private policy(choices: readonly LetterChoice[]): Said {
    const [groups = [], ...others] = choices.map(({ object }) => this.words.policyAt(object));
    const isTold =
      groups.length > 1 && groups.every(({ who }) => who) && others.every((each) => each === groups);
    return isTold && !ignoresPriorities(this.situation.method) && { kind: 'policy', groups };
  }

  private together(agent: number): Said {
    const { problem, allocation } = this.situation;
    const group = this.groupOf.get(agent);
    if (group === undefined) return undefined;
    const members = problem.together![group];
    const outcome = !this.parted.has(group)
      ? 'same'
      : allocation.unequalGroups?.includes(group)
        ? 'unequal'
        : 'split';
    return { kind: 'together', others: members.length - 1, outcome };
  }
}
