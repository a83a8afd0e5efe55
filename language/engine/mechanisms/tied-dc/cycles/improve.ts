import type { Context } from '../../../context.js';
import { directionOf } from './direction.js';
import type { Direction, Holdings } from '../holdings.js';
import { Lines } from './lines.js';
import type { TiedMarket } from '../market.js';
import { routesTo, routesToGather } from './routes.js';
import type { Routes } from './routes.js';
import { moveAlong } from './stride.js';
import { suspectsAmong } from './suspects.js';

/** The budget is part of the rule: changing it changes results. */
const ATTEMPTS = { least: 1000, perObject: 4 };

/** Moves seats round improving cycles. After every move the holdings are fair, and nobody is worse off. */
export class Improvement {
  private readonly lines: Lines;
  private suspects: Set<number>;
  private readonly firstSuspects: number;
  private readonly budget: number;
  private attempts = 0;

  constructor(
    market: TiedMarket,
    holdings: Holdings,
    private readonly context: Context,
  ) {
    this.lines = new Lines(market, holdings);
    this.suspects = suspectsAmong(market.capacity.keys(), this.lines);
    this.firstSuspects = this.suspects.size;
    this.budget = ATTEMPTS.least + ATTEMPTS.perObject * market.objects;
  }

  get holdings(): Holdings {
    return { amount: this.lines.amount.slice(), denominator: this.lines.denominator };
  }

  /** Whether it is proved that no fair allocation dominates the holdings. */
  get isMaximal(): boolean {
    return this.suspects.size === 0;
  }

  /** Gives the suspects turns by name, lap after lap, until nobody gains in a lap. */
  complete(): void {
    while (!this.isMaximal) {
      this.lines.moved.clear();
      if ([...this.suspects].filter((root) => this.turn(root)).length === 0) return;
      // Cycles that make room for each other could alternate for ever, with ever shorter moves. This is their limit.
      if (
        !this.isMaximal &&
        this.attempt(() => new Map([...this.lines.moved].filter(([, change]) => change !== 0n)))
      )
        this.retest();
    }
  }

  /** Stops at the first turn in which somebody gains, and says whether there was one. */
  gainOnce(): boolean {
    return [...this.suspects].some((root) => this.turn(root));
  }

  /** Says whether somebody gained. */
  private turn(root: number): boolean {
    if (!this.suspects.has(root)) return false;
    const offer = (): boolean => this.follow(() => routesTo(this.lines, root, this.suspects));
    let gained = offer();
    if (!gained) {
      if (!this.gather(root)) return false;
      gained = offer();
    }
    this.retest();
    return gained;
  }

  private gather(root: number): boolean {
    let moved = false;
    while (this.follow(() => routesToGather(this.lines, root))) moved = true;
    return moved;
  }

  private retest(): void {
    this.suspects = suspectsAmong(this.suspects, this.lines);
  }

  private follow(find: () => Routes | undefined): boolean {
    return this.attempt(() => {
      const routes = find();
      return routes && directionOf(routes);
    });
  }

  private attempt(find: () => Direction | undefined): boolean {
    if (this.attempts === this.budget) return false;
    const done = Math.max(this.attempts++ / this.budget, 1 - this.suspects.size / this.firstSuspects);
    this.context.progress?.('Looking for improving cycles', done);
    const direction = find();
    return direction !== undefined && moveAlong(this.lines, direction);
  }
}
