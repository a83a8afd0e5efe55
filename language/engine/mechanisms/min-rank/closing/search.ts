/**
 * Which objects with a minimum run, by branch and bound (Land and Doig 1960). The flow of least cost that ignores the
 * undecided minimums is one bound, and prices give a closer one. An object in doubt either closes or gets its minimum.
 * The problem is NP-hard, so the search has a budget.
 */
import { OptimalFlows } from '../../../algorithms/flows/min-cost/optimal-flows.js';
import type { Context } from '../../../context.js';
import { seededUniform } from '../../../seeded-uniform.js';
import { Role } from '../network.js';
import { compareScores } from './decided-flow.js';
import type { DecidedFlow, Decision, Score } from './decided-flow.js';
import { PriceBound } from './price-bound.js';

/** On the way to a first result, where more than so many objects are short, this share of them closes at once. */
const MOST_ONE_BY_ONE = 40;
const SHARE_CLOSED = 1 / 4;
/** How many times the prices are improved at the start, each time for one guess. */
const GUESSES = 8;

/** About how many objects are searched at a time, where all of them are too many. */
const NEIGHBOURHOOD = 20;
/** After so many such searches in vain, no more are made. */
const PATIENCE = 40;

interface Found {
  readonly score: Score;
  /** For each object that may close. */
  readonly decisions: readonly Decision[];
}

export class ClosingSearch {
  /** False where the budget ended the search before the best found was proved best. */
  proved = true;
  private best?: Found;
  private bound?: PriceBound;
  /** The count of steps at which the budget ends. */
  private lastStep = 0;

  constructor(
    private readonly state: DecidedFlow,
    private readonly budget: number,
    private readonly progress?: Context['progress'],
  ) {}

  /** Leaves the flow at the best that keeps the minimums, or the best found. False if nothing keeps them. */
  optimize(): boolean {
    this.lastStep = this.steps + this.budget;
    this.proved =
      this.runsAllForFree() || (this.findFirst() && this.guess()) || this.improveWithin(this.budget / 4);
    if (!this.proved) {
      this.improveFewAtATime(this.budget / 2);
      this.proved = this.improveWithin(this.lastStep - this.steps);
    }
    if (this.best) this.restoreBest();
    return this.best !== undefined;
  }

  /**
   * After `optimize`: the flows that are as good as the best, in one set for each way to close. Of more than `most`
   * ways, it keeps the one in which the objects run, by name, wherever they can.
   */
  optima(most: number): OptimalFlows[] {
    const { state } = this;
    if (this.proved && state.closable.length > 0) {
      const ways: OptimalFlows[] = [];
      this.lastStep = this.steps + this.budget / 2;
      state.decideAll([]);
      this.collect(ways, most + 1);
      if (ways.length > most) this.runAllThatCan();
      else if (ways.length > 0) return ways;
    }
    this.restoreBest();
    return [new OptimalFlows(state.flow, state.network.junctions)];
  }

  private get steps(): number {
    return this.state.steps;
  }

  /** Often all that are short can get their minimums at no cost, and need not be decided one by one. */
  private runsAllForFree(): boolean {
    const { state } = this;
    const bound = this.solve()!;
    for (
      let score: Score | undefined = bound;
      score && compareScores(score, bound) === 0;
      score = this.solve()
    ) {
      if (state.mostInDoubt() === undefined) {
        this.keepAsBest(score);
        return true;
      }
      const objects = state.closable.filter((object) => state.isShort(object) && state.canRun(object));
      if (objects.length === 0) break;
      for (const object of objects) state.decide(object, 'runs');
    }
    state.decideAll([]);
    return false;
  }

  /** A first result. While many objects are short, the emptiest close several at a time. False if that leads to none. */
  private findFirst(): boolean {
    const { state } = this;
    const shareOf = (object: number): number => state.loadOf(object) / state.minimumOf(object);
    while (this.solve()) {
      const short = state.closable.filter((object) => state.isShort(object));
      if (short.length <= MOST_ONE_BY_ONE) break;
      short.sort((a, b) => shareOf(a) - shareOf(b));
      for (const object of short.slice(0, short.length * SHARE_CLOSED)) state.decide(object, 'closes');
    }
    this.improveWithin(0);
    state.decideAll([]);
    return this.best !== undefined;
  }

  /** Tries what the prices suggest, again and again as they improve. True if they prove the best. */
  private guess(unplacedCost?: number): boolean {
    const { state } = this;
    const bound = (this.bound = new PriceBound(state, unplacedCost));
    for (let go = 0; go < GUESSES && this.steps < this.lastStep; go++) {
      this.solve();
      if (bound.rulesOut(this.best!.score, false)) return true;
      state.decideAll(state.closable.map((object) => (bound.leaning[object] > 1 / 2 ? 'runs' : 'closes')));
      this.improveWithin(0);
      state.decideAll([]);
    }
    return false;
  }

