import type { Allocation, Cutoff } from '../../model/allocation.js';
import { FIRST_CLASS, INELIGIBLE, NOTHING, hasQuotas, weightOf } from '../../model/problem.js';
import type { Problem } from '../../model/problem.js';
import { soleClashes } from '../../placing/clashes.js';
import { approximate } from '../../ratio.js';
import type { Ratio } from '../../ratio.js';
import type { StepEvent } from '../../model/steps.js';
import { ClashUnits } from './clash-units.js';
import { Diners } from './diners.js';
import { groupBy } from '../../algorithms/group-by.js';
import type { Stepper } from './stepper.js';
import { Stocks } from './stocks.js';

/** How an agent with demand d eats: d times as fast (Heo 2014), or d times as long (Kojima 2009). */
export type Appetite = 'faster' | 'longer';

/** Those who leave their objects when a stock runs out, unless they have moved on since the moment `since`. */
interface Party {
  readonly agents: number[];
  readonly since: number;
}

/**
 * Probabilistic serial (Bogomolnaia and Moulin 2001): everyone eats her best object that has not run out.
 * She also moves on when its quota runs out, or when she has a whole unit of it or of its clash. A step lasts until someone
 * must move. Linear in the ranked pairs, plus a long multiplication for each object that a step adds eaters to.
 * An agent of weight w eats w times as fast, and so stops at time 1/w.
 *
 * Objects, quotas, whole units and the agents' time are all stocks, numbered with the objects first.
 */
export class SerialEating implements Stepper {
  private readonly stocks = new Stocks();
  private readonly diners: Diners;
  /** For each stock, the objects that close when it runs out. */
  private readonly closes: number[][] = [];
  /** For each object, everyone who has begun it. */
  private readonly eaters: number[][];
  private readonly closedAt: (Ratio | undefined)[];
  /** By stock: those who then have a whole unit, and those whose time is then up. */
  private readonly servings = new Map<number, Party>();
  private readonly deadlines = new Map<number, number[]>();
  /** The moment at which each agent began her object. */
  private readonly since: Int32Array;
  /** By rate: the present level, and the party that begins a unit now. */
  private readonly levelsNow = new Map<number, number>();
  private readonly servingsNow = new Map<number, Party>();
  private moment = 0;
  private duration = 1;
  private readonly clashUnits?: ClashUnits;
  private readonly isOpen = (object: number, agent: number): boolean =>
    this.closedAt[object] === undefined && !this.clashUnits?.isUsedUp(agent, object);

  constructor(
    private readonly problem: Problem,
    private readonly appetite: Appetite,
  ) {
    const agents = problem.agents.length;
    this.diners = new Diners(problem);
    this.eaters = problem.objects.map(() => []);
    this.closedAt = problem.objects.map(() => undefined);
    this.since = new Int32Array(agents);
    const clashOf = soleClashes(problem);
    this.clashUnits = clashOf && new ClashUnits(this.stocks, clashOf);
    this.stockObjects();
    this.setDeadlines();
    for (let agent = 0; agent < agents; agent++) this.begin(agent);
  }

  get finished(): boolean {
    return this.diners.count === 0;
  }

  get done(): number {
    return approximate(this.stocks.now) / this.duration;
  }

  step(events?: StepEvent[]): void {
    const [from, before] = [this.stocks.now, events && this.diners.eating.slice()];
    const closed: number[] = [];
    while (!this.advance(closed));
    const span = { from, until: this.stocks.now };
    before?.forEach((object, agent) => {
      if (object !== NOTHING) events?.push({ kind: 'eat', agent, object, span });
    });
    for (const object of closed) events?.push({ kind: 'exhaust', object, at: span.until });
  }

  holdings(): Allocation {
    return this.diners.holdings((agent) => this.levelNow(this.rateOf(agent)));
  }

  /** When each object ran out, where that alone explains the result: no quotas, and no priorities overridden. */
  cutoffs(denominator: bigint): (Cutoff | undefined)[] | undefined {
    const classes = hasQuotas(this.problem) ? undefined : soleClasses(this.problem);
    return classes?.map((priorityClass, object) => {
      const at = this.closedAt[object];
      return at && at.n < at.d ? { priorityClass, time: at.n * (denominator / at.d) } : undefined;
    });
  }

  private stockObjects(): void {
    const { capacity, quotaOf, quotaSeats } = this.problem;
    const members = Array.from(quotaSeats, (): number[] => []);
    quotaOf.forEach((quota, object) => members[quota]?.push(object));
    const stock = (seats: number, objects: number[]): void => {
      this.closes[this.stocks.add(seats)] = objects;
      if (seats === 0) for (const object of objects) this.closedAt[object] = this.stocks.now;
    };
    capacity.forEach((seats, object) => stock(seats, [object]));
    quotaSeats.forEach((seats, quota) => stock(seats, members[quota]));
  }

