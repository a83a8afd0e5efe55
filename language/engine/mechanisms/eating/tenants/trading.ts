import type { Allocation } from '../../../model/allocation.js';
import type { Problem } from '../../../model/problem.js';
import { approximate } from '../../../ratio.js';
import type { Ratio } from '../../../ratio.js';
import type { StepEvent } from '../../../model/steps.js';
import { tenantsOf } from '../../tenants.js';
import { Circulation } from '../../../algorithms/flows/circulation.js';
import { Diners } from '../diners.js';
import { START } from '../ledger.js';
import type { Stepper } from '../stepper.js';
import { shortest } from '../shortest.js';

/** How fast the members of each household eat, and how fast each object goes. */
interface Rates {
  readonly speeds: readonly bigint[];
  readonly consumption: readonly bigint[];
}

/**
 * Probabilistic serial with trading (Zhang 2017; Han, appendix A.5). Tenants who eat only each other's homes
 * trade them, while everyone else waits. Otherwise all eat at rate 1, and a tenant gets on top of that the
 * rates of those who eat her home, which she shares equally with its other tenants.
 *
 * So the tenants of an object, a *household*, have always eaten equally much, as have the newcomers, who form
 * the last household. Each step finishes an object or a household.
 */
export class TradingEating implements Stepper {
  private readonly diners: Diners;
  private readonly household: Int32Array;
  private readonly newcomers: number;
  /** What is left of each object, and what each household's members have eaten, over `denominator`. */
  private left: bigint[];
  private eaten: bigint[];
  private denominator = 1n;
  private readonly levels: Int32Array;
  private readonly isOpen = (object: number, agent: number): boolean =>
    this.left[object] > 0n && this.eaten[this.household[agent]] < this.denominator;

  constructor(problem: Problem) {
    this.diners = new Diners(problem);
    this.newcomers = problem.objects.length;
    this.household = new Int32Array(problem.agents.length).fill(this.newcomers);
    for (const { agent, object } of tenantsOf(problem)) this.household[agent] = object;
    this.left = Array.from(problem.capacity, BigInt);
    this.levels = new Int32Array(this.newcomers + 1).fill(START);
    this.eaten = Array.from(this.levels, () => 0n);
    for (const agent of problem.agents.keys()) this.diners.begin(agent, this.isOpen);
  }

  get finished(): boolean {
    return this.diners.count === 0;
  }

  get done(): number {
    return Math.max(approximate(this.now), 1 - this.diners.count / this.household.length);
  }

  holdings(): Allocation {
    return this.diners.holdings((agent) => this.levelOf(agent));
  }

  step(events?: StepEvent[]): void {
    const { diners } = this;
    const eaters = diners.agents();
    const rates = this.ratesOf(eaters);
    const before = events && eaters.map((agent) => this.levelOf(agent));
    this.eatUntilChange(rates);
    eaters.forEach((agent, index) => {
      const object = diners.eating[agent];
      if (before && rates.speeds[this.household[agent]] > 0n) {
        events.push({
          kind: 'eat',
          agent,
          object,
          span: diners.ledger.span(before[index], this.levelOf(agent)),
        });
      }
      if (this.isOpen(object, agent)) return;
      diners.leave(agent, this.levelOf(agent));
      diners.begin(agent, this.isOpen);
    });
    rates.consumption.forEach((rate, object) => {
      if (rate > 0n && this.left[object] === 0n) events?.push({ kind: 'exhaust', object, at: this.now });
    });
  }

  /** The newcomers' clock, which stands still during a trade. */
  private get now(): Ratio {
    return { n: this.eaten[this.newcomers], d: this.denominator };
  }

  private ratesOf(eaters: readonly number[]): Rates {
    const arrows = this.left.map((): number[] => []);
    const counts = this.left.map(() => 0);
    for (const agent of eaters) {
      arrows[this.household[agent]]?.push(this.diners.eating[agent]);
      counts[this.diners.eating[agent]]++;
    }
    const circulation = new Circulation(arrows);
    const [cycle] = circulation.closedSets;
    const { rates: extra, scale: basic } = cycle
      ? { rates: circulation.steadyRates(cycle), scale: 0n }
      : circulation.spread(counts);
    const consumption = counts.map((count) => BigInt(count) * basic);
    arrows.forEach((objects, home) => objects.forEach((object) => (consumption[object] += extra[home])));
    const speeds = arrows.map((objects, home) => (objects.length > 0 ? basic + extra[home] : 0n));
    return { speeds: [...speeds, basic], consumption };
  }

  private eatUntilChange({ speeds, consumption }: Rates): void {
    const { n, d } = shortest([
      ...this.left.map((left, object) => ({ n: left, d: consumption[object] })),
      ...this.eaten.map((eaten, household) => ({ n: this.denominator - eaten, d: speeds[household] })),
    ]);
    this.denominator *= d;
    this.left = this.left.map((left, object) => left * d - n * consumption[object]);
    this.eaten = this.eaten.map((eaten, household) => eaten * d + n * speeds[household]);
    speeds.forEach((speed, household) => {
      if (speed > 0n) this.levels[household] = -1;
    });
  }

  /** The level that her household has reached. It enters the ledger only once it is needed. */
  private levelOf(agent: number): number {
    const household = this.household[agent];
    if (this.levels[household] < 0) {
      this.levels[household] = this.diners.ledger.addLevel({ n: this.eaten[household], d: this.denominator });
    }
    return this.levels[household];
  }
}
