import type { MinCostFlow } from '../../../algorithms/flows/min-cost/min-cost-flow.js';
import { Role } from '../network.js';
import type { PlacingNetwork } from '../network.js';
import { needsDecision } from '../parts.js';
import type { Part } from '../parts.js';
import type { PlacingRules } from '../rules.js';

/** For each goal of the network, how far a flow falls short. The first difference decides. */
export type Score = readonly number[];
export type Decision = 'runs' | 'closes';

export function compareScores(score: Score, other: Score): number {
  const goal = score.findIndex((value, at) => value !== other[at]);
  return goal < 0 ? 0 : score[goal] - other[goal];
}

/** A flow in which some objects must have their minimums, some nobody, and the undecided ones may have any number. */
export class DecidedFlow {
  /** The objects that may close, by name. */
  readonly closable: readonly number[];
  private readonly decisions = new Map<number, Decision | undefined>();
  private passes = 0;

  /** `flow` is of least cost without the minimums. */
  constructor(
    readonly part: Part,
    private readonly rules: PlacingRules,
    readonly network: PlacingNetwork,
    readonly flow: MinCostFlow,
  ) {
    this.closable = part.objects.filter((object) => this.needsDecision(object));
  }

  get steps(): number {
    return this.flow.steps + this.passes * this.network.role.length;
  }

  /** Adds so many passes over the arcs to the steps. */
  countPasses(passes: number): void {
    this.passes += passes;
  }

  needsDecision(object: number): boolean {
    return needsDecision(this.rules, object);
  }

  decisionOn(object: number): Decision | undefined {
    return this.decisions.get(object);
  }

  decide(object: number, decision: Decision | undefined): void {
    const lower = decision === 'runs' ? this.minimumOf(object) : 0;
    const upper = decision === 'closes' ? 0 : this.capacityOf(object);
    this.flow.setBounds(this.network.seatArc[object], lower, upper);
    this.decisions.set(object, decision);
  }

  /** One for each of `closable`. Those past the end are undecided. */
  decideAll(decisions: readonly (Decision | undefined)[]): void {
    this.closable.forEach((object, at) => this.decide(object, decisions[at]));
  }

  /** The score of the best flow that keeps the decisions, or `undefined` if none does. */
  solve(): Score | undefined {
    const { flow } = this;
    const { role, cost } = this.network;
    if (!flow.solve()) return undefined;
    const score = [0, 0, 0, 0];
    for (let arc = 0; arc < cost.length; arc++) {
      if (cost[arc] !== 0)
        score[role[arc]] +=
          flow.flowOf(arc) * (role[arc] === Role.TieClass ? cost[arc] : Math.sign(cost[arc]));
    }
    this.countPasses(1);
    return score;
  }

  /** Of the objects that have somebody but not their minimum, the one nearest to half of it: both ways cost most there. */
  mostInDoubt(): number | undefined {
    const gapOf = (object: number): number =>
      Math.min(this.loadOf(object), this.minimumOf(object) - this.loadOf(object));
    const short = this.closable.filter((object) => this.isShort(object));
    return short.length === 0
      ? undefined
      : short.reduce((most, object) => (gapOf(object) > gapOf(most) ? object : most));
  }

  isShort(object: number): boolean {
    return this.loadOf(object) > 0 && this.loadOf(object) < this.minimumOf(object);
  }

  /** An object whose arc has a reduced cost other than 0 has the same load in all the best flows. */
  mayChange(object: number): boolean {
    return !this.decisionOn(object) && this.flow.reducedCost(this.network.seatArc[object]) === 0;
  }

  canRun(object: number): boolean {
    return this.minimumOf(object) <= this.capacityOf(object);
  }

  loadOf(object: number): number {
    return this.flow.flowOf(this.network.seatArc[object]);
  }

  capacityOf(object: number): number {
    return this.network.upper[this.network.seatArc[object]];
  }

  minimumOf(object: number): number {
    return this.rules.minimum?.[object] ?? 0;
  }
}
