import Fraction from 'fraction.js';
import { fromRatios } from '../../../model/allocation.js';
import type { Allocation } from '../../../model/allocation.js';
import { INELIGIBLE } from '../../../model/problem.js';
import type { Problem } from '../../../model/problem.js';
import type { AgentEvent, StepEvent } from '../../../model/steps.js';
import { groupBy } from '../../../algorithms/group-by.js';
import type { Stepper } from '../stepper.js';

const [ZERO, ONE] = [new Fraction(0n), new Fraction(1n)];

/** The fraction of an agent that an object holds. */
interface Claim {
  readonly agent: number;
  readonly pair: number;
  amount: Fraction;
}

/**
 * The rounds of fractional deferred acceptance, for telling only, as they may never end. An agent's rejected
 * fraction goes to her best object that has not yet rejected any of her. An event's span measures her fraction
 * at that object from 0, and is not a time.
 */
export class FractionalRounds implements Stepper {
  readonly done = 0;
  /** For each object, its claims by agent. */
  private readonly claims: Map<number, Claim>[];
  private readonly nextPair: Int32Array;
  private unplaced = new Map<number, Fraction>();

  constructor(private readonly problem: Problem) {
    this.claims = problem.objects.map(() => new Map());
    this.nextPair = problem.preferences.start.slice();
    for (const agent of problem.agents.keys()) this.sendOn(agent, this.nextPair[agent], ONE);
  }

  get finished(): boolean {
    return this.unplaced.size === 0;
  }

  holdings(): Allocation {
    const rows = this.problem.agents.map(() => new Map<number, Fraction>());
    this.claims.forEach((claims, object) =>
      claims.forEach(({ agent, amount }) => rows[agent].set(object, amount)),
    );
    return fromRatios(rows);
  }

  step(events: StepEvent[] = []): void {
    const asked = new Set<number>();
    for (const [agent, amount] of [...this.unplaced].sort(([a], [b]) => a - b)) {
      const pair = this.nextPair[agent];
      const object = this.problem.preferences.object[pair];
      const held = this.claims[object].get(agent)?.amount ?? ZERO;
      this.claims[object].set(agent, { agent, pair, amount: held.add(amount) });
      events.push(event('propose', agent, object, held, held.add(amount)));
      asked.add(object);
    }
    this.unplaced = new Map();
    for (const object of asked) this.choose(object, events);
  }

  /** Serves class after class, and within a class the smallest claims first, each up to an equal part. */
  private choose(object: number, events: StepEvent[]): void {
    let left = new Fraction(BigInt(this.problem.capacity[object]));
    const classes = groupBy(this.claims[object].values(), ({ pair }) => this.problem.pairClass[pair]);
    for (const [, claims] of [...classes].sort(([a], [b]) => a - b)) {
      claims.sort((a, b) => a.amount.compare(b.amount));
      claims.forEach((claim, index) => {
        const { agent, pair, amount } = claim;
        const part = left.div(BigInt(claims.length - index));
        claim.amount = part.lt(amount) ? part : amount;
        left = left.sub(claim.amount);
        if (claim.amount.gt(ZERO)) events.push(event('hold', agent, object, ZERO, claim.amount));
        else this.claims[object].delete(agent);
        if (claim.amount === amount) return;
        events.push(event('reject', agent, object, part, amount));
        this.sendOn(agent, pair + 1, amount.sub(part));
      });
    }
  }

  private sendOn(agent: number, firstPair: number, amount: Fraction): void {
    const end = this.problem.preferences.start[agent + 1];
    let pair = Math.max(firstPair, this.nextPair[agent]);
    while (pair < end && this.problem.pairClass[pair] === INELIGIBLE) pair++;
    this.nextPair[agent] = pair;
    if (pair < end) this.unplaced.set(agent, amount.add(this.unplaced.get(agent) ?? ZERO));
    else this.unplaced.delete(agent);
  }
}

function event(
  kind: AgentEvent['kind'],
  agent: number,
  object: number,
  from: Fraction,
  until: Fraction,
): AgentEvent {
  return {
    kind,
    agent,
    object,
    span: { from: { n: from.n, d: from.d }, until: { n: until.n, d: until.d }, isFraction: true },
  };
}
