import { seededUniform } from '../../seeded-uniform.js';
import { findFlowTrap } from '../../algorithms/graphs/closed-set.js';
import { indices } from '../../algorithms/counting-sort.js';
import { solveExactly } from '../../algorithms/linear/solve-exactly.js';
import { rowTimes, submatrix, valueAt } from '../../algorithms/linear/sparse-matrix.js';
import type { SparseMatrix } from '../../algorithms/linear/sparse-matrix.js';
import { gcd } from '../../ratio.js';
import { compareTimes } from '../../cutoffs/cutoffs.js';
import type { Estimate, ExactCutoffs, Ranking } from '../../cutoffs/cutoffs.js';
import type { Market, Side } from '../../cutoffs/market.js';
import { forEachRace, levelMatrix, scheduleOf } from '../../cutoffs/schedule.js';
import type { Sweep } from '../../cutoffs/sweep.js';

/** How fast each level's time moves towards the optimum, and how fast the slack shrinks. */
interface Direction {
  readonly speed: bigint[];
  readonly shrink: bigint;
}

/** Something that happens when a `gap`, closing at a `rate`, reaches 0. */
interface Event {
  readonly gap: bigint;
  readonly rate: bigint;
}

/**
 * The exact way from a bound to the optimum, however slowly the sweeps would crawl there. Each object is
 * allowed an imbalance (excess demand for the agents' side, room for the objects') of `slack × weight`, and the
 * slack shrinks to 0. An object that has used up its allowance *moves* its cutoff so as to stay at it. Demand is
 * piecewise linear, so the path is too, and a step crosses one piece by solving one linear system (Katzenelson
 * 1965). A moving object is strictly out of balance until the end, so its cutoff cannot have passed the optimum.
 */
export class Path {
  private readonly tier: Int32Array;
  private time: bigint[];
  private denominator: bigint;
  /** Over the denominator, as the times are. */
  private slack = 1n;
  private readonly weight: Float64Array;
  private readonly moving: Uint8Array;
  /** 1 where cutoffs fall, -1 where they rise. */
  private readonly sign: bigint;
  /** The objects by time. Equal times stand as the last direction would part them. */
  private readonly order: Int32Array;
  private drift: bigint[];

  /**
   * Where several events coincide, the steps could go round in circles. Given a seed, the weights are jittered
   * so that events fall apart, at the price of more steps.
   */
  constructor(
    private readonly market: Market,
    private readonly side: Side,
    { bound, demand }: Sweep,
    seed?: string,
  ) {
    const { grid, capacity } = market;
    this.sign = side === 'agents' ? 1n : -1n;
    this.tier = bound.tier.slice();
    this.time = Array.from(bound.time, (time) => BigInt(time * grid));
    this.denominator = BigInt(grid);
    const imbalance = demand.map((total, object) => Number(this.sign) * (total - capacity[object]) * grid);
    const jitter = seed === undefined ? () => 0 : seededUniform(seed);
    this.weight = imbalance.map((amount) => Math.max(amount, 1) + Math.floor(jitter() * 2 ** 24));
    this.moving = Uint8Array.from(imbalance, (amount, object) => Number(amount === this.weight[object]));
    this.order = indices(market.objects);
    this.drift = Array.from(this.moving, (moves) => -this.sign * BigInt(moves));
  }

  /** Takes at most `steps` steps, and returns the optimal cutoffs if it gets there. */
  follow(steps: number, onStep?: () => void): ExactCutoffs | undefined {
    for (let step = 0; step < steps && this.slack > 0n; step++) {
      onStep?.();
      this.step();
    }
    return this.slack > 0n ? undefined : { tier: this.tier, time: this.time, denominator: this.denominator };
  }

  /** Where the path has got to, rounded to the grid away from the optimum. */
  bound(): Estimate {
    const grid = BigInt(this.market.grid);
    const up = this.side === 'agents' ? this.denominator - 1n : 0n;
    const time = Float64Array.from(
      this.time,
      (at) => Number((at * grid + up) / this.denominator) / Number(grid),
    );
    return { tier: this.tier.slice(), time };
  }

