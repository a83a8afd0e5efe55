import type { Allocation } from '../../../model/allocation.js';
import { NOTHING } from '../../../model/problem.js';
import type { Ownership, Problem } from '../../../model/problem.js';
import { approximate, compareRatios } from '../../../ratio.js';
import { Diners } from '../diners.js';
import { START } from '../ledger.js';
import type { Stepper } from '../stepper.js';
import { Stocks } from '../stocks.js';

/**
 * `TradingEating` where no object has two tenants. Speeds are then whole numbers: 1, and for a tenant also those of
 * all who eat her home. So a move changes only the speeds along one chain of tenants, and a step costs what it changes.
 *
 * The stocks are the objects, then what each object's tenant still wants, and last the newcomers' time.
 */
export class SoleTrading implements Stepper {
  private readonly stocks = new Stocks();
  private readonly diners: Diners;
  private readonly homeOf: Int32Array;
  private readonly tenantOf: Int32Array;
  /** 0 for whoever is between two objects, or has finished. */
  private readonly speed: Int32Array;
  private readonly consumption: Int32Array;
  /** For each object, everyone who has begun it. */
  private readonly eaters: number[][];
  private readonly isLeft: Uint8Array;
  /** The last level of each object's tenant. */
  private readonly tenantLevel: Int32Array;
  private newcomerLevel = START;
  private readonly clock: number;
  private readonly waiting: number[];

  constructor(problem: Problem, tenants: readonly Ownership[]) {
    const [agents, objects] = [problem.agents.length, problem.objects.length];
    this.diners = new Diners(problem);
    this.homeOf = new Int32Array(agents).fill(NOTHING);
    this.tenantOf = new Int32Array(objects).fill(NOTHING);
    for (const { agent, object } of tenants) [this.homeOf[agent], this.tenantOf[object]] = [object, agent];
    this.speed = new Int32Array(agents);
    this.consumption = new Int32Array(objects);
    this.eaters = problem.objects.map(() => []);
    this.isLeft = Uint8Array.from(problem.capacity, (seats) => Number(seats > 0));
    this.tenantLevel = new Int32Array(objects).fill(START);
    for (const seats of problem.capacity) this.stocks.add(seats);
    for (let home = 0; home < objects; home++) this.stocks.add(1);
    this.clock = this.stocks.add(1);
    this.stocks.drain(this.clock, 1);
    this.waiting = [...problem.agents.keys()];
    this.seatTheWaiting();
  }

  get finished(): boolean {
    return this.diners.count === 0;
  }

  get done(): number {
    return Math.max(approximate(this.stocks.now), 1 - this.diners.count / this.speed.length);
  }

  holdings(): Allocation {
    return this.diners.holdings((agent) => this.levelOf(agent));
  }

  step(): void {
    const due = this.stocks.advance();
    this.newcomerLevel = this.diners.ledger.addLevel(this.stocks.now);
    for (const stock of due) this.runOut(stock);
    this.seatTheWaiting();
  }

  private appetiteAt(home: number): number {
    return this.tenantOf.length + home;
  }

  private runOut(stock: number): void {
    const { diners, tenantOf } = this;
    if (stock < tenantOf.length) {
      this.isLeft[stock] = 0;
      for (const agent of this.eaters[stock]) if (diners.eating[agent] === stock) this.leave(agent);
      return;
    }
    for (const agent of stock === this.clock ? this.homeOf.keys() : [tenantOf[stock - tenantOf.length]]) {
      diners.endList(agent);
      if (diners.eating[agent] !== NOTHING) this.leave(agent);
    }
  }

  private leave(agent: number): void {
    this.speedUp(agent, -this.speed[agent]);
    this.diners.leave(agent, this.levelOf(agent));
    this.waiting.push(agent);
  }

  private seatTheWaiting(): void {
    const { diners, waiting } = this;
    const isOpen = (object: number): boolean => this.isLeft[object] === 1;
    for (let agent = waiting.pop(); agent !== undefined; agent = waiting.pop()) {
      const [object, home] = [diners.begin(agent, isOpen), this.homeOf[agent]];
      if (object === NOTHING) continue;
      this.eaters[object].push(agent);
      const cycle = home === NOTHING ? undefined : this.cycleFrom(agent);
      if (cycle) this.trade(cycle);
      if (diners.eating[agent] !== NOTHING)
        this.speedUp(agent, 1 + (home === NOTHING ? 0 : this.consumption[home]));
    }
  }

  /** The tenant who gains this agent's speed, if she is eating. */
  private hostOf(agent: number): number {
    const host = this.tenantOf[this.diners.eating[agent]];
    return host !== NOTHING && this.speed[host] > 0 ? host : NOTHING;
  }

  private speedUp(first: number, change: number): void {
    for (let agent = first; agent !== NOTHING; agent = this.hostOf(agent)) {
      const [object, home] = [this.diners.eating[agent], this.homeOf[agent]];
      this.speed[agent] += change;
      this.consumption[object] += change;
      this.stocks.drain(object, change);
      if (home !== NOTHING) this.stocks.drain(this.appetiteAt(home), change);
    }
  }

  /** The tenants who eat each other's homes, now that this one has begun an object. She has no speed yet. */
  private cycleFrom(first: number): number[] | undefined {
    const chain: number[] = [];
    for (let agent = first; agent !== NOTHING; agent = this.hostOf(agent)) chain.push(agent);
    return this.diners.eating[chain[chain.length - 1]] === this.homeOf[first] ? chain : undefined;
  }

  /** It takes no time, and ends when one of them must move. */
  private trade(cycle: readonly number[]): void {
    const stocks = cycle.flatMap((agent) => [this.homeOf[agent], this.appetiteAt(this.homeOf[agent])]);
    const left = stocks.map((stock) => this.stocks.leftOf(stock));
    const amount = left.reduce((least, each) => (each < least ? each : least));
    for (const stock of stocks) this.stocks.take(stock, amount);
    for (const stock of stocks.filter((_, at) => left[at] === amount)) this.runOut(stock);
  }

  private levelOf(agent: number): number {
    const home = this.homeOf[agent];
    if (home === NOTHING) return this.newcomerLevel;
    const { ledger } = this.diners;
    const { d } = this.stocks.now;
    const eaten = { n: d - this.stocks.leftOf(this.appetiteAt(home)), d };
    if (compareRatios(eaten, ledger.valueAt(this.tenantLevel[home])) !== 0) {
      this.tenantLevel[home] = ledger.addLevel(eaten);
    }
    return this.tenantLevel[home];
  }
}
