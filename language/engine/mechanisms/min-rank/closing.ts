/**
 * Which objects with a minimum run, by branch and bound (Land and Doig 1960). The flow of least cost that ignores the
 * undecided minimums is a bound. If it leaves an object short, that object either closes or gets its minimum. The
 * problem is NP-hard, so the search has a budget.
 */
import type { MinCostFlow } from '../../algorithms/flows/min-cost/min-cost-flow.js';
import { OptimalFlows } from '../../algorithms/flows/min-cost/optimal-flows.js';
import type { Context } from '../../context.js';
import { seededUniform } from '../../seeded-uniform.js';
import { Role } from './network.js';
import type { PlacingNetwork } from './network.js';
import { needsDecision } from './parts.js';
import type { Part } from './parts.js';
import type { PlacingRules } from './rules.js';

/** About how many objects are searched at a time, where all of them are too many. */
const NEIGHBOURHOOD = 20;
/** After so many such searches in vain, no more are made. */
const PATIENCE = 40;

/** For each goal of the network, how far a flow falls short. The first difference decides. */
type Score = number[];
type Decision = 'runs' | 'closes';

interface Found {
  readonly score: Score;
  /** For each object that may close. */
  readonly decisions: readonly Decision[];
}

export class ClosingSearch {
  /** False where the budget ended the search before the best found was proved best. */
  proved = true;
  private best?: Found;
  /** The objects that may close, by name. */
  private readonly closable: number[];
  private readonly undecided: Set<number>;
  private scoringSteps = 0;
  /** The count of steps at which the budget ends. */
  private lastStep = 0;

  /** `flow` is of least cost without the minimums. */
  constructor(
    { objects }: Part,
    private readonly rules: PlacingRules,
    private readonly network: PlacingNetwork,
    private readonly flow: MinCostFlow,
    private readonly budget: number,
    private readonly progress?: Context['progress'],
  ) {
    this.closable = objects.filter((object) => needsDecision(rules, object));
    this.undecided = new Set(this.closable);
  }

  /** Leaves `flow` at the best that keeps the minimums, or the best found. False if nothing keeps them. */
  optimize(): boolean {
    this.startBudget();
    this.proved = this.runsAllForFree() || this.improveWithin(this.budget / 10);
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
    if (this.proved && this.closable.length > 0) {
      const ways: OptimalFlows[] = [];
      this.startBudget();
      this.undecideAll();
      this.collect(ways, most + 1);
      if (ways.length > most) this.runAllThatCan();
      else if (ways.length > 0) return ways;
    }
    this.restoreBest();
    return [new OptimalFlows(this.flow, this.network.junctions)];
  }

  private get steps(): number {
    return this.flow.steps + this.scoringSteps;
  }

  private startBudget(): void {
    this.lastStep = this.steps + this.budget;
  }

  /** Often all that are short can get their minimums at no cost, and need not be decided one by one. */
  private runsAllForFree(): boolean {
    const bound = this.solve()!;
    const short = (object: number): boolean => this.gapOf(object) > 0 && this.canRun(object);
    for (let score: Score | undefined = bound; score && compare(score, bound) === 0; score = this.solve()) {
      if (this.mostInDoubt() === undefined) {
        this.keepAsBest(score);
        return true;
      }
      const objects = this.closable.filter(short);
      if (objects.length === 0) break;
      for (const object of objects) this.decide(object, 'runs');
    }
    this.undecideAll();
    return false;
  }

  private keepAsBest(score: Score): void {
    this.best = {
      score,
      decisions: this.closable.map((object) => (this.loadOf(object) > 0 ? 'runs' : 'closes')),
    };
  }

  private undecideAll(): void {
    for (const object of this.closable) this.decide(object, undefined);
  }

