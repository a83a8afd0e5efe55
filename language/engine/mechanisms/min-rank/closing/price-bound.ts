import { HUB, Role } from '../network.js';
import type { DecidedFlow, Decision, Score } from './decided-flow.js';
import { PricedChoice } from './priced-choice.js';

/** Prices are whole multiples of one over this, so that sums of them are exact. */
const GRID = 256;
/** How much of the last direction a step keeps, and how much of its past an object's `leaning`. */
const MOMENTUM = 0.7;
const MEMORY = 0.9;
/** The most steps of one try, and after how many without a gain they are halved. */
const ROUNDS = 48;
const PATIENCE = 4;

/**
 * A bound that knows the minimums. It raises the least cost of a `PricedChoice` by subgradient steps (Polyak 1969;
 * Camerini, Fratta and Maffioli 1975). Those only steer: the bound at any prices is exact.
 */
export class PriceBound {
  /** For each object, how often it ran of late, from 0 to 1. */
  readonly leaning: Float64Array;
  private readonly choice: PricedChoice;
  private readonly price: Float64Array;
  private readonly bestPrice: Float64Array;
  private readonly direction: Float64Array;
  /** No price passes this either way. */
  private readonly dearest: number;
  /** How far the last bound was from ruling out. */
  private slack = Infinity;

  /** With less than the network's `unplacedCost`, it knows only the assignments that place as many as the score. */
  constructor(
    private readonly state: DecidedFlow,
    private readonly unplacedCost = state.network.unplacedCost,
  ) {
    const { supply, objectNode, upper } = state.network;
    this.choice = new PricedChoice(state, unplacedCost);
    this.leaning = new Float64Array(objectNode.length);
    [this.price, this.bestPrice, this.direction] = Array.from(
      { length: 3 },
      () => new Float64Array(supply.length),
    );
    const units = upper.reduce((sum, most) => sum + most, 1);
    this.dearest = Math.floor(Number.MAX_SAFE_INTEGER / (4 * GRID * units));
  }

  /** Whether it proves that nothing under the decisions beats the score or, `orEqual`, matches it. */
  rulesOut(score: Score, orEqual: boolean): boolean {
    const { price, bestPrice, direction, unplacedCost } = this;
    const { rankCost } = this.state.network;
    const cost = unplacedCost * score[Role.Unplaced] + score[Role.TieClass];
    const ceiling = orEqual || score[Role.UnplacedWithoutAnswer] > 0 ? cost : cost - rankCost;
    const holds =
      score[Role.TowardsMinimum] + this.choice.neededSeats === 0 && 2 * unplacedCost < this.dearest;
    let bound = this.start();
    direction.fill(0);
    for (let round = 0, pace = 1, inVain = 0; round < ROUNDS && bound <= ceiling; round++) {
      const reached = this.evaluate();
      this.lean(round);
      if (reached > bound) {
        bestPrice.set(price);
        [bound, inVain] = [reached, 0];
      } else if (++inVain > PATIENCE) [pace, inVain] = [pace / 2, 0];
      if (!this.step(pace * (ceiling + rankCost - reached))) break;
    }
    this.slack = holds ? ceiling - bound : Infinity;
    return this.slack < 0;
  }

  /** After `rulesOut` has failed: the undecided objects for which one decision would have been ruled out, with the other. */
  implied(): [number, Decision][] {
    const { state, choice } = this;
    this.price.set(this.bestPrice);
    this.evaluate();
    return state.closable
      .filter((object) => !state.decisionOn(object) && Math.abs(choice.runningCost[object]) > this.slack)
      .map((object) => [object, choice.runningCost[object] < 0 ? 'runs' : 'closes']);
  }

  /** Starts from the best prices of the last time or from the flow's potentials, and returns the bound there. */
  private start(): number {
    const { price, bestPrice } = this;
    const { potential } = this.state.flow;
    price.set(bestPrice);
    const last = this.evaluate();
    for (let node = 0; node < price.length; node++)
      price[node] = this.onGrid(potential[node] - potential[HUB]);
    const fresh = this.evaluate();
    if (fresh > last) bestPrice.set(price);
    else price.set(bestPrice);
    return Math.max(fresh, last);
  }

  private evaluate(): number {
    this.state.countPasses(2);
    return this.choice.costAt(this.price);
  }

  private lean(round: number): void {
    const { leaning, choice } = this;
    const memory = Math.min(MEMORY, round / (round + 1));
    for (const object of this.state.closable)
      leaning[object] = memory * leaning[object] + (1 - memory) * Number(choice.runningCost[object] < 0);
  }

  /** Raises the prices of the nodes that have units left over, aiming at this gain. False if there is no way to go. */
  private step(gain: number): boolean {
    const { price, direction } = this;
    const { excess } = this.choice;
    let square = 0;
    for (let node = HUB + 1; node < price.length; node++) {
      direction[node] = excess[node] + MOMENTUM * direction[node];
      square += direction[node] * direction[node];
    }
    if (square === 0) return false;
    for (let node = HUB + 1; node < price.length; node++)
      price[node] = this.onGrid(price[node] + (gain / square) * direction[node]);
    return true;
  }

  private onGrid(price: number): number {
    return Math.round(Math.max(-this.dearest, Math.min(this.dearest, price)) * GRID) / GRID;
  }
}