  private step(): void {
    this.crossTiers();
    const ranking = this.rank();
    const demand = levelMatrix(scheduleOf(this.market, ranking), ranking);
    const direction = this.direction(demand, ranking);
    const joins = this.joins(demand, ranking, direction);
    let first: Event = { gap: 1n, rate: 0n };
    const finish = { gap: this.slack, rate: direction.shrink };
    for (const event of [finish, ...joins.values(), ...this.breakpoints(ranking, direction)]) {
      if (event.rate > 0n && event.gap * first.rate < first.gap * event.rate) first = event;
    }
    for (const [object, { gap, rate }] of joins) {
      if (rate > 0n && gap * first.rate === first.gap * rate) this.moving[object] = 1;
    }
    this.drift = Array.from(ranking.level, (level) => -this.sign * direction.speed[level]);
    this.advance(first, direction.shrink);
  }

  /** A cutoff at the end of a tier is written as the start of the one that it would move into. */
  private crossTiers(): void {
    const [end, start] = this.side === 'agents' ? [0n, this.denominator] : [this.denominator, 0n];
    for (let object = 0; object < this.market.objects; object++) {
      if (this.time[object] === end) {
        this.tier[object] -= Number(this.sign);
        this.time[object] = start;
      }
      if (this.isOpen(object)) this.moving[object] = 0;
    }
  }

  private isOpen(object: number): boolean {
    return this.tier[object] >= this.market.tiers[object];
  }

  /** Gives each object a level of its own. */
  private rank(): Ranking {
    const { time, drift, order } = this;
    order.sort((a, b) => compareTimes(time[a], time[b]) || compareTimes(drift[a], drift[b]));
    const level = new Int32Array(order.length);
    order.forEach((object, at) => (level[object] = at + 1));
    return { tier: this.tier, level, top: order.length + 1 };
  }

  private direction(demand: SparseMatrix, { level, top }: Ranking): Direction {
    const movers = Array.from(level.filter((_, object) => this.moving[object] === 1));
    const speed = new Array<bigint>(top + 1).fill(0n);
    const solve = (levels: number[], target: (at: number) => number): bigint => {
      const { numerators, denominator } = solveExactly(submatrix(demand, levels), levels.map(target));
      levels.forEach((at, unknown) => (speed[at] = numerators[unknown]));
      return denominator;
    };
    const trap = findFlowTrap(submatrix(demand, movers))?.map((unknown) => movers[unknown]);
    if (!trap) return { speed, shrink: solve(movers, (at) => this.weight[this.order[at - 1]]) };
    // These objects can only pass their imbalance round, so they move together and the slack waits.
    speed[trap[0]] = solve(trap.slice(1), (at) => -valueAt(demand, at, trap[0]));
    return { speed, shrink: 0n };
  }

  /** For each object at rest, the event of its using up its allowance. */
  private joins(demand: SparseMatrix, { level }: Ranking, { speed, shrink }: Direction): Map<number, Event> {
    const times = [0n, ...Array.from(this.order, (object) => this.time[object]), this.denominator];
    const events = new Map<number, Event>();
    for (let object = 0; object < this.market.objects; object++) {
      if (this.moving[object] || this.isOpen(object)) continue;
      const weight = BigInt(this.weight[object]);
      const seats = BigInt(this.market.capacity[object]) * this.denominator;
      events.set(object, {
        gap: this.slack * weight - this.sign * (rowTimes(demand, level[object], times) - seats),
        rate: shrink * weight - rowTimes(demand, level[object], speed),
      });
    }
    return events;
  }

  /** The ends of this piece: a cutoff reaches the end of its tier, or overtakes a rival. */
  private breakpoints({ level, top }: Ranking, { speed }: Direction): Event[] {
    const { time, sign } = this;
    const events = time.map((at, object) => ({
      gap: this.side === 'agents' ? at : this.denominator - at,
      rate: speed[level[object]],
    }));
    const seen = new Set<number>();
    forEachRace(this.market, this.tier, level, (leader, rival) => {
      const [early, late] = level[leader] < level[rival] ? [leader, rival] : [rival, leader];
      if (seen.has(early * top + late)) return;
      seen.add(early * top + late);
      events.push({ gap: time[late] - time[early], rate: sign * (speed[level[late]] - speed[level[early]]) });
    });
    return events;
  }

  private advance({ gap, rate }: Event, shrink: bigint): void {
    if (gap === 0n) return;
    const time = this.time.map((at, object) => at * rate + this.drift[object] * gap);
    const slack = this.slack * rate - shrink * gap;
    const denominator = this.denominator * rate;
    let divisor = gcd(slack, denominator);
    for (const at of time) if (at % divisor !== 0n) divisor = gcd(at, divisor);
    this.time = time.map((at) => at / divisor);
    this.slack = slack / divisor;
    this.denominator = denominator / divisor;
  }
}