  private setDeadlines(): void {
    const { demand } = this.problem;
    const durationOf = (agent: number): number => (this.appetite === 'longer' ? demand[agent] : 1);
    for (const [duration, agents] of groupBy(demand.keys(), durationOf)) {
      for (const [weight, equals] of groupBy(agents, (agent) => weightOf(this.problem, agent))) {
        this.deadlines.set(this.addTimer(duration, weight), equals);
      }
      this.duration = Math.max(this.duration, duration);
    }
  }

  private addTimer(amount: number, rate: number): number {
    const stock = this.stocks.add(amount);
    this.stocks.drain(stock, rate);
    return stock;
  }

  /** Goes to the next moment at which a stock runs out, and says whether anyone had to move. */
  private advance(closed: number[]): boolean {
    const due = this.stocks.advance();
    this.moment++;
    this.levelsNow.clear();
    this.servingsNow.clear();
    for (const object of due.flatMap((stock) => this.closes[stock] ?? [])) {
      if (!this.closedAt[object]) closed.push(object);
      this.closedAt[object] ??= this.stocks.now;
    }
    const leavers = this.interrupt(due, closed);
    for (const agent of leavers) this.begin(agent);
    return leavers.length > 0;
  }

  /** Takes away the object of each agent whose time is up, who has a whole unit, or whose object has closed. */
  private interrupt(due: readonly number[], closed: readonly number[]): number[] {
    const { diners } = this;
    const leavers: number[] = [];
    const leave = (agent: number): void => {
      if (diners.eating[agent] === NOTHING) return;
      this.drain(agent, diners.eating[agent], -this.rateOf(agent));
      diners.leave(agent, this.levelNow(this.rateOf(agent)));
      leavers.push(agent);
    };
    for (const stock of due) {
      for (const agent of this.deadlines.get(stock) ?? []) {
        diners.endList(agent);
        leave(agent);
      }
      const sated = this.clashUnits?.useUp(stock);
      if (sated !== undefined) leave(sated);
      const party = this.servings.get(stock);
      for (const agent of party?.agents ?? []) if (this.since[agent] === party?.since) leave(agent);
    }
    for (const object of closed) {
      for (const agent of this.eaters[object]) if (diners.eating[agent] === object) leave(agent);
    }
    return leavers;
  }

  private begin(agent: number): void {
    const { demand, capacity } = this.problem;
    const object = this.diners.begin(agent, this.isOpen);
    if (object === NOTHING) return;
    this.since[agent] = this.moment;
    this.eaters[object].push(agent);
    this.drain(agent, object, this.rateOf(agent));
    if (demand[agent] > 1 && capacity[object] > 1) this.servingNow(this.rateOf(agent)).agents.push(agent);
  }

  private drain(agent: number, object: number, change: number): void {
    const { quotaOf } = this.problem;
    this.stocks.drain(object, change);
    this.clashUnits?.drain(agent, object, change);
    if (quotaOf[object] !== NOTHING) this.stocks.drain(quotaOf.length + quotaOf[object], change);
  }

  private rateOf(agent: number): number {
    return weightOf(this.problem, agent) * (this.appetite === 'faster' ? this.problem.demand[agent] : 1);
  }

  /** How much someone who has eaten at this rate since time 0 has had. */
  private levelNow(rate: number): number {
    let level = this.levelsNow.get(rate);
    if (level === undefined) {
      const { n, d } = this.stocks.now;
      level = this.diners.ledger.addLevel({ n: n * BigInt(rate), d });
      this.levelsNow.set(rate, level);
    }
    return level;
  }

  private servingNow(rate: number): Party {
    let party = this.servingsNow.get(rate);
    if (!party) {
      party = { agents: [], since: this.moment };
      this.servingsNow.set(rate, party);
      this.servings.set(this.addTimer(1, rate), party);
    }
    return party;
  }
}

/** For each object, the one class of all its eligible applicants; `undefined` if some object has two. */
function soleClasses({ objects, preferences, pairClass }: Problem): number[] | undefined {
  const classes = new Int32Array(objects.length).fill(INELIGIBLE);
  for (let pair = 0; pair < pairClass.length; pair++) {
    const object = preferences.object[pair];
    if (classes[object] === INELIGIBLE) classes[object] = pairClass[pair];
    else if (pairClass[pair] !== classes[object] && pairClass[pair] !== INELIGIBLE) return undefined;
  }
  return Array.from(classes, (sole) => (sole === INELIGIBLE ? FIRST_CLASS : sole));
}