  /**
   * Searches among the undecided objects. False if it ran out of steps, which it does only once it has a result. While
   * the best is `unwanted`, one that is as good replaces it.
   */
  private improveWithin(steps: number, unwanted?: Found): boolean {
    const end = this.steps + steps;
    let complete = true;
    const improve = (): void => {
      const score = this.solve();
      const isBetter = (): boolean =>
        !!score && (!this.best || compareScores(score, this.best.score) < (this.best === unwanted ? 1 : 0));
      if (!isBetter()) return;
      if (this.state.mostInDoubt() === undefined) return this.keepAsBest(score!);
      if (this.bound?.rulesOut(this.best!.score, this.best === unwanted)) return;
      this.branch(() => {
        if (!isBetter()) return;
        if (this.best && this.steps > end) complete = false;
        else improve();
      });
    };
    improve();
    return complete;
  }

  /**
   * A search in depth seldom returns to its first decisions. So this keeps the best result but for a few objects, and
   * searches among those, again and again (Shaw 1998). Which they are depends on their names alone.
   */
  private improveFewAtATime(steps: number): void {
    const uniform = seededUniform('closing');
    const { state, bound } = this;
    // The cost of those whom the minimums leave out would hide the ranks from the prices.
    if (this.best!.score[Role.Unplaced] > this.solve()![Role.Unplaced])
      this.guess(2 * state.network.rankCost);
    const end = this.steps + steps;
    for (let inVain = 0; inVain < PATIENCE && this.steps < end;) {
      const before = this.best!;
      const { decisions } = before;
      state.decideAll(
        decisions.map((kept) => (uniform() * decisions.length < NEIGHBOURHOOD ? undefined : kept)),
      );
      this.improveWithin(steps / 20);
      inVain = this.best === before ? inVain + 1 : 0;
    }
    this.bound = bound;
    state.decideAll([]);
  }

  private collect(ways: OptimalFlows[], enough: number): void {
    const { state } = this;
    if (this.steps > this.lastStep || ways.length >= enough) return;
    const score = this.solve();
    if (!score || compareScores(score, this.best!.score) > 0) return;
    const collect = (): void => this.collect(ways, enough);
    if (state.mostInDoubt() !== undefined) {
      if (!this.bound?.rulesOut(this.best!.score, true)) this.branch(collect);
      return;
    }
    const next = state.closable.find((object) => state.mayChange(object));
    if (next === undefined) ways.push(new OptimalFlows(state.flow, state.network.junctions));
    else this.tryBoth(next, state.loadOf(next) > 0, collect);
  }

  private runAllThatCan(): void {
    const { state } = this;
    state.closable.forEach((object, at) => {
      if (this.best!.decisions[at] === 'closes' && state.canRun(object)) {
        state.decide(object, 'runs');
        this.improveWithin(this.lastStep - this.steps, this.best);
      }
      state.decide(object, this.best!.decisions[at]);
    });
  }

  /** Decides what the prices imply. Failing that, it decides the object about which the prices are most in doubt, or else the flow, the likelier way first. */
  private branch(visit: () => void): void {
    const { state, bound } = this;
    let object = state.mostInDoubt()!;
    if (!bound) return this.tryBoth(object, 2 * state.loadOf(object) >= state.minimumOf(object), visit);
    const implied = bound.implied();
    if (implied.length > 0) {
      for (const [each, decision] of implied) state.decide(each, decision);
      visit();
      return implied.forEach(([each]) => state.decide(each, undefined));
    }
    const doubtOf = (each: number): number => bound.leaning[each] * (1 - bound.leaning[each]);
    for (const other of state.closable)
      if (!state.decisionOn(other) && doubtOf(other) > doubtOf(object)) object = other;
    this.tryBoth(object, bound.leaning[object] > 1 / 2, visit);
  }

  private tryBoth(object: number, runsFirst: boolean, visit: () => void): void {
    for (const runs of [runsFirst, !runsFirst]) {
      if (runs && !this.state.canRun(object)) continue;
      this.state.decide(object, runs ? 'runs' : 'closes');
      visit();
    }
    this.state.decide(object, undefined);
  }

  private keepAsBest(score: Score): void {
    const { state } = this;
    this.best = {
      score,
      decisions: state.closable.map((object) => (state.loadOf(object) > 0 ? 'runs' : 'closes')),
    };
  }

  private restoreBest(): void {
    this.state.decideAll(this.best!.decisions);
    this.state.flow.solve();
  }

  private solve(): Score | undefined {
    if (this.state.closable.length > 0)
      this.progress?.('Choosing what to close', Math.min(1, 1 - (this.lastStep - this.steps) / this.budget));
    return this.state.solve();
  }
}
