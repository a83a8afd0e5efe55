import { Budget } from '../../algorithms/budget.js';
import type { Context } from '../../context.js';
import type { Holdings } from './holdings.js';
import { Lines } from './lines.js';
import type { TiedMarket } from './market.js';
import { directionBetween, directionOf, moveAlong } from './move.js';
import type { Direction } from './move.js';
import { routesTo, routesToGather } from './routes.js';
import { suspectsOf } from './suspects.js';

/** The budget is part of the rule: changing it changes results. */
const ATTEMPTS = { most: 2000, least: 50, pairs: 100_000_000 };

/** Moves seats round improving cycles. After every move the holdings are fair, and nobody is worse off. */
export class Improvement {
  private lines: Lines;
  private suspects: Set<number>;
  private readonly budget: Budget;

  constructor(
    private readonly market: TiedMarket,
    holdings: Holdings,
    private readonly context: Context,
  ) {
    this.lines = new Lines(market, holdings);
    this.suspects = suspectsOf(this.lines);
    const affordable = Math.floor(ATTEMPTS.pairs / market.object.length);
    this.budget = new Budget(Math.max(ATTEMPTS.least, Math.min(ATTEMPTS.most, affordable)));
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
    return (
      this.suspects.has(root) && this.attempt(() => directionOf(routesTo(this.lines, root, this.suspects)))
    );
  }

  private gather(root: number): boolean {
    let moved = false;
    while (this.suspects.has(root) && this.attempt(() => directionOf(routesToGather(this.lines, root))))
      moved = true;
    return moved;
  }

  private attempt(find: () => Direction | undefined): boolean {
    this.context.progress?.('Looking for improving cycles');
    const direction = this.budget.spend(1) ? find() : undefined;
    const holdings = direction && moveAlong(this.lines, direction);
    if (!holdings) return false;
    this.lines = new Lines(this.market, holdings);
    this.suspects = suspectsOf(this.lines);
    return true;
  }
}