  private runAllThatCan(): void {
    this.closable.forEach((object, at) => {
      if (this.best!.decisions[at] === 'closes' && this.canRun(object)) {
        this.decide(object, 'runs');
        this.improveWithin(this.lastStep - this.steps, this.best);
      }
      this.decide(object, this.best!.decisions[at]);
    });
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
        !!score && (!this.best || compare(score, this.best.score) < (this.best === unwanted ? 1 : 0));
      if (!isBetter()) return;
      const short = this.mostInDoubt();
      if (short === undefined) return this.keepAsBest(score!);
      this.branch(short, () => {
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
    const end = this.steps + steps;
    for (let inVain = 0; inVain < PATIENCE && this.steps < end;) {
      const before = this.best!;
      const { decisions } = before;
      this.closable.forEach((object, at) =>
        this.decide(object, uniform() * decisions.length < NEIGHBOURHOOD ? undefined : decisions[at]),
      );
      this.improveWithin(steps / 50);
      inVain = this.best === before ? inVain + 1 : 0;
    }
    this.undecideAll();
  }

  /** An object whose arc has a reduced cost other than 0 has the same load in all the optima, and needs no decision. */
  private collect(ways: OptimalFlows[], enough: number): void {
    const { flow, network } = this;
    if (this.steps > this.lastStep || ways.length >= enough) return;
    const score = this.solve();
    if (!score || compare(score, this.best!.score) > 0) return;
    const mayChange = (object: number): boolean =>
      this.undecided.has(object) && flow.reducedCost(network.seatArc[object]) === 0;
    const next = this.mostInDoubt() ?? this.closable.find(mayChange);
    if (next === undefined) ways.push(new OptimalFlows(flow, network.junctions));
    else this.branch(next, () => this.collect(ways, enough));
  }

  /** Tries first what is nearer to the object's load. */
  private branch(object: number, visit: () => void): void {
    const decisions: Decision[] = ['runs', 'closes'];
    if (2 * this.loadOf(object) < this.minimumOf(object)) decisions.reverse();
    for (const decision of decisions) {
      if (decision === 'runs' && !this.canRun(object)) continue;
      this.decide(object, decision);
      visit();
    }
    this.decide(object, undefined);
  }

  private decide(object: number, decision: Decision | undefined): void {
    const lower = decision === 'runs' ? this.minimumOf(object) : 0;
    this.flow.setBounds(
      this.network.seatArc[object],
      lower,
      decision === 'closes' ? 0 : this.capacityOf(object),
    );
    if (decision) this.undecided.delete(object);
    else this.undecided.add(object);
  }

  private restoreBest(): void {
    this.closable.forEach((object, at) => this.decide(object, this.best!.decisions[at]));
    this.flow.solve();
  }

  private solve(): Score | undefined {
    const { flow } = this;
    const { role, cost } = this.network;
    if (this.closable.length > 0) {
      this.progress?.('Choosing what to close', Math.min(1, 1 - (this.lastStep - this.steps) / this.budget));
    }
    if (!flow.solve()) return undefined;
    const score = [0, 0, 0, 0];
    for (let arc = 0; arc < cost.length; arc++) {
      if (cost[arc] !== 0)
        score[role[arc]] +=
          flow.flowOf(arc) * (role[arc] === Role.TieClass ? cost[arc] : Math.sign(cost[arc]));
    }
    this.scoringSteps += cost.length;
    return score;
  }

  /** Of the objects that have somebody but not their minimum, the one nearest to half of it: both ways cost most there. */
  private mostInDoubt(): number | undefined {
    const short = this.closable.filter((object) => this.gapOf(object) > 0);
    return short.length === 0
      ? undefined
      : short.reduce((most, object) => (this.gapOf(object) > this.gapOf(most) ? object : most));
  }

  /** Above 0 if it is short: the fewest who must come or go. */
  private gapOf(object: number): number {
    return Math.min(this.loadOf(object), this.minimumOf(object) - this.loadOf(object));
  }

  private canRun(object: number): boolean {
    return this.minimumOf(object) <= this.capacityOf(object);
  }

  private loadOf(object: number): number {
    return this.flow.flowOf(this.network.seatArc[object]);
  }

  private capacityOf(object: number): number {
    return this.network.upper[this.network.seatArc[object]];
  }

  private minimumOf(object: number): number {
    return this.rules.minimum?.[object] ?? 0;
  }
}

function compare(score: Score, other: Score): number {
  const goal = score.findIndex((value, at) => value !== other[at]);
  return goal < 0 ? 0 : score[goal] - other[goal];
}
