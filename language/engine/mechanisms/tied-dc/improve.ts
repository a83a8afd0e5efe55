import type { Context } from '../../context.js';
import type { Holdings } from './holdings.js';
import { Lines } from './lines.js';
import type { TiedMarket } from './market.js';
import { directionBetween, directionOf } from './direction.js';
import type { Direction } from './direction.js';
import { routesTo, routesToGather } from './routes.js';
import type { Routes } from './routes.js';
import { moveAlong } from './stride.js';
import { suspectsOf } from './suspects.js';

/** The budget is part of the rule: changing it changes results. */
const ATTEMPTS = { most: 2000, pairs: 100_000_000 };

/** Moves seats round improving cycles. After every move the holdings are fair, and nobody is worse off. */
export class Improvement {
  private lines: Lines;
  private suspects: Set<number>;
  private readonly budget: number;
  private attempts = 0;

  constructor(
    private readonly market: TiedMarket,
    holdings: Holdings,
    private readonly context: Context,
  ) {
    this.lines = new Lines(market, holdings);
    this.suspects = suspectsOf(this.lines);
    const affordable = Math.floor(ATTEMPTS.pairs / market.object.length);
    this.budget = Math.min(ATTEMPTS.most, affordable);
  }

  get holdings(): Holdings {
    return this.lines.holdings;
  }

  /** Whether it is proved that no fair allocation dominates the holdings. */
  get isMaximal(): boolean {
    return this.suspects.size === 0;
  }

  /** Gives the objects turns by name, lap after lap, until nobody gains in a lap. */
  complete(): void {
    for (let gained = true; gained;) {
      const start = this.holdings;
      gained = false;
      for (let root = 0; root < this.market.objects; root++) if (this.turn(root)) gained = true;
      // Cycles that make room for each other could alternate for ever, with ever shorter moves. This is their limit.
      if (gained && !this.isMaximal) this.attempt(() => directionBetween(start, this.holdings));
    }
  }

  /** Stops at the first turn in which somebody gains, and says whether there was one. */
  gainOnce(): boolean {
    return [...this.suspects].some((root) => this.turn(root));
  }

  private turn(root: number): boolean {
    return this.offer(root) || (this.gather(root) && this.offer(root));
  }

  private offer(root: number): boolean {
    return this.follow(root, () => routesTo(this.lines, root, this.suspects));
  }

  private gather(root: number): boolean {
    let moved = false;
    while (this.follow(root, () => routesToGather(this.lines, root))) moved = true;
    return moved;
  }

  private follow(root: number, find: () => Routes | undefined): boolean {
    if (!this.suspects.has(root)) return false;
    return this.attempt(() => {
      const routes = find();
      return routes && directionOf(routes);
    });
  }

  private attempt(find: () => Direction | undefined): boolean {
    if (this.attempts === this.budget) return false;
    this.context.progress?.('Looking for improving cycles', this.attempts++ / this.budget);
    const direction = find();
    const holdings = direction && moveAlong(this.lines, direction);
    if (!holdings) return false;
    this.lines = new Lines(this.market, holdings);
    this.suspects = suspectsOf(this.lines);
    return true;
  }
}
